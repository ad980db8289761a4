package org.ipsecrj.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One session's part of a predictor, with as few coefficients as it needs: an orthogonal basis of
 * the columns, over the distinct rows that the session, or one group in it, uses. Each vector has a
 * mean square of 1, and if a constant lies in their span then it is the first.
 */
final class SessionBasis {
  private static final double DEPENDENT = 1e-9;

  private final Predictor whole;
  private final int session;
  private final int group;
  /** The place of each distinct row of the design among those of the session. */
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private final Map<Integer, double[]> columns = new LinkedHashMap<>();
  private final List<double[]> vectors = new ArrayList<>();
  private final boolean constant;

  /** The group is -1 for the whole session. */
  SessionBasis(Predictor whole, int session, int group) {
    this.whole = whole;
    this.session = session;
    this.group = group;
    for (int unit : units()) {
      places.putIfAbsent(whole.design().row(session, unit), places.size());
    }
    for (int j = 0; j < whole.size(); j++) {
      double[] column = new double[places.size()];
      for (Map.Entry<Integer, Integer> row : places.entrySet()) {
        column[row.getValue()] = whole.covariate(row.getKey(), j);
      }
      if (meanProduct(column, column) > 0) {
        columns.put(j, column);
        extend(column);
      }
    }
    double[] ones = new double[places.size()];
    Arrays.fill(ones, 1);
    constant = !extend(ones);
    if (constant) {
      vectors.clear();
      vectors.add(ones);
      for (double[] column : columns.values()) {
        extend(column);
      }
    } else {
      vectors.remove(vectors.size() - 1);
    }
  }

  /** Adds what is new in a column, by Gram and Schmidt's method twice over, if anything is. */
  private boolean extend(double[] column) {
    double[] rest = column.clone();
    for (int pass = 0; pass < 2 * vectors.size(); pass++) {
      double[] vector = vectors.get(pass % vectors.size());
      double part = meanProduct(rest, vector);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= part * vector[i];
      }
    }
    double length = Math.sqrt(meanProduct(rest, rest));
    if (length <= DEPENDENT * Math.sqrt(meanProduct(column, column))) {
      return false;
    }
    for (int i = 0; i < rest.length; i++) {
      rest[i] /= length;
    }
    return vectors.add(rest);
  }

  private static double meanProduct(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum / a.length;
  }

  int size() {
    return vectors.size();
  }

  boolean hasConstant() {
    return constant;
  }

  /** The predictor's coefficients that have any effect in the session. */
  Set<Integer> coefficients() {
    return columns.keySet();
  }

  /** How much of a vector one unit of such a coefficient adds. */
  double weight(int vector, int coefficient) {
    return meanProduct(vectors.get(vector), columns.get(coefficient));
  }

  int group() {
    return group;
  }

  private boolean covers(int unit) {
    Design design = whole.design();
    return group < 0
        || unit / design.stride(session, Axis.GROUP) % design.extent(session, Axis.GROUP) == group;
  }

  /** The units of the design that it covers. */
  private int[] units() {
    return IntStream.range(0, whole.design().units(session)).filter(this::covers).toArray();
  }

  /**
   * The model matrix of one basis, or of those of all groups side by side, column by column. The
   * last is what held coefficients add.
   */
  static double[] matrix(List<SessionBasis> blocks) {
    SessionBasis first = blocks.get(0);
    Design design = first.whole.design();
    int[] units = blocks.size() == 1 ? first.units()
        : IntStream.range(0, design.units(first.session)).toArray();
    double[] matrix = new double[units.length * (size(blocks) + 1)];
    int at = 0;
    for (SessionBasis block : blocks) {
      for (double[] vector : block.vectors) {
        for (int unit : units) {
          matrix[at++] =
              block.covers(unit) ? vector[block.places.get(design.row(block.session, unit))] : 0;
        }
      }
    }
    for (int unit : units) {
      matrix[at++] = first.whole.offset(design.row(first.session, unit));
    }
    return matrix;
  }

  private static int size(List<SessionBasis> blocks) {
    int size = 0;
    for (SessionBasis block : blocks) {
      size += block.size();
    }
    return size;
  }

  /** The predictor that has their matrix. */
  static Predictor predictor(List<SessionBasis> blocks, double[] matrix) {
    SessionBasis first = blocks.get(0);
    int[] extents = first.whole.design().extents(first.session);
    if (blocks.size() == 1 && first.group >= 0) {
      extents[Axis.GROUP] = 1;
    }
    double[] held = new double[size(blocks) + 1];
    Arrays.fill(held, Double.NaN);
    held[held.length - 1] = 1;
    return first.whole.with(new Design(matrix, new int[][] {extents}), held);
  }
}
