package org.ipsecrj.score;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.model.Interference;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.model.Trait;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.PointIndex;

/**
 * A slight penalty that keeps an estimate finite where the data set no upper limit: on lambda0, g0
 * and NT when they come near certainty, and on sigma when it is as large as the array. It is
 * negligible at ordinary values. Where the proportions of a factor vary by session or group, it
 * also keeps them from 0 and 1, as a tenth of an animal more in each level would. It acts as a
 * prior would, and adds its curvature to the information. Immutable.
 */
public final class Penalty {
  /** The hazard of one trial, and the odds, at which the penalty is 1. */
  private static final double LARGE_HAZARD = 100;
  private static final double LARGE_ODDS = 200;
  /** Sigma, in diagonals of the array, at which it is 1. */
  private static final double LARGE_SIGMA = 2;
  private static final double ADDED_ANIMALS = 0.1;
  private static final double OF_PROPORTIONS = -1;
  private static final double NUDGE = 1e-3;

  private final Model model;
  /** Each parameter's real value at which the penalty is 1; 0 for a probability; -1 for odds. */
  private final Map<Parameter, Double> large;
  private final double[] precisions;

  private Penalty(Model model, Map<Parameter, Double> large, double[] precisions) {
    this.precisions = precisions;
    this.model = model;
    this.large = large;
  }

  /** The penalty for a survey. */
  public static Penalty of(SeriesData data) {
    double used = 0;
    double effort = 0;
    double exposure = 0;
    double diagonal = 0;
    for (int s = 0; s < data.size(); s++) {
      Detectors detectors = data.session(s).detectors();
      PointIndex extent = new PointIndex(detectors.points());
      diagonal = Math.max(diagonal,
          Math.hypot(extent.width(), extent.height()) + data.session(s).habitat().spacing());
      for (int at = 0; at < detectors.size() * detectors.occasions(); at++) {
        int k = at % detectors.size();
        int occasion = at / detectors.size();
        used += Math.signum(detectors.usage(k, occasion));
        effort += detectors.effort(k, occasion) / Math.max(1, detectors.trials(k, occasion));
        exposure += detectors.exposure(k, occasion);
      }
    }
    Model model = data.model();
    Map<Parameter, Double> large = new LinkedHashMap<>();
    large.put(Parameter.PEAK, model.function().isHazard() ? LARGE_HAZARD * used / effort : 0);
    large.put(Parameter.SIGMA, LARGE_SIGMA * diagonal);
    if (model.interference().isPresent()) {
      boolean dependent = model.interference().orElseThrow() == Interference.DEPENDENT;
      large.put(Parameter.NONTARGET, dependent ? 0 : LARGE_HAZARD * used / exposure);
    }
    for (Trait trait : model.traits()) {
      trait.proportions().filter(odds -> model.predictor(odds).size() >= trait.levels())
          .ifPresent(odds -> large.put(odds, OF_PROPORTIONS));
    }
    return new Penalty(model, large, new double[0]);
  }

  /** The same, and a normal prior about 0 with this precision for each coefficient. */
  public Penalty with(double[] ofPrior) {
    return new Penalty(model, large, ofPrior.clone());
  }

  /** The same penalty on every parameter but one. */
  Penalty without(Parameter parameter) {
    Map<Parameter, Double> fewer = new LinkedHashMap<>(large);
    fewer.remove(parameter);
    return new Penalty(model, fewer, precisions);
  }

  /** The penalty on one value of a parameter, given on its link scale. */
  double of(Parameter parameter, double linked) {
    double real = model.predictor(parameter).link().invert(linked);
    double scale = large.get(parameter);
    if (scale == OF_PROPORTIONS) {
      return ADDED_ANIMALS * (2 * Math.log1p(real) - Math.log(real));
    }
    if (scale == 0) {
      return real / Math.max(1e-12, 1 - real) / LARGE_ODDS;
    }
    return parameter.equals(Parameter.SIGMA) ? real * real / (scale * scale) : real / scale;
  }

  /**
   * Returns the penalty, takes its gradient from that of a log likelihood, and adds its curvature
   * to an information matrix unless that is null.
   */
  public double apply(double[] beta, double[] gradient, DMatrixRMaj information) {
    double total = 0;
    for (int j = 0; j < precisions.length; j++) {
      total += precisions[j] * beta[j] * beta[j] / 2;
      gradient[j] -= precisions[j] * beta[j];
      if (information != null) {
        information.add(j, j, precisions[j]);
      }
    }
    for (Parameter parameter : large.keySet()) {
      Predictor predictor = model.predictor(parameter);
      int first = model.first(parameter);
      int size = predictor.size();
      double weight = Math.min(1, (double) size / predictor.design().rows());
      double step = NUDGE * predictor.meanUnit(beta, first);
      for (int row = 0; size > 0 && row < predictor.design().rows(); row++) {
        double linked = predictor.linked(row, beta, first);
        double here = weight * of(parameter, linked);
        double below = weight * of(parameter, linked - step);
        double above = weight * of(parameter, linked + step);
        double curvature = Math.max(0, above - 2 * here + below) / (step * step);
        total += here;
        for (int j = 0; j < size; j++) {
          double covariate = predictor.covariate(row, j);
          gradient[first + j] -= covariate * (above - below) / (2 * step);
          for (int k = 0; information != null && covariate != 0 && k < size; k++) {
            information.add(
                first + j, first + k, curvature * covariate * predictor.covariate(row, k));
          }
        }
      }
    }
    return total;
  }
}
