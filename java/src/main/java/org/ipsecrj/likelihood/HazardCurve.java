package org.ipsecrj.likelihood;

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
  private static final int VALUES = 5;
  private static final int WIDTH = 2 * VALUES;
  private static final double NUDGE = 1e-4;
  private static final double LEAST_HAZARD = 1e-300;
  private static final double MOST_G0 = 1 - 1e-6;
  /** The uniform function has no slopes, so a hazard-rate function this steep stands for it. */
  private static final double UNIFORM_FORM = 10;
  /** A hazard this far below the peak adds nothing to any exposure. */
  private static final double VANISHING = 1e-9;

  private final double bend;
  private final double reach;
  /** For each step: the hazard, its log and the three slopes; and then the rise in each. */
  private final double[] table = new double[(STEPS + 1) * WIDTH];

  /** Takes the third parameter that the function would have with a sigma of 1. */
  HazardCurve(DetectionFunction given, double peak, double third) {
    DetectionFunction function = smooth(given);
    Shape shape = function.shape();
    double height = function.isHazard() ? peak : Math.min(MOST_G0, peak);
    double form = form(given, third, 1);
    bend = shape.range(0.1, form);
    reach = shape.range(VANISHING, form);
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
      int at = i * WIDTH;
      table[at] = Math.max(LEAST_HAZARD, each[0].at(u * u));
      table[at + 1] = Math.log(table[at]);
      for (int j = 1; j <= (given.shape().hasForm() ? 3 : 2); j++) {
        table[at + 1 + j] = Math.log(table[at] / Math.max(LEAST_HAZARD, each[j].at(u * u))) / NUDGE;
      }
    }
    for (int value = 0; value < VALUES; value++) {
      findRises(value);
    }
  }

  /**
   * A straight line between two points lies above a curve by a twelfth of its second difference, on
   * average. Over hundreds of detections that would add up, so the points are first lowered by as
   * much. The last step reaches to infinity, and is left alone.
   */
  private void findRises(int value) {
    double before = table[value];
    for (int at = WIDTH + value; at < (STEPS - 1) * WIDTH; at += WIDTH) {
      double here = table[at];
      double lowered = here - (before - 2 * here + table[at + WIDTH]) / 12;
      table[at] = value == 0 ? Math.max(here / 2, lowered) : lowered;
      before = here;
    }
    for (int at = value; at < STEPS * WIDTH; at += WIDTH) {
      table[at + VALUES] = table[at + WIDTH] - table[at];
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

  /** The distance in sigmas beyond which the hazard vanishes. */
  double reach() {
    return reach;
  }

  /** Where a distance in sigmas lies in the table. */
  double place(double distance) {
    return STEPS * distance / (distance + bend);
  }

  /** The same for the distances from a run of points to one place. */
  void place(double[] xs, double[] ys, double x, double y, double perSigma, int from, int to,
      double[] out) {
    double half = bend / perSigma;
    for (int i = from; i < to; i++) {
      double distance = Math.sqrt((xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y));
      out[i] = STEPS * distance / (distance + half);
    }
  }

  double hazard(double place) {
    return between(place, 0);
  }

  /**
   * For a run of distances, sets the hazard in the first row of {@code out}, and in each later row
   * its slope in one coefficient. Each of those has an owner among the three parameters, whose log
   * has the slope {@code chain} in it.
   */
  void setHazards(double[] distances, double perSigma, int from, int to, int[] owners,
      double[] chain, double[][] out) {
    double half = bend / perSigma;
    double[] hazards = out[0];
    // The last row holds the places until its own turn comes.
    double[] places = out[owners.length];
    for (int i = from; i < to; i++) {
      places[i] = STEPS * distances[i] / (distances[i] + half);
    }
    for (int i = from; i < to; i++) {
      hazards[i] = between(places[i], 0);
    }
    for (int j = 0; j < owners.length; j++) {
      double[] slopes = out[1 + j];
      for (int i = from; i < to; i++) {
        slopes[i] = chain[j] * hazards[i] * between(places[i], 2 + owners[j]);
      }
    }
  }

  /** Adds a multiple of the log hazard at each of a run of places. */
  void addLogHazards(double[] places, double factor, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] += factor * between(places[i], 1);
    }
  }

  /** Adds a multiple of the three slopes to their sums. */
  void addSlopes(double place, double factor, double[] sums) {
    int below = (int) place;
    int at = below * WIDTH + 2;
    double beyond = place - below;
    sums[0] += factor * (table[at] + beyond * table[at + VALUES]);
    sums[1] += factor * (table[at + 1] + beyond * table[at + 1 + VALUES]);
    sums[2] += factor * (table[at + 2] + beyond * table[at + 2 + VALUES]);
  }

  private double between(double place, int value) {
    int below = (int) place;
    return table[below * WIDTH + value] + (place - below) * table[below * WIDTH + VALUES + value];
  }
}
