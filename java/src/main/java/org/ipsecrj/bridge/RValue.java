package org.ipsecrj.bridge;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * An R vector or list, with its attributes. Numbers stay in the bytes that R sent until they are
 * asked for, so a large survey is copied no more than it must be.
 */
final class RValue {
  static final RValue NULL = new RValue(new RValue[0], Map.of());

  /** A DoubleBuffer, an IntBuffer (for logical values too), a String[] or an RValue[]. */
  private final Object data;
  private final Map<String, RValue> attributes;

  RValue(Object data, Map<String, RValue> attributes) {
    this.data = data;
    this.attributes = attributes;
  }

  /** The names of the elements; empty if they have none. */
  List<String> names() {
    return attributes.getOrDefault("names", NULL).texts();
  }

  /** Whether a list has an element of this name that is not NULL. */
  boolean has(String name) {
    return optional(name) != NULL;
  }

  /** An element of a list; NULL, which is an empty list, if there is none. */
  RValue optional(String name) {
    int at = names().indexOf(name);
    return at < 0 ? NULL : elements().get(at);
  }

  /** An element that must be there. */
  RValue get(String name) {
    RValue element = optional(name);
    if (element == NULL) {
      throw new IllegalStateException("R sent no " + name + " among " + names());
    }
    return element;
  }

  List<RValue> elements() {
    return Arrays.asList((RValue[]) data);
  }

  List<String> texts() {
    return this == NULL ? List.of() : Arrays.asList((String[]) data);
  }

  String text() {
    return texts().get(0);
  }

  /** The constant of an enum that has this name, in any case. */
  <T extends Enum<T>> T constantOf(Class<T> type) {
    return Enum.valueOf(type, text().toUpperCase(Locale.ROOT));
  }

  /** The values of a numeric or logical vector; those of a matrix go column by column. */
  double[] numbers() {
    if (data instanceof DoubleBuffer buffer) {
      double[] values = new double[buffer.limit()];
      buffer.get(0, values);
      return values;
    }
    IntBuffer buffer = (IntBuffer) data;
    double[] values = new double[buffer.limit()];
    for (int i = 0; i < values.length; i++) {
      values[i] = buffer.get(i) == RFormat.NA_INTEGER ? Double.NaN : buffer.get(i);
    }
    return values;
  }

  int[] integers() {
    double[] numbers = numbers();
    int[] values = new int[numbers.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) numbers[i];
    }
    return values;
  }

  double number() {
    return numbers()[0];
  }

  int integer() {
    return (int) number();
  }

  boolean flag() {
    return number() != 0;
  }

  /** The number of rows of a matrix. */
  int rows() {
    return attributes.get("dim").integer();
  }

  /** The names of a matrix's rows (margin 0) or columns (margin 1); empty if they have none. */
  List<String> dimnames(int margin) {
    RValue both = attributes.get("dimnames");
    return both == null ? List.of() : both.elements().get(margin).texts();
  }

  /** A matrix, with an array for each row. */
  double[][] byRows() {
    double[] values = numbers();
    double[][] rows = new double[rows()][values.length / rows()];
    for (int at = 0; at < values.length; at++) {
      rows[at % rows.length][at / rows.length] = values[at];
    }
    return rows;
  }

  /** A matrix of whole numbers, with an array for each column. */
  int[][] byColumns() {
    int[] values = integers();
    int[] extents = attributes.get("dim").integers();
    int[][] columns = new int[extents[1]][];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Arrays.copyOfRange(values, j * extents[0], (j + 1) * extents[0]);
    }
    return columns;
  }
}
