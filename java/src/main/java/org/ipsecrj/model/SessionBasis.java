package org.ipsecrj.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One session's part of a predictor, with as few coefficients as it needs: an orthogonal basis of
 * the columns, over the distinct rows that the session uses. Each vector has a mean square of 1,
 * and if a constant lies in their span then it is the first.
 */
final class SessionBasis {
  private static final double DEPENDENT = 1e-9;

  private final Predictor whole;
  private final int session;
  /** The place of each distinct row of the design among those of the session. */
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private final Map<Integer, double[]> columns = new LinkedHashMap<>();
  private final List<double[]> vectors = new ArrayList<>();
  private final boolean constant;

  SessionBasis(Predictor whole, int session) {
    this.whole = whole;
    this.session = session;
    for (int unit = 0; unit < whole.design().units(session); unit++) {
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

  /** The session's model matrix, column by column. The last is what held coefficients add. */
  double[] matrix() {
    int units = whole.design().units(session);
    double[] matrix = new double[units * (size() + 1)];
    for (int unit = 0; unit < units; unit++) {
      int row = whole.design().row(session, unit);
      for (int j = 0; j < size(); j++) {
        matrix[j * units + unit] = vectors.get(j)[places.get(row)];
      }
      matrix[size() * units + unit] = whole.offset(row);
    }
    return matrix;
  }

  /** The predictor of the session alone. */
  Predictor predictor() {
    double[] held = new double[size() + 1];
    Arrays.fill(held, Double.NaN);
    held[size()] = 1;
    return whole.with(new Design(matrix(), new int[][] {whole.design().extents(session)}), held);
  }
}
