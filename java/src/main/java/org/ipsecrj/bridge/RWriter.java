package org.ipsecrj.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Writes an {@link Answer} for R's {@code unserialize}. It may hold null, Boolean, Integer, Double,
 * String, int[], double[], {@link Answer.Matrix}, List and further answers. NaN becomes NA.
 */
final class RWriter {
  /** Null on the first of two passes, which only counts the bytes. */
  private ByteBuffer out;
  private int size = RFormat.HEADER_BYTES;

  private RWriter() {
  }

  static byte[] write(Answer answer) {
    RWriter writer = new RWriter();
    writer.value(answer);
    writer.out = ByteBuffer.allocate(writer.size).order(ByteOrder.nativeOrder());
    writer.out.put((byte) 'B').put((byte) '\n');
    writer.integers(RFormat.VERSION, RFormat.R_2_3_0, RFormat.R_2_3_0);
    writer.value(answer);
    return writer.out.array();
  }

  private void value(Object value) {
    if (value == null) {
      integers(RFormat.NULL);
    } else if (value instanceof Boolean flag) {
      integers(RFormat.LOGICAL, 1, flag ? 1 : 0);
    } else if (value instanceof Integer number) {
      integers(RFormat.INTEGER, 1, number);
    } else if (value instanceof Double number) {
      value(new double[] {number});
    } else if (value instanceof String text) {
      integers(RFormat.STRINGS, 1);
      string(text);
    } else if (value instanceof int[] numbers) {
      integers(RFormat.INTEGER, numbers.length);
      integers(numbers);
    } else if (value instanceof double[] numbers) {
      integers(RFormat.DOUBLE, numbers.length);
      byColumns(numbers, 1);
    } else if (value instanceof Answer.Matrix matrix) {
      matrix(matrix.values(), matrix.columns());
    } else if (value instanceof List<?> list) {
      list(0, list);
    } else {
      namedList(((Answer) value).elements());
    }
  }

  private void matrix(double[] values, int columns) {
    integers(RFormat.DOUBLE | RFormat.HAS_ATTRIBUTES, values.length);
    byColumns(values, columns);
    beginAttribute("dim");
    integers(RFormat.INTEGER, 2, values.length / columns, columns, RFormat.NULL);
  }

  private void list(int flags, List<?> elements) {
    integers(RFormat.LIST | flags, elements.size());
    for (Object element : elements) {
      value(element);
    }
  }

  private void namedList(Map<String, Object> elements) {
    list(RFormat.HAS_ATTRIBUTES, new ArrayList<>(elements.values()));
    beginAttribute("names");
    integers(RFormat.STRINGS, elements.size());
    for (String name : elements.keySet()) {
      string(name);
    }
    integers(RFormat.NULL);
  }

  private void beginAttribute(String name) {
    integers(RFormat.PAIR | RFormat.HAS_TAG, RFormat.SYMBOL);
    string(name);
  }

  private void string(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    integers(RFormat.CHARACTERS | RFormat.UTF_8, bytes.length);
    if (isWriting(bytes.length, 1)) {
      out.put(bytes);
    }
  }

  private void integers(int... values) {
    if (isWriting(values.length, Integer.BYTES)) {
      for (int value : values) {
        out.putInt(value);
      }
    }
  }

  private void byColumns(double[] byRows, int columns) {
    if (isWriting(byRows.length, Double.BYTES)) {
      for (int column = 0; column < columns; column++) {
        for (int at = column; at < byRows.length; at += columns) {
          double value = byRows[at];
          out.putLong(Double.isNaN(value) ? RFormat.NA_DOUBLE : Double.doubleToRawLongBits(value));
        }
      }
    }
  }

  /** Whether this is the second pass. On the first, it counts so many items of so many bytes. */
  private boolean isWriting(int items, int bytes) {
    if (out == null) {
      size = (int) Math.min(Integer.MAX_VALUE, size + (long) items * bytes);
    }
    return out != null;
  }
}
