package org.ipsecrj.goodness;

import static org.ipsecrj.Toy.NOISE;
import static org.ipsecrj.Toy.noisy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import org.ipsecrj.Moments;
import org.ipsecrj.Toy;
import org.junit.jupiter.api.Test;

/** Tests of a toy model, whose p-values are known exactly. */
class ParametricBootstrapTest {
  private static final double VARIANCE = NOISE * NOISE;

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
      List<MinPTest.Row> rows = toy.answer(new ParametricBootstrap(
          Toy.PLAIN, new double[] {data[0]}, new double[] {VARIANCE}, data, 1, 198), random)
          .result(Integer.MAX_VALUE).rows();
      assertEquals(List.of(1, 2), rows.stream().map(MinPTest.Row::column).toList());
      rejected.add(Math.min(rows.get(0).adjusted(), rows.get(1).adjusted()) <= 0.1 ? 1 : 0,
          rows.get(0).p() <= 0.1 ? 1 : 0);
    }
    assertEquals(0.1, rejected.mean(0), 5 * Math.sqrt(0.09 / surveys));
    assertEquals(0.1, rejected.mean(1), 5 * Math.sqrt(0.09 / surveys));
  }
}
