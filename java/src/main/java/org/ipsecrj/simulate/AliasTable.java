package org.ipsecrj.simulate;

/**
 * Picks an index with probability proportional to its weight, by Walker's alias method. Building
 * costs one pass; a pick costs 32 random bits and one comparison. A probability is held to about
 * one part in 2^31 of the total.
 */
final class AliasTable {
  private static final double FULL = Integer.MAX_VALUE;

  /** For each column: the share that stays with it, out of 2^31, and who takes the rest. */
  private final int[] columns;

  /** Builds the table over the first {@code size} weights, whose sum must be positive. */
  AliasTable(double[] weights, int size) {
    columns = new int[2 * size];
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[i];
    }
    double[] heights = new double[size];
    // Short columns stack up from the front of this array, and tall ones from the back.
    int[] pending = new int[size];
    int shorts = 0;
    int talls = size;
    for (int i = 0; i < size; i++) {
      heights[i] = weights[i] / total * size;
      pending[heights[i] < 1 ? shorts++ : --talls] = i;
      columns[2 * i + 1] = i;
    }
    while (shorts > 0 && talls < size) {
      int low = pending[--shorts];
      int high = pending[talls];
      columns[2 * low] = (int) (heights[low] * FULL);
      columns[2 * low + 1] = high;
      heights[high] -= 1 - heights[low];
      if (heights[high] < 1) {
        talls++;
        pending[shorts++] = high;
      }
    }
  }

  /** Picks an index, using the upper half of the random bits. */
  int pick(long bits) {
    long scaled = (bits >>> Integer.SIZE) * (columns.length >> 1);
    int column = (int) (scaled >>> Integer.SIZE);
    int share = (int) scaled >>> 1;
    return share < columns[2 * column] ? column : columns[2 * column + 1];
  }
}
