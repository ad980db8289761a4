package org.ipsecrj.series;

import java.nio.DoubleBuffer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.SessionModel;

/**
 * The Monte Carlo errors of a solution and of its standard errors, by the delta method, and the
 * cheapest simulations that would bring them down (Neyman's allocation). They are judged for each
 * coefficient, and for each session's own local coefficients.
 */
final class MonteCarloErrors {
  private final List<SessionExperiment> experiments;
  private final List<SessionModel> models;
  private final double[][] covariances;
  /** Where each session's parts begin among those of all. */
  private final int[] firsts;
  /** The greatest need of each part, for errors of 1 in the estimates and the standard errors. */
  private final double[] forEstimates;
  private final double[] forErrors;
  private final double[] estimateErrors;
  private final double[] standardErrorErrors;
  private double worstEstimate;
  private double worstError;

  MonteCarloErrors(ScoreEquations equations, List<SessionExperiment> experiments,
      Linearisation linear) {
    this.experiments = experiments;
    models = equations.data().models();
    covariances = new double[models.size()][];
    firsts = new int[models.size() + 1];
    for (int s = 0; s < models.size(); s++) {
      covariances[s] = experiments.get(s).centre().covariance();
      firsts[s + 1] = firsts[s] + experiments.get(s).parts();
    }
    forEstimates = new double[firsts[models.size()]];
    forErrors = new double[forEstimates.length];
    int size = equations.model().size();
    estimateErrors = new double[size];
    standardErrorErrors = new double[size];
    int number = 0;
    for (DoubleBuffer each : combinations(size)) {
      double[] combination = each.array();
      if (!linear.isHeld(combination)) {
        double[] withAll = Matrices.combineRows(combination, linear.covariance());
        double[] errors = judge(Matrices.combineRows(combination, linear.gain()), withAll,
            Matrices.dot(combination, withAll));
        if (number < size) {
          estimateErrors[number] = errors[0];
          standardErrorErrors[number] = errors[1];
        }
      }
      number++;
    }
  }

  /** The coefficients, and then the distinct local ones. */
  private Set<DoubleBuffer> combinations(int size) {
    Set<DoubleBuffer> combinations = new LinkedHashSet<>();
    for (int j = 0; j < size; j++) {
      combinations.add(DoubleBuffer.wrap(Matrices.unitVector(size, j)));
    }
    for (SessionModel own : models) {
      for (int j = 0; j < own.size(); j++) {
        double[] combination = new double[size];
        own.addGradient(Matrices.unitVector(own.size(), j), combination);
        combinations.add(DoubleBuffer.wrap(combination));
      }
    }
    return combinations;
  }

  /**
   * The errors of a quantity and of its standard error, given the weights of the summed proxies in
   * it, its covariance with each coefficient, and its variance.
   */
  private double[] judge(double[] weights, double[] withAll, double variance) {
    // For each part, the squared error that would come from a single simulation.
    double[] ofEstimate = new double[forEstimates.length];
    double[] ofError = new double[forEstimates.length];
    for (int s = 0; s < models.size(); s++) {
      SessionExperiment experiment = experiments.get(s);
      double[] local = models.get(s).local(weights);
      double[] withLocal = experiment.directions().components(models.get(s).local(withAll));
      int size = local.length;
      double own = 0;
      double separately = Double.MIN_NORMAL;
      double cumulant = 0;
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < size; k++) {
          own += local[j] * covariances[s][j * size + k] * local[k] / variance;
        }
        double square = local[j] * local[j] / variance;
        separately += square * covariances[s][j * size + j];
        cumulant += square * square * experiment.centre().fourthCumulant(j);
      }
      own = Math.max(0, own);
      ofEstimate[firsts[s]] = own;
      ofError[firsts[s]] = own * own / 2 + cumulant * Math.pow(own / separately, 2) / 4;
      for (int j = 0; j < size; j++) {
        Stencil stencil = experiment.stencil(j);
        double leverage = own * withLocal[j] * withLocal[j] / variance;
        ofError[firsts[s]] += leverage * stencil.centreWeight() * stencil.centreWeight();
        ofError[firsts[s] + 1 + j] = leverage * stencil.noise() * stencil.noise();
      }
    }
    double[] errors = {allocate(ofEstimate, forEstimates), allocate(ofError, forErrors)};
    worstEstimate = Math.max(worstEstimate, errors[0]);
    worstError = Math.max(worstError, errors[1]);
    return errors;
  }

  /** Raises the needs to meet one more error, and returns that error as it now stands. */
  private double allocate(double[] squares, double[] needs) {
    double total = 0;
    double present = 0;
    for (int s = 0; s < models.size(); s++) {
      for (int at = firsts[s]; at < firsts[s + 1]; at++) {
        total += Math.sqrt(squares[at] * experiments.get(s).cost());
        present += squares[at] / experiments.get(s).replicates(at - firsts[s]);
      }
    }
    for (int s = 0; s < models.size(); s++) {
      for (int at = firsts[s]; at < firsts[s + 1]; at++) {
        needs[at] = Math.max(needs[at], total * Math.sqrt(squares[at] / experiments.get(s).cost()));
      }
    }
    return Math.sqrt(present);
  }

  /** Whether every error is within a precision. */
  boolean within(Precision precision) {
    return worstEstimate <= precision.estimate() && worstError <= precision.standardError();
  }

  /** The greatest error of an estimate, as a proportion of its standard error. */
  double worstEstimate() {
    return worstEstimate;
  }

  /** The simulations that a part of a session needs for a precision. */
  double needed(int session, int part, Precision precision) {
    int at = firsts[session] + part;
    return Math.max(forEstimates[at] / Math.pow(precision.estimate(), 2),
        forErrors[at] / Math.pow(precision.standardError(), 2));
  }

  /** The error of each coefficient, as a proportion of its standard error. */
  double[] estimateErrors() {
    return estimateErrors;
  }

  /** The error of each coefficient's standard error, as a proportion of it. */
  double[] standardErrorErrors() {
    return standardErrorErrors;
  }
}
