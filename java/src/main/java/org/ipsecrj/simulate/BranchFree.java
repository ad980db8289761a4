package org.ipsecrj.simulate;

/**
 * Comparison as arithmetic. In the hot loops the outcome is a coin toss, and a mispredicted branch
 * would cost more than the rest of the loop.
 */
final class BranchFree {
  private BranchFree() {
  }

  /** Returns 1 if a is less than b, and otherwise 0. Neither may be NaN. */
  static int below(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }
}
