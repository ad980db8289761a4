package org.ipsecrj.experiment;

import org.ipsecrj.refusal.Refusal;

/** Two-level designs: a row for each vertex of a box, with -1 or 1 for each coefficient. */
public final class Factorial {
  private static final int MOST_FULL = 16;

  private Factorial() {
  }

  /** All 2^m vertices, the first coefficient changing fastest. */
  public static double[][] full(int coefficients) {
    if (coefficients > MOST_FULL) {
      throw new Refusal("a factorial design this large would have over 65,000 "
          + "points; leave details$factorial unset, and a small orthogonal fraction is used");
    }
    double[][] rows = new double[1 << coefficients][coefficients];
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; j < coefficients; j++) {
        rows[row][j] = (row >> j & 1) == 0 ? -1 : 1;
      }
    }
    return rows;
  }

  /**
   * The half of the vertices in which the last coefficient is the product of the others. Below
   * three coefficients no half can tell them apart, and all are given.
   */
  public static double[][] half(int coefficients) {
    if (coefficients < 3) {
      return full(coefficients);
    }
    double[][] others = full(coefficients - 1);
    double[][] rows = new double[others.length][coefficients];
    for (int row = 0; row < rows.length; row++) {
      rows[row][coefficients - 1] = 1;
      for (int j = 0; j < coefficients - 1; j++) {
        rows[row][j] = others[row][j];
        rows[row][coefficients - 1] *= others[row][j];
      }
    }
    return rows;
  }

  /**
   * Fewer than 4m vertices, in which the columns are orthogonal to each other and to every product
   * of two (resolution IV), so curvature does not bias a slope. They are the rows of a Sylvester
   * Hadamard matrix and their negatives. Up to four coefficients, all vertices are given.
   */
  public static double[][] compact(int coefficients) {
    if (coefficients <= 4) {
      return full(coefficients);
    }
    int order = Integer.highestOneBit(coefficients - 1) << 1;
    double[][] rows = new double[2 * order][coefficients];
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; j < coefficients; j++) {
        rows[row][j] = (Integer.bitCount(row & (j | order)) & 1) == 0 ? -1 : 1;
      }
    }
    return rows;
  }
}
