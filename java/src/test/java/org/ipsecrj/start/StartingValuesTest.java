package org.ipsecrj.start;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ipsecrj.Surveys;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Model;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;
import org.junit.jupiter.api.Test;

class StartingValuesTest {
  @Test
  void theGuessFromALargeSurveyIsNearTheTruth() {
    Habitat habitat = new Habitat(Points.grid(70, 70, 10, -95, -95), 10);
    double[] truth = {Math.log(20), Math.log(0.2), Math.log(20)};
    for (DetectorType type : DetectorType.values()) {
      Session session = new Session(new Detectors(type, Points.grid(26, 26, 20, 0, 0), 5), habitat);
      Captures data = Surveys.simulated(session, truth, new SplittableRandom(1));
      double[] guess = new StartingValues(List.of(session), new Captures[] {data},
          Model.constant(DetectionFunction.HHN, 1), Map.of()).coefficients();
      // A search takes steps of up to 0.8, and sampling error here is about 0.05.
      assertArrayEquals(truth, guess, 0.3, type.name());
    }
  }
}
