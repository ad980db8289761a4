package org.ipsecrj.model;

import org.ipsecrj.survey.Require;

/**
 * An individual covariate, and how it is distributed in the population, independently of place and
 * of other traits. It has a finite number of levels: a factor's own, or for a number the points of
 * a fine grid, weighted by a normal density. Immutable.
 */
public final class Trait {
  private final Parameter first;
  private final Parameter second;
  private final double[] values;
  private final double missing;

  private Trait(Parameter first, Parameter second, double[] values, double missing) {
    Require.that(missing >= 0 && missing < 1, "a trait must be known for some animals");
    this.first = first;
    this.second = second;
    this.values = values;
    this.missing = missing;
  }

  /** Makes a factor. {@code weights} has a row for each level, in proportion to its frequency. */
  public static Trait factor(Parameter weights, int levels, double missing) {
    return new Trait(weights, null, new double[levels], missing);
  }

  /** Makes a normally distributed number. */
  public static Trait number(Parameter mean, Parameter deviation, double[] grid, double missing) {
    return new Trait(mean, deviation, Require.finite(grid, "a trait's values"), missing);
  }

  /** Whether this is a number and not a factor. */
  public boolean isNumber() {
    return second != null;
  }

  /** The number of levels. */
  public int levels() {
    return values.length;
  }

  /** The value of a number at each level; empty for a factor. */
  public double[] grid() {
    return isNumber() ? values.clone() : new double[0];
  }

  /** The chance that a detected animal's level goes unrecorded. */
  public double missing() {
    return missing;
  }

  /** Weights in proportion to the frequencies of the levels; null if the coefficients give none. */
  public double[] weights(Model model, double[] beta) {
    double[] ofFirst = model.values(first, beta);
    if (!isNumber()) {
      return model.predictor(first).design().spread(ofFirst, 0, values.length);
    }
    double deviation = model.values(second, beta)[0];
    if (!(deviation > 0) || ofFirst[0] < values[0] || ofFirst[0] > values[values.length - 1]) {
      return null;
    }
    double[] weights = new double[values.length];
    for (int level = 0; level < weights.length; level++) {
      double z = (values[level] - ofFirst[0]) / deviation;
      weights[level] = Math.exp(-z * z / 2) + Double.MIN_NORMAL;
    }
    return weights;
  }
}
