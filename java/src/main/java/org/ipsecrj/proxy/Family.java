package org.ipsecrj.proxy;

/**
 * The kinds of GLM. Data come as a total and a weight: a count and its exposure, successes and
 * their trials, or a weighted sum and its weight.
 */
enum Family {
  /** Poisson, with the log link. */
  POISSON,
  /** Binomial, with the complementary log-log link. */
  CLOGLOG,
  /** Gaussian, with the identity link. */
  GAUSSIAN;

  /** Beyond this hazard a detection is certain to the last digit. */
  private static final double MOST_HAZARD = 300;

  /** The linear predictor that fits a total exactly; infinite if it is 0, or all the trials. */
  double exact(double total, double weight) {
    return switch (this) {
      case POISSON -> Math.log(total / weight);
      case CLOGLOG -> Summary.cloglog(total / weight);
      case GAUSSIAN -> total / weight;
    };
  }

  /** Writes the slope of the log likelihood in the linear predictor, and its negated curvature. */
  void derivatives(double linked, double total, double weight, double[] out) {
    if (this == GAUSSIAN) {
      out[0] = total - weight * linked;
      out[1] = weight;
      return;
    }
    double hazard = Math.exp(linked);
    if (this == POISSON) {
      out[0] = total - weight * hazard;
      out[1] = weight * hazard;
      return;
    }
    // Successes and failures are kept apart, so that nothing cancels as a probability nears 1.
    double capped = Math.min(hazard, MOST_HAZARD);
    double odds =
        capped < 1e-4 ? capped * (1 + capped / 2 * (1 + capped / 3)) : Math.exp(capped) - 1;
    double pull = odds > 0 ? capped / odds : 1;
    double failures = (weight - total) * hazard;
    out[0] = total * pull - failures;
    out[1] = total * pull * (capped + pull - 1) + failures;
  }
}
