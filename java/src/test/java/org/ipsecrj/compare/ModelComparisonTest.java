package org.ipsecrj.compare;

import static org.ipsecrj.Toy.NOISE;
import static org.ipsecrj.Toy.noisy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ipsecrj.Moments;
import org.ipsecrj.Toy;
import org.junit.jupiter.api.Test;

/** Comparisons of toy models, whose likelihoods are known exactly. */
class ModelComparisonTest {
  private static final double VARIANCE = NOISE * NOISE;

  /** Three statistics with one mean, which is not linear in the coefficient. */
  private static final Toy ALIKE = (beta, random) -> noisy(random, grown(beta[0]), grown(beta[0]),
      grown(beta[0]));
  /** The third has a mean of its own. */
  private static final Toy APART = (beta, random) -> noisy(random, grown(beta[0]), grown(beta[0]),
      beta[1]);

  private static double grown(double beta) {
    return 4 * Math.expm1(beta / 4);
  }

  private static StatisticSelection select(double[] target, SplittableRandom random, Toy... toys) {
    return new StatisticSelection(target, IntStream.range(0, target.length).toArray(),
        List.of(toys).stream()
        .map(toy -> toy.answer(new ScreeningSimulations(new double[2], 400), random))
            .toList());
  }

  @Test
  void criteriaAreTheExactAicWithTheErrorThatTheyClaim() {
    // The fits match the first statistic alone, so the maxima are several standard errors off.
    double[] target = {0, 0.4, 0.6};
    double exact = (0.2 * 0.2 + 0.2 * 0.2) / VARIANCE + 3 * Math.log(2 * Math.PI * VARIANCE) + 4;
    double exactGap = 2.0 / 3 * 0.4 * 0.4 / VARIANCE - 2;
    Moments found = new Moments(3);
    int seeds = 100;
    for (int seed = 0; seed < seeds; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StatisticSelection selection = select(target, random, ALIKE, APART);
      SyntheticLikelihoodFit alike = ALIKE.answer(new SyntheticLikelihoodFit(
          Toy.PLAIN, new double[] {0}, new double[] {VARIANCE}, selection, 2000), random);
      SyntheticLikelihoodFit apart =
          APART.answer(new SyntheticLikelihoodFit(Toy.PLAIN, new double[] {0, 0.6},
          new double[] {VARIANCE, 0, 0, VARIANCE}, selection, 2000), random);
      ModelComparison comparison = new ModelComparison(List.of(alike, apart));
      assertTrue(ALIKE.answer(alike, random).settled() && APART.answer(apart, random).settled());
      found.add(comparison.criterion(apart),
          comparison.criterion(alike) - comparison.criterion(apart), comparison.error(alike));
    }
    assertEquals(exact, found.mean(0), 5 * found.deviation(0) / Math.sqrt(seeds));
    assertEquals(exactGap, found.mean(1), 5 * found.deviation(1) / Math.sqrt(seeds));
    assertEquals(1, found.deviation(1) / found.mean(2), 5 / Math.sqrt(2 * seeds));
  }

  @Test
  void statisticsThatSayNothingNewAreDropped() {
    Toy first = (beta, random) -> {
      double[] x = noisy(random, 0, 0, 0, 0);
      return new double[] {x[0], Math.exp(x[0]), 7, x[1], 0, x[2] > 0 ? x[2] : Double.NaN, x[3]};
    };
    Toy second = (beta, random) -> {
      double[] x = noisy(random, 0, 0, 0, 0, 0, 0);
      return new double[] {x[0], x[5], 7, x[1], x[4], x[2], x[3]};
    };
    double[] target = {0, 1, 7, 0, 0, 0, Double.NaN};
    assertArrayEquals(
        new int[] {0, 3, 4}, select(target, new SplittableRandom(1), first, second).kept());
  }
}
