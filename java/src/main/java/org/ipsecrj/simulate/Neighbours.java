package org.ipsecrj.simulate;

/**
 * The detectors in range of one block of ground, each with a bound on how far the shape of the
 * detection function rises above the floor for any animal in the block. One more entry, {@link
 * #FAR}, stands for the floor itself at all detectors together.
 *
 * <p>A pick should touch one line of cache, so the list is one int array that holds its own alias
 * table: for each column a share, its entry, and its alias's entry. An entry has the detector in
 * its upper 20 bits, and the bound, rounded up to a 12-bit float, in the rest.
 */
final class Neighbours {
  /** The detector number of the entry for the floor. Real detectors have lower numbers. */
  static final int FAR = (1 << 20) - 1;
  /** The bound of that entry: the floor times the number of detectors. */
  static final double FAR_MASS = 1.0 / 64;
  /** No detector is in range. */
  static final Neighbours NONE = new Neighbours(new int[1], new double[1], 0);

  private static final int BOUND_BITS = 12;
  private static final int BOUND_MASK = (1 << BOUND_BITS) - 1;
  private static final int DROPPED_BITS = 16;
  /** The bits of the float 2^-31, which is the least bound. */
  private static final int LEAST_BOUND = 96 << 23;

  private final int[] columns;
  private final int size;
  private final double mass;

  /** Takes the first {@code size} detectors and bounds, and uses both arrays as work space. */
  Neighbours(int[] detectors, double[] bounds, int size) {
    this.size = size;
    detectors[size] = FAR;
    bounds[size] = FAR_MASS;
    double sum = 0;
    for (int j = 0; j <= size; j++) {
      int above = Float.floatToRawIntBits((float) bounds[j]) - LEAST_BOUND >> DROPPED_BITS;
      detectors[j] = detectors[j] << BOUND_BITS | Math.max(0, j < size ? above + 1 : above);
      bounds[j] = bound(detectors[j]);
      sum += bounds[j];
    }
    mass = sum;
    AliasTable table = new AliasTable().build(bounds, size + 1, sum);
    columns = new int[3 * (size + 1)];
    for (int j = 0; j <= size; j++) {
      columns[3 * j] = table.share(j);
      columns[3 * j + 1] = detectors[j];
      columns[3 * j + 2] = detectors[table.alias(j)];
    }
  }

  /** The number of detectors in range. */
  int size() {
    return size;
  }

  /** The sum of the bounds, the floor's included. */
  double mass() {
    return mass;
  }

  /** The entry of the j-th detector in range. */
  int entry(int j) {
    return columns[3 * j + 1];
  }

  /** The list as {@link #pick} takes it. */
  int[] columns() {
    return columns;
  }

  /**
   * Picks an entry in proportion to its bound, given 32 random bits. The caller keeps the list and
   * its size at hand, so that only the column itself can miss the cache.
   */
  static int pick(int[] columns, int size, int bits) {
    long scaled = (bits & 0xFFFFFFFFL) * (size + 1);
    int at = 3 * (int) (scaled >>> Integer.SIZE);
    return columns[at + 2 + (((int) scaled >>> 1) - columns[at] >> 31)];
  }

  static int detector(int entry) {
    return entry >>> BOUND_BITS;
  }

  static double bound(int entry) {
    return Float.intBitsToFloat(((entry & BOUND_MASK) << DROPPED_BITS) + LEAST_BOUND);
  }
}
