package org.ipsecrj.calibrate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ipsecrj.Moments;
import org.junit.jupiter.api.Test;

/** Comparisons and tests of toy models, whose likelihoods and p-values are known exactly. */
class AssessmentTest {
  private static final double NOISE = 0.1;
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

  private static double[] noisy(SplittableRandom random, double... means) {
    return Matrices.plus(means, NOISE,
        IntStream.range(0, means.length).mapToDouble(i -> random.nextGaussian()).toArray());
  }

  private static Selection select(double[] target, SplittableRandom random, Toy... toys) {
    return new Selection(target, IntStream.range(0, target.length).toArray(),
        List.of(toys).stream().map(toy -> toy.answer(new Pilot(new double[2], 400), random))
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
      Selection selection = select(target, random, ALIKE, APART);
      Ascent alike = ALIKE.answer(new Ascent(
          Toy.PLAIN, new double[] {0}, new double[] {VARIANCE}, selection, 2000), random);
      Ascent apart = APART.answer(new Ascent(Toy.PLAIN, new double[] {0, 0.6},
          new double[] {VARIANCE, 0, 0, VARIANCE}, selection, 2000), random);
      Comparison comparison = new Comparison(List.of(alike, apart));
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

  @Test
  void aTestOfATrueModelHasItsSize() {
    // The second statistic shares the first's mean and not its noise, so refitting widens it. The
    // third is skewed, and the fourth is the first again.
    Toy toy = (beta, random) -> {
      double[] x = noisy(random, beta[0], beta[0], 0);
      return new double[] {x[0], x[1], Math.exp(10 * x[2]), 2 * x[0]};
    };
    SplittableRandom random = new SplittableRandom(1);
    int surveys = 2000;
    Moments rejected = new Moments(2);
    for (int survey = 0; survey < surveys; survey++) {
      double[] data = toy.apply(new double[] {0}, random);
      List<Verdict.Row> rows = toy.answer(new Bootstrap(
          Toy.PLAIN, new double[] {data[0]}, new double[] {VARIANCE}, data, 1, 198), random)
          .verdict().rows();
      assertEquals(List.of(1, 2), rows.stream().map(Verdict.Row::column).toList());
      rejected.add(Math.min(rows.get(0).adjusted(), rows.get(1).adjusted()) <= 0.1 ? 1 : 0,
          rows.get(0).p() <= 0.1 ? 1 : 0);
    }
    assertEquals(0.1, rejected.mean(0), 5 * Math.sqrt(0.09 / surveys));
    assertEquals(0.1, rejected.mean(1), 5 * Math.sqrt(0.09 / surveys));
  }
}
