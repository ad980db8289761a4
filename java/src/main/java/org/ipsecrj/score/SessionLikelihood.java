package org.ipsecrj.score;

import org.ipsecrj.survey.Captures;

/**
 * The auxiliary likelihood of one session at one set of its coefficients, as a function of the
 * data. The number of animals is Poisson. Threads may share it.
 *
 * @param tables what the animals' histories share
 * @param logFactor the log of the factor by which density exceeds that of the tables
 * @param disturbance the likelihood of the non-target records; null if there is no interference
 * @param leastDetections animals with fewer detections than this are left out
 */
record SessionLikelihood(SessionTables tables, double logFactor,
    DisturbanceLikelihood disturbance, int leastDetections) {

  /** Returns the log likelihood, and sets its gradient. */
  double log(Captures data, double[] gradient) {
    System.arraycopy(scoreOfNone(), 0, gradient, 0, tables.size());
    double log = (disturbance == null ? 0 : disturbance.add(data, gradient, true))
        - expectedAnimals();
    CaptureHistory history = new CaptureHistory();
    HistoryLikelihood likelihood = new HistoryLikelihood();
    double[] own = new double[tables.size()];
    history.begin(tables.layout(), data);
    while (history.next(leastDetections)) {
      log += logFactor + likelihood.log(tables, history, own);
      for (int j = 0; j < own.length; j++) {
        gradient[j] += own[j];
      }
    }
    return log;
  }

  /** The expected number of animals detected. */
  double expectedAnimals() {
    return Math.exp(logFactor) * tables.detected(leastDetections)[tables.size()];
  }

  /** The score of a session in which nothing was recorded, less any part for interference. */
  double[] scoreOfNone() {
    double[] score = new double[tables.size()];
    double[] detected = tables.detected(leastDetections);
    for (int j = 0; j < score.length; j++) {
      score[j] = -Math.exp(logFactor) * detected[j];
    }
    return score;
  }
}
