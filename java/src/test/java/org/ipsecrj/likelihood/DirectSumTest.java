package org.ipsecrj.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ipsecrj.Surveys;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Model;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Session;
import org.junit.jupiter.api.Test;

/** The likelihood against its formula, summed over every cell with no table or shortcut. */
class DirectSumTest {
  private static double ofOccasion(DetectorType type, int[] counts, double[] real, int cell) {
    double total = Surveys.totalHazard(real[1], real[2], cell);
    double probability = Math.exp(-total);
    for (int k = 0; k < counts.length; k++) {
      double h = counts[k] > 0 ? Surveys.hazard(real[1], real[2], k, cell) : 0;
      probability *= counts[k] == 0 ? 1 : switch (type) {
        case MULTI -> Math.expm1(total) * h / total;
        case PROXIMITY -> Math.expm1(h);
        default -> Math.pow(h, counts[k]);
      };
    }
    return probability;
  }

  private static double direct(DetectorType type, Captures data, double[] beta) {
    double[] real = Arrays.stream(beta).map(Math::exp).toArray();
    double log = -real[0] * Surveys.area(real[1], real[2]);
    for (int animal : IntStream.range(0, data.size()).map(data::animal).distinct().toArray()) {
      int[][] counts = new int[Surveys.OCCASIONS][Surveys.TRAPS.size()];
      IntStream.range(0, data.size()).filter(record -> data.animal(record) == animal).forEach(
          record -> counts[data.occasion(record)][data.detector(record)] += data.count(record));
      log += Math.log(real[0] * IntStream.range(0, Surveys.HABITAT.size())
          .mapToDouble(cell -> Arrays.stream(counts)
              .mapToDouble(own -> ofOccasion(type, own, real, cell)).reduce(1, (a, b) -> a * b))
          .sum());
    }
    return log;
  }

  @Test
  void differencesInTheLogLikelihoodAreThoseOfTheFormula() {
    double[] truth = {Math.log(20), Math.log(Surveys.LAMBDA0), Math.log(Surveys.SIGMA)};
    double[] other = {Math.log(12), Math.log(0.35), Math.log(18)};
    for (DetectorType type
        : List.of(DetectorType.MULTI, DetectorType.PROXIMITY, DetectorType.COUNT)) {
      Session session = Surveys.session(type);
      Captures data = Surveys.simulated(session, truth, new SplittableRandom(1));
      Estimator estimator =
          new Estimator(List.of(session), List.of(data), Model.constant(DetectionFunction.HHN, 1));
      double found = Surveys.likelihood(estimator, truth).log(truth, new double[3])
          - Surveys.likelihood(estimator, other).log(other, new double[3]);
      // The tables of hazards are good to about a part in a thousand of each detection.
      assertEquals(direct(type, data, truth) - direct(type, data, other), found,
          0.001 * data.size(), type.name());
    }
  }
}
