package org.ipsecrj.calibrate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ipsecrj.Moments;
import org.ipsecrj.Toy;
import org.junit.jupiter.api.Test;

/** The search on toy models, whose solutions and standard errors are known exactly. */
class CalibrationTest {
  private static final double[] ORIGIN = {0, 0};

  /** At (0, 0) the proxies are (1, 0), the slopes ((1, 0), (1, 2)), and the SEs 0.1 and 0.158. */
  private static final Toy CURVED = (beta, random) -> new double[] {
      Math.exp(beta[0]) + 0.1 * random.nextGaussian(),
      beta[0] + 2 * beta[1] + beta[1] * beta[1] / 4 + 0.3 * random.nextGaussian()};
  private static final double[] CURVED_TARGET = {1, 0};
  private static final double[] CURVED_ERRORS = {0.1, Math.sqrt(0.1) / 2};

  private static Calibration run(Toy toy, double[] target, double[] start, Tuning tuning,
      long seed) {
    return toy.answer(
        new Calibration(target, start, Toy.PLAIN, tuning), new SplittableRandom(seed));
  }

  private static void assertPrecise(Toy toy, double[] target, double[] truth, double[] errors) {
    int seeds = 200;
    Moments found = new Moments(4);
    Moments claimed = new Moments(4);
    for (int seed = 0; seed < seeds; seed++) {
      Outcome fit = run(toy, target, new double[] {1.6, -1.6}, Tuning.automatic(), seed).outcome();
      found.add((fit.beta()[0] - truth[0]) / errors[0], (fit.beta()[1] - truth[1]) / errors[1],
          fit.standardError(0) / errors[0] - 1, fit.standardError(1) / errors[1] - 1);
      claimed.add(fit.estimateErrors()[0], fit.estimateErrors()[1], fit.standardErrorErrors()[0],
          fit.standardErrorErrors()[1]);
    }
    for (int i = 0; i < 4; i++) {
      assertEquals(0, found.mean(i), 0.01, "bias of " + i);
      assertTrue(found.deviation(i) <= 0.02, "spread of " + i + " is " + found.deviation(i));
      assertEquals(0, Math.log(found.deviation(i) / claimed.mean(i)),
          Moments.LIMIT / Math.sqrt(2 * seeds), "claimed error of " + i);
    }
  }

  @Test
  void monteCarloErrorIsAsSmallAsPromisedAndAsLargeAsClaimed() {
    assertPrecise(CURVED, CURVED_TARGET, ORIGIN, CURVED_ERRORS);
  }

  @Test
  void spareProxiesAreWeightedByTheirCovariance() {
    Toy twice = (beta, random) -> new double[] {beta[0] + 0.1 * random.nextGaussian(),
        beta[0] + 0.2 * random.nextGaussian(), beta[1] + 0.1 * random.nextGaussian()};
    assertPrecise(twice, new double[] {0, 0.25, 0}, new double[] {0.05, 0},
        new double[] {1 / Math.sqrt(125), 0.1});
  }

  @Test
  void repeatedAndConstantProxiesDoNoHarm() {
    Toy padded = (beta, random) -> {
      double[] proxies = CURVED.apply(beta, random);
      return new double[] {proxies[0], proxies[1], proxies[0] - proxies[1], 7};
    };
    Outcome fit = run(padded, new double[] {1, 0, 1, 7}, ORIGIN, Tuning.automatic(), 1).outcome();
    for (int j = 0; j < 2; j++) {
      assertEquals(0, fit.beta()[j], 0.1 * CURVED_ERRORS[j]);
      assertEquals(CURVED_ERRORS[j], fit.standardError(j), 0.1 * CURVED_ERRORS[j]);
    }
  }

