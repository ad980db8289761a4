package org.ipsecrj.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.Surveys;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.likelihood.FittedStratum;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Model;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Session;
import org.junit.jupiter.api.Test;

class OpenTimeTest {
  @Test
  void inCrowdedTrapsTheExpectedCatchIsTheMeanOfSimulatedSurveys() {
    Session session = Surveys.session(DetectorType.SINGLE);
    double[] beta = {Math.log(60), Math.log(Surveys.LAMBDA0), Math.log(Surveys.SIGMA)};
    SplittableRandom random = new SplittableRandom(1);
    int surveys = 40;
    double[] differences = new double[surveys];
    double[] unhindered = new double[surveys];
    for (int survey = 0; survey < surveys; survey++) {
      Captures data = Surveys.simulated(session, beta, random);
      Estimator estimator =
          new Estimator(List.of(session), List.of(data), Model.constant(DetectionFunction.HHN, 1));
      int animals = estimator.series().animals(0);
      differences[survey] = animals - FittedStratum.onCells(estimator.series(),
          estimator.occupancy(0, beta), 0, beta, session.habitat()).detected().value();
      unhindered[survey] = animals - 60 * Surveys.area(Surveys.LAMBDA0, Surveys.SIGMA);
    }
    assertEquals(0, deviate(differences), 4);
    assertTrue(deviate(unhindered) < -4, "these traps must be crowded enough to matter");
  }

  private static double deviate(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
    return mean / Math.sqrt(squares / (values.length - 1) / values.length);
  }
}
