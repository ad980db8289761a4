package org.ipsecrj.simulate;

/**
 * An entry of a {@link ReachTable} as one int: a detector in the upper 20 bits, and in the rest a
 * bound, as a 12-bit float, on how far the shape there rises above the floor.
 */
final class ReachEntries {
  /** The detector number of the entry that stands for the floor at all detectors together. */
  static final int FAR = (1 << 20) - 1;
  /** The bound of that entry: the floor times the number of detectors. */
  static final double FAR_MASS = 1.0 / 64;

  private static final int BOUND_BITS = 12;
  private static final int BOUND_MASK = (1 << BOUND_BITS) - 1;
  private static final int DROPPED_BITS = 16;
  /** The bits of the float 2^-31, which is the least bound. */
  private static final int LEAST_BOUND = 96 << 23;

  private ReachEntries() {
  }

  /** Makes a detector's entry, rounding its bound up. */
  static int of(int detector, double bound) {
    return detector << BOUND_BITS | Math.max(0, truncated(bound) + 1);
  }

  static int far() {
    return FAR << BOUND_BITS | truncated(FAR_MASS);
  }

  private static int truncated(double bound) {
    return Float.floatToRawIntBits((float) bound) - LEAST_BOUND >> DROPPED_BITS;
  }

  static int detector(int entry) {
    return entry >>> BOUND_BITS;
  }

  static double bound(int entry) {
    return Float.intBitsToFloat(((entry & BOUND_MASK) << DROPPED_BITS) + LEAST_BOUND);
  }
}
