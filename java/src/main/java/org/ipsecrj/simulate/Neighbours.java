package org.ipsecrj.simulate;

/**
 * The detectors in range of one block of ground, each with a bound on how far the shape of the
 * detection function rises above the table's floor for any animal in the block.
 */
final class Neighbours {
  /** No detector is in range. */
  static final Neighbours NONE = new Neighbours(new int[0], new double[0], 0);

  /** For each neighbour: its detector, and the bits of its bound as a float. */
  private final int[] entries;
  private final AliasTable picker;
  private final double mass;

  /** Takes the first {@code size} detectors and bounds, and rounds those bounds up in place. */
  Neighbours(int[] detectors, double[] bounds, int size) {
    entries = new int[2 * size];
    double sum = 0;
    for (int j = 0; j < size; j++) {
      float bound = Math.nextUp((float) bounds[j]);
      entries[2 * j] = detectors[j];
      entries[2 * j + 1] = Float.floatToRawIntBits(bound);
      bounds[j] = bound;
      sum += bound;
    }
    mass = sum;
    picker = new AliasTable(bounds, size);
  }

  int size() {
    return entries.length >> 1;
  }

  /** The sum of the bounds. */
  double mass() {
    return mass;
  }

  /** Picks a neighbour in proportion to its bound, using the upper half of the random bits. */
  int pick(long bits) {
    return picker.pick(bits);
  }

  int detector(int neighbour) {
    return entries[2 * neighbour];
  }

  double bound(int neighbour) {
    return Float.intBitsToFloat(entries[2 * neighbour + 1]);
  }
}
