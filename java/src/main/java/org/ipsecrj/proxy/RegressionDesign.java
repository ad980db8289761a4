package org.ipsecrj.proxy;

import java.util.Arrays;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;

/**
 * A model matrix on which a proxy may be regressed. Its arrays are shared, and must not be changed.
 *
 * @param name tells it from the other designs of the model
 * @param matrix the values column by column; see {@link Design}
 * @param extents for each session, the length of each axis
 * @param columns the place of each column in the matrix as it was first given
 * @param held whether each of those first columns has a coefficient that is not estimated
 * @param detailed whether it varies by more than session and habitat
 */
public record RegressionDesign(
    String name, double[] matrix, int[][] extents, int[] columns, boolean[] held,
    boolean detailed) {
  /** A design of one column of ones. */
  public static RegressionDesign intercept(String name, int sessions) {
    double[] ones = new double[sessions];
    Arrays.fill(ones, 1);
    return new RegressionDesign(
        name, ones, new int[sessions][0], new int[1], new boolean[1], false);
  }

  /** The design without its held columns, unless that would leave none. */
  RegressionDesign withoutHeld() {
    int[] kept = Arrays.stream(columns).filter(column -> !held[column]).toArray();
    if (kept.length == 0) {
      return this;
    }
    int rows = matrix.length / columns.length;
    double[] fewer = new double[rows * kept.length];
    for (int j = 0; j < kept.length; j++) {
      System.arraycopy(matrix, Arrays.binarySearch(columns, kept[j]) * rows, fewer, j * rows, rows);
    }
    return new RegressionDesign(name, fewer, extents, kept, held, detailed);
  }

  /** The number of traits for which it has an axis. */
  int traits() {
    return Math.max(0, extents[0].length - Axis.TRAIT);
  }
}
