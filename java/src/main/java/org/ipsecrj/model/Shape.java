package org.ipsecrj.model;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * The curves of the detection functions, from 0 to 1, over distance measured in sigmas. Some have a
 * <em>form</em>: the function's third parameter, over sigma if it is a length. Internal.
 */
public enum Shape {
  NORMAL(0, false),
  EXPONENTIAL(0, false),
  UNIFORM(0, false),
  HAZARD_RATE(5, false),
  /** Normal; its form multiplies the hazard, which {@link Hazard} sees to. */
  COMPOUND(1, false),
  SHOULDERED(1, true),
  ANNULAR(1, true),
  LOGNORMAL(0.5, true),
  GAMMA(4, false),
  POWER(2, false);

  private static final double LEAST_FORM = 0.05;
  private static final double MOST_FORM = 300;
  private static final double NO_WIDTH = 1e-9;
  private static final int STEPS = 400;

  private final double usualForm;
  private final boolean isLength;

  Shape(double usualForm, boolean isLength) {
    this.usualForm = usualForm;
    this.isLength = isLength;
  }

  /** Whether there is a third parameter. */
  public boolean hasForm() {
    return usualForm > 0;
  }

  /** Whether that parameter is a length. */
  public boolean isLength() {
    return isLength;
  }

  /** The form, given the third parameter and sigma; 1 if there is none, and NaN if it is absurd. */
  public double form(double third, double sigma) {
    if (!hasForm()) {
      return 1;
    }
    double form = isLength ? third / sigma : third;
    double least = this == LOGNORMAL ? LEAST_FORM / 10 : isLength ? 0 : LEAST_FORM;
    return form >= least && form <= MOST_FORM ? Math.max(NO_WIDTH, form) : Double.NaN;
  }

  /** A middling value of the third parameter. */
  public double usualThird(double sigma) {
    return isLength ? usualForm * sigma : usualForm;
  }

  /** The value at a squared distance. */
  public double at(double squared, double form) {
    double r = this == NORMAL ? 0 : Math.sqrt(squared);
    return switch (this) {
      case NORMAL, COMPOUND -> Math.exp(-squared / 2);
      case EXPONENTIAL -> Math.exp(-r);
      case UNIFORM -> squared <= 1 ? 1 : 0;
      case HAZARD_RATE -> -Math.expm1(-Math.pow(r, -form));
      case SHOULDERED -> Math.exp(-Math.max(0, r - form));
      case ANNULAR -> Math.exp(-(r - form) * (r - form) / 2);
      case LOGNORMAL -> lognormalTail(r, Math.log1p(form * form));
      case GAMMA -> r * form > 1e4 ? 0 : Gamma.regularizedGammaQ(form, r * form);
      case POWER -> Math.exp(-Math.pow(r, form));
    };
  }

  private static double lognormalTail(double r, double variance) {
    return Erf.erfc((Math.log(r) + variance / 2) / Math.sqrt(2 * variance)) / 2;
  }

  /** The greatest value at this squared distance or beyond. Only a ring ever rises. */
  public double ceiling(double squared, double form) {
    return this == ANNULAR && squared < form * form ? 1 : at(squared, form);
  }

  /** A distance beyond which the value is at most {@code floor}, within 0.1% of the least such. */
  public double range(double floor, double form) {
    double high = 1e-3;
    while (ceiling(high * high, form) > floor) {
      high *= 2;
    }
    double low = high / 2;
    while (high - low > 1e-3 * high) {
      double middle = (low + high) / 2;
      if (ceiling(middle * middle, form) > floor) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** About the standard deviation, along one axis, of the curve as a density in the plane. */
  public double spread(double form) {
    double step = Math.min(range(1e-3, form), 10 * range(0.5, form)) / STEPS;
    double mass = 0;
    double moment = 0;
    for (int i = 0; i < STEPS; i++) {
      double r = (i + 0.5) * step;
      double ring = r * at(r * r, form);
      mass += ring;
      moment += ring * r * r / 2;
    }
    return Math.sqrt(moment / mass);
  }
}
