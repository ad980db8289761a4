package org.ipsecrj.simulate;

/**
 * Picks an index with probability proportional to its weight, by Walker's alias method. Building
 * costs one pass; a pick costs 32 random bits and no branch. A probability is held to about one
 * part in 2^31 of the total. A table can be rebuilt in place; between builds threads may share it.
 */
final class AliasTable {
  private static final double FULL = Integer.MAX_VALUE;

  /** For each column: the fraction that stays with it, out of 2^31, and who takes the rest. */
  private int[] columns = new int[0];
  private int[] pending = new int[0];
  private int size;

  /** Makes a table over all the weights, which it overwrites. */
  static AliasTable of(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return new AliasTable().build(weights, weights.length, total);
  }

  /** Builds the table over the first {@code count} weights, which it overwrites. */
  AliasTable build(double[] weights, int count, double total) {
    size = count;
    if (pending.length < size) {
      pending = new int[size + size / 4];
      columns = new int[2 * pending.length];
    }
    // Short columns stack up from the front of `pending`, and tall ones from the back.
    int shorts = 0;
    int talls = size;
    double scale = size / total;
    for (int i = 0; i < size; i++) {
      weights[i] *= scale;
      int isShort = BranchFree.below(weights[i], 1);
      pending[shorts] = i;
      pending[talls - 1] = i;
      shorts += isShort;
      talls -= 1 - isShort;
      columns[2 * i + 1] = i;
    }
    while (shorts > 0 && talls < size) {
      int low = pending[shorts - 1];
      int high = pending[talls];
      columns[2 * low] = (int) (weights[low] * FULL);
      columns[2 * low + 1] = high;
      weights[high] -= 1 - weights[low];
      int isShort = BranchFree.below(weights[high], 1);
      pending[shorts - 1] = high;
      shorts -= 1 - isShort;
      talls += isShort;
    }
    return this;
  }

  /** The proportion of a column that stays with its own index, out of 2^31. */
  int fraction(int column) {
    return columns[2 * column];
  }

  /** The index that takes the rest of a column. */
  int alias(int column) {
    return columns[2 * column + 1];
  }

  /** Picks an index, using the upper half of the random bits. */
  int pick(long bits) {
    long scaled = (bits >>> Integer.SIZE) * size;
    int column = (int) (scaled >>> Integer.SIZE);
    int stays = ((int) scaled >>> 1) - fraction(column) >> 31;
    return column & stays | alias(column) & ~stays;
  }
}
