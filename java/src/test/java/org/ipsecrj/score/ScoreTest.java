package org.ipsecrj.score;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ipsecrj.Surveys;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.likelihood.ScoreWorkspace;
import org.ipsecrj.optimise.Penalty;
import org.junit.jupiter.api.Test;

class ScoreTest {
  private static final int ANIMALS = 30;
  private static final double AREA = Surveys.area(Surveys.LAMBDA0, Surveys.SIGMA);
  private final Estimator estimator = Surveys.ofCounts(new double[] {1, 1}, ANIMALS, ANIMALS);
  private final double[] beta = {Math.log(ANIMALS / AREA)};

  @Test
  void theScoreOfLogDensityIsTheCountLessItsMean() {
    SessionScore score =
        SessionScore.allOf(Surveys.likelihood(estimator, beta), beta, Map.of()).get(0);
    for (int count : new int[] {0, 7, 45}) {
      double[] found = new double[1];
      score.compute(Surveys.animals(count), new ScoreWorkspace(), found);
      assertEquals(count - ANIMALS, found[0], 0.002 * ANIMALS);
    }
  }

  @Test
  void animalsInBothOfTwoSessionsDoubleTheVarianceUnlessTheCountsAlreadyCovary() {
    AnimalScores scores = new AnimalScores(Surveys.likelihood(estimator, beta), beta,
        estimator.space().metric(beta), Penalty.of(estimator.series()));
    List<int[]> identities = Collections.nCopies(2, IntStream.range(0, ANIMALS).toArray());
    assertEquals(0.5 / ANIMALS, scores.covariance().get(0), 1e-4);
    assertEquals(0.5 / ANIMALS, scores.ofRecurrence(identities, (s, t) -> false).get(0), 1e-4);
    assertEquals(0, scores.ofRecurrence(identities, (s, t) -> true).get(0), 1e-9);
  }
}
