package org.ipsecrj.simulate;

import org.ipsecrj.model.Shape;

/**
 * Bounds on a shape whose form lies anywhere between two values. Most shapes are monotone in their
 * form at each distance, so the two ends bound them. The gamma and the lognormal have shallow
 * turning points, which a few forms between the ends and a small margin cover.
 */
final class ShapeBand {
  private static final double LOG_STEP = 0.03;
  private static final double MARGIN = 0.005;
  private static final double ROUNDING = 1e-6;

  private final Shape shape;
  private final double[] forms;
  private final double margin;

  ShapeBand(Shape shape, double low, double high) {
    this.shape = shape;
    boolean turns = shape == Shape.GAMMA || shape == Shape.LOGNORMAL;
    int steps = !shape.hasForm() ? 0 : turns ? (int) (Math.log(high / low) / LOG_STEP) + 1 : 1;
    forms = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      forms[i] = low * Math.pow(high / low, i / Math.max(1.0, steps));
    }
    margin = turns ? MARGIN : ROUNDING;
  }

  /** A bound from above at this squared distance and all beyond it. */
  double ceiling(double squared) {
    double most = 0;
    for (double form : forms) {
      most = Math.max(most, shape.ceiling(squared, form));
    }
    return most * (1 + margin);
  }

  /** A bound from above between two squared distances. */
  double most(double from, double to) {
    if (shape == Shape.ANNULAR && to < forms[0] * forms[0]) {
      return shape.at(to, forms[0]) * (1 + margin);
    }
    return ceiling(from);
  }

  /** A bound from below between two squared distances. */
  double least(double from, double to) {
    double least = 1;
    for (double form : forms) {
      least = Math.min(least, shape.at(to, form));
      least = shape == Shape.ANNULAR ? Math.min(least, shape.at(from, form)) : least;
    }
    return least * (1 - margin);
  }

  /** A distance beyond which {@link #ceiling} is at most {@code floor}. */
  double range(double floor) {
    double most = 0;
    for (double form : forms) {
      most = Math.max(most, shape.range(floor / (1 + margin), form));
    }
    return most;
  }
}
