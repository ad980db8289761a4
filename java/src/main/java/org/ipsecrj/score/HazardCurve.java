package org.ipsecrj.score;

import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Shape;

/**
 * A detection function as a table over distance in sigmas: the hazard, its log, and the slopes of
 * its log in the logs of the peak, sigma and the third parameter. The table is even in u / (u + c),
 * so it covers every distance u. Immutable.
 */
final class HazardCurve {
  private static final int STEPS = 256;
  private static final double NUDGE = 1e-4;
  private static final double LEAST_HAZARD = 1e-300;
  private static final double MOST_G0 = 1 - 1e-6;
  /** The uniform function has no slopes, so a hazard-rate function this steep stands for it. */
  private static final double UNIFORM_FORM = 10;

  private final double bend;
  private final double[] hazards = new double[STEPS + 1];
  private final double[] logs = new double[STEPS + 1];
  private final double[][] slopes = new double[3][STEPS + 1];

  /** Takes the third parameter that the function would have with a sigma of 1. */
  HazardCurve(DetectionFunction given, double peak, double third) {
    DetectionFunction function = smooth(given);
    Shape shape = function.shape();
    double height = function.isHazard() ? peak : Math.min(MOST_G0, peak);
    double form = form(given, third, 1);
    bend = shape.range(0.1, form);
    double less = Math.exp(-NUDGE);
    Hazard[] each = {new Hazard(function, height, 1, form),
        new Hazard(function, height * less, 1, form), null, null};
    // At the limits of the form, a nudge that is not allowed gives a slope of 0.
    each[2] = Hazard.allows(function, height, less, form)
        ? new Hazard(function, height, less, form) : each[0];
    each[3] = Hazard.allows(function, height, 1, form * less)
        ? new Hazard(function, height, 1, form * less) : each[0];
    for (int i = 0; i <= STEPS; i++) {
      double u = bend * i / Math.max(0.5, STEPS - i);
      hazards[i] = Math.max(LEAST_HAZARD, each[0].at(u * u));
      logs[i] = Math.log(hazards[i]);
      for (int j = 0; j < (given.shape().hasForm() ? 3 : 2); j++) {
        slopes[j][i] = (logs[i] - Math.log(Math.max(LEAST_HAZARD, each[j + 1].at(u * u)))) / NUDGE;
      }
    }
  }

  /** The function that stands for this one. */
  static DetectionFunction smooth(DetectionFunction function) {
    return function == DetectionFunction.UN ? DetectionFunction.HR : function;
  }

  /** The form of that function. */
  static double form(DetectionFunction function, double third, double sigma) {
    return function == DetectionFunction.UN ? UNIFORM_FORM : function.shape().form(third, sigma);
  }

  /** Where a distance in sigmas lies in the table. */
  double place(double distance) {
    return Math.min(STEPS - 1e-9, STEPS * distance / (distance + bend));
  }

  double hazard(double place) {
    return between(hazards, place);
  }

  double logHazard(double place) {
    return between(logs, place);
  }

  /** The parameters are numbered as in {@link org.ipsecrj.model.Model#detectionParameters}. */
  double slope(int parameter, double place) {
    return between(slopes[parameter], place);
  }

  private static double between(double[] values, double place) {
    int below = (int) place;
    return values[below] + (place - below) * (values[below + 1] - values[below]);
  }
}
