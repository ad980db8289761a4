package org.ipsecrj.model;

import org.ipsecrj.refusal.Refusal;

/**
 * How detection falls off with distance, with secr's names and numbers. Each is a peak times a
 * {@link Shape}. The product is a hazard for the functions from HHN on (the peak is lambda0), and a
 * probability for the rest (the peak is g0).
 */
public enum DetectionFunction {
  /** Half-normal. */
  HN(0, Shape.NORMAL),
  /** Hazard rate, with z. */
  HR(1, Shape.HAZARD_RATE),
  /** Exponential. */
  EX(2, Shape.EXPONENTIAL),
  /** Compound half-normal: 1 - (1 - HN)^z, as secr computes it, though its help says otherwise. */
  CHN(3, Shape.COMPOUND),
  /** Uniform out to sigma. */
  UN(4, Shape.UNIFORM),
  /** Flat out to w, and then exponential. */
  WEX(5, Shape.SHOULDERED),
  /** Annular normal, with its peak at w. */
  ANN(6, Shape.ANNULAR),
  /** Cumulative lognormal, of mean sigma and standard deviation z. */
  CLN(7, Shape.LOGNORMAL),
  /** Cumulative gamma, of mean sigma and shape z. */
  CG(8, Shape.GAMMA),
  /** Hazard half-normal. */
  HHN(14, Shape.NORMAL),
  /** Hazard hazard rate. */
  HHR(15, Shape.HAZARD_RATE),
  /** Hazard exponential. */
  HEX(16, Shape.EXPONENTIAL),
  /** Hazard annular normal. */
  HAN(17, Shape.ANNULAR),
  /** Hazard cumulative gamma. */
  HCG(18, Shape.GAMMA),
  /** Hazard variable power, with z. */
  HVP(19, Shape.POWER);

  private static final int FIRST_HAZARD = 14;

  private final int number;
  private final Shape shape;

  DetectionFunction(int number, Shape shape) {
    this.number = number;
    this.shape = shape;
  }

  /** Returns the function that has this number in secr. */
  public static DetectionFunction numbered(int number) {
    for (DetectionFunction function : values()) {
      if (function.number == number) {
        return function;
      }
    }
    throw new Refusal("detection function " + number + " is not available");
  }

  /** Whether peak times shape is a hazard, and not a probability. */
  public boolean isHazard() {
    return number >= FIRST_HAZARD;
  }

  /** The shape. Internal. */
  public Shape shape() {
    return shape;
  }
}
