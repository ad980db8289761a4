package org.ipsecrj.goodness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ipsecrj.Moments;
import org.ipsecrj.Toy;
import org.junit.jupiter.api.Test;

/** The level of the test, on statistics whose distribution is known. */
class MonteCarloTestTest {
  private static final double[] POINT = {0};
  private static final Toy UNIFORM =
      (beta, random) -> new double[] {random.nextDouble(), random.nextDouble(), 1};

  @Test
  void theOverallLevelIsSharedAmongTheStatistics() {
    SplittableRandom random = new SplittableRandom(1);
    int trials = 4000;
    double alarms = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] observed = UNIFORM.apply(POINT, random);
      MonteCarloTest test = UNIFORM.answer(new MonteCarloTest(POINT, observed, 0.15), random);
      alarms += test.significant(0) ? 1 : 0;
      assertFalse(test.significant(2), "a statistic that never varies");
    }
    assertEquals(0.05, alarms / trials, Moments.LIMIT * Math.sqrt(0.05 * 0.95 / trials));
  }

  @Test
  void aStatisticThatTheDataLackIsLeftOut() {
    MonteCarloTest test = UNIFORM.answer(
        new MonteCarloTest(POINT, new double[] {2, Double.NaN, 1}, 0.02), new SplittableRandom(1));
    assertTrue(test.significant(0));
    assertEquals(1 / 1001.0, test.p(0), 1e-12);
    assertFalse(test.significant(1));
  }
}
