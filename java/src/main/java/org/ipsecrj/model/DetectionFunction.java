package org.ipsecrj.model;

/**
 * How detection falls off with distance, with secr's names and numbers. Each is a peak times a
 * shape that is at most 1. The product is a hazard for the functions whose names begin with an
 * extra H (the peak is lambda0), and a probability for the rest (the peak is g0).
 */
public enum DetectionFunction {
  /** Half-normal. */
  HN(0),
  /** Exponential. */
  EX(2),
  /** Uniform out to sigma. */
  UN(4),
  /** Hazard half-normal. */
  HHN(14),
  /** Hazard exponential. */
  HEX(16);

  private static final int FIRST_HAZARD = 14;

  private final int number;

  DetectionFunction(int number) {
    this.number = number;
  }

  /** Returns the function that has this number in secr. */
  public static DetectionFunction numbered(int number) {
    for (DetectionFunction function : values()) {
      if (function.number == number) {
        return function;
      }
    }
    throw new IllegalArgumentException("detection function " + number + " is not available");
  }

  /** Whether peak times shape is a hazard, and not a probability. */
  public boolean isHazard() {
    return number >= FIRST_HAZARD;
  }

  /** The shape at a squared distance that is measured in sigmas. It never rises with distance. */
  public double shape(double squared) {
    return switch (this) {
      case HN, HHN -> Math.exp(-0.5 * squared);
      case EX, HEX -> Math.exp(-Math.sqrt(squared));
      case UN -> squared <= 1 ? 1 : 0;
    };
  }

  /** The distance, in sigmas, beyond which the shape is at most {@code floor}. */
  public double range(double floor) {
    return switch (this) {
      case HN, HHN -> Math.sqrt(-2 * Math.log(floor));
      case EX, HEX -> -Math.log(floor);
      case UN -> 1;
    };
  }

  /** The standard deviation, in sigmas and along one axis, of the shape as a density. */
  public double spread() {
    return switch (this) {
      case HN, HHN -> 1;
      case EX, HEX -> Math.sqrt(3);
      case UN -> 0.5;
    };
  }
}
