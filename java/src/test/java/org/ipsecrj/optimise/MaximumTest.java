package org.ipsecrj.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.ipsecrj.Surveys;
import org.ipsecrj.fit.Estimator;
import org.junit.jupiter.api.Test;

class MaximumTest {
  private static final double AREA = Surveys.area(Surveys.LAMBDA0, Surveys.SIGMA);

  /** Two sessions, each with its own density. */
  private static Maximum of(int first, int second) {
    Estimator estimator = Surveys.ofCounts(new double[] {1, 0, 0, 1}, first, second);
    double[] start = {0, 6};
    return new Maximum(Surveys.likelihood(estimator, start), estimator.space(),
        Penalty.of(estimator.series()), start);
  }

  @Test
  void withDetectionKnownItIsTheCountOverTheArea() {
    Maximum maximum = of(9, 25);
    assertTrue(maximum.converged());
    assertArrayEquals(new double[] {Math.log(9 / AREA), Math.log(25 / AREA)}, maximum.beta(), 2e-3);
    assertArrayEquals(
        new double[] {1 / 9.0, 0, 0, 1 / 25.0}, maximum.covariance(List.of()).data, 2e-3);
  }

  @Test
  void anEmptySessionIsAtABoundaryWithTheLimitOfAPoissonCountOfZero() {
    Maximum maximum = of(0, 25);
    FlatDirections flat = new FlatDirections(maximum, -1);
    assertEquals(1, flat.boundaries().size());
    assertArrayEquals(new double[2], flat.undetermined());
    ZeroBoundary.Limit limit = flat.boundaries().get(0).limit(maximum.likelihood(), flat.beta());
    assertEquals(Math.log(-Math.log(0.05) / AREA), limit.beta()[0] + limit.step(), 3e-3);
  }

  @Test
  void anInterruptedSearchIsGivenUp() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> of(9, 25));
    } finally {
      Thread.interrupted();
    }
  }
}
