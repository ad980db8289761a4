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
  void eachStatisticHasItsOwnLevel() {
    SplittableRandom random = new SplittableRandom(1);
    int trials = 4000;
    double[] levels = {0.05, 0.2, 0.05};
    double[] alarms = new double[levels.length];
    for (int trial = 0; trial < trials; trial++) {
      double[] observed = UNIFORM.apply(POINT, random);
      MonteCarloTest test = UNIFORM.answer(new MonteCarloTest(POINT, observed, levels), random);
      for (int i = 0; i < levels.length; i++) {
        alarms[i] += test.significant(i) ? 1 : 0;
      }
    }
    for (int i = 0; i < 2; i++) {
      double error = Math.sqrt(levels[i] * (1 - levels[i]) / trials);
      assertEquals(levels[i], alarms[i] / trials, Moments.LIMIT * error);
    }
    assertEquals(0, alarms[2], "a statistic that never varies");
  }

  @Test
  void aStatisticThatTheDataLackIsLeftOut() {
    double[] levels = {0.01, 0.01, 0.01};
    MonteCarloTest test = UNIFORM.answer(
        new MonteCarloTest(POINT, new double[] {2, Double.NaN, 1}, levels),
        new SplittableRandom(1));
    assertTrue(test.significant(0));
    // None of 400 reach it, which at the level has a chance of 1.8%.
    assertEquals(1 / 401.0, test.p(0), 1e-12);
    assertFalse(test.significant(1));
  }
}