  @Test
  void setTuningIsUsedExactly() {
    Tuning tuning = Tuning.builder().firstBox(0.3, 0.4).laterBoxes(0.1).centrePoints(3)
        .tolerance(1, 1e-9).blockSize(20).mostReplicates(70).fewestBoxes(3)
        .varianceReplicates(123).build();
    Calibration search = run(CURVED, CURVED_TARGET, ORIGIN, tuning, 1);
    assertArrayEquals(new int[] {7 * 20, 7 * 70, 7 * 70},
        search.boxes().stream().mapToInt(StageRecord::asked).toArray());
    assertArrayEquals(new double[] {-0.3, -0.4}, search.boxes().get(0).points()[0]);
    double[] middle = search.boxes().get(0).solution();
    assertArrayEquals(new double[] {middle[0] + 0.1, middle[1] + 0.1},
        search.boxes().get(1).points()[3], 1e-12);
    assertEquals(123, search.variance().orElseThrow().asked());
  }

  @Test
  void aToleranceEndsABoxAtTheFirstBlockThatMeetsIt() {
    Tuning tuning = Tuning.builder().laterBoxes(0.1).centrePoints(1).tolerance(0.005, 0.005)
        .blockSize(10).varianceReplicates(0).build();
    Calibration search = run(CURVED, CURVED_TARGET, ORIGIN, tuning, 1);
    double needed = Math.pow(0.3 / 0.005, 2);
    assertEquals(needed, search.boxes().get(1).asked(), 50 + Moments.LIMIT * Math.sqrt(2 * needed));
    assertTrue(Double.isNaN(search.outcome().standardError(0)));
  }

  @Test
  void aTargetOutOfReachGivesNoEstimates() {
    Outcome fit = run(CURVED, new double[] {-1, 0}, ORIGIN, Tuning.automatic(), 1).outcome();
    assertEquals(Outcome.Status.NOT_FRAMED, fit.status());
    assertTrue(Double.isNaN(fit.beta()[0]));
  }

  @Test
  void coefficientsThatActOnlyThroughTheirSumAreFoundOut() {
    Toy summed = (beta, random) -> new double[] {beta[0] + beta[1] + 0.1 * random.nextGaussian(),
        2 * (beta[0] + beta[1]) + 0.1 * random.nextGaussian()};
    for (int seed = 0; seed < 20; seed++) {
      Calibration search = run(summed, new double[] {0.1, 0.2}, ORIGIN, Tuning.automatic(), seed);
      assertEquals(Outcome.Status.NOT_FRAMED, search.outcome().status());
      assertArrayEquals(new double[] {1, 1}, search.ridge(), 0.1);
      assertTrue(search.nearGuess());
    }
  }

  @Test
  void failedSimulationsAreCountedOrEndTheSearch() {
    double[] failure = {Double.NaN, 0};
    Toy never = (beta, random) -> failure;
    assertEquals(Outcome.Status.NO_VALID_SIMULATION,
        run(never, CURVED_TARGET, ORIGIN, Tuning.automatic(), 1).outcome().status());
    Toy patchy = (beta, random) ->
        beta[0] > 2 || random.nextDouble() < 0.2 ? failure : CURVED.apply(beta, random);
    Calibration search = run(patchy, CURVED_TARGET, new double[] {3, 0}, Tuning.automatic(), 1);
    assertTrue(search.restarted());
    assertEquals(0, search.outcome().beta()[0], 0.1 * CURVED_ERRORS[0]);
    StageRecord last = search.variance().orElseThrow();
    assertEquals(0.8, (double) last.usable() / last.asked(),
        Moments.LIMIT * 0.4 / Math.sqrt(last.asked()));
    assertFalse(run(CURVED, CURVED_TARGET, new double[] {3, 0}, Tuning.automatic(), 1).restarted());
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> Tuning.builder().precision(0));
    assertThrows(IllegalArgumentException.class,
        () -> Tuning.builder().blockSize(9).mostReplicates(8).build());
    assertThrows(IllegalArgumentException.class,
        () -> new Calibration(new double[1], ORIGIN, Toy.PLAIN, Tuning.automatic()));
  }
}
