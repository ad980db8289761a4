package org.ipsecrj.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ipsecrj.Toy;
import org.ipsecrj.calibrate.Calibration;
import org.ipsecrj.calibrate.Outcome;
import org.ipsecrj.calibrate.Tuning;
import org.junit.jupiter.api.Test;

/** Singular matrices are noticed in any units, and regular ones are not mistaken for them. */
class CheckedSolverTest {
  private final Random random = new Random(1);

  private DMatrixRMaj gaussian(int rows, int columns) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  private DMatrixRMaj units(int size) {
    return CommonOps_DDRM.diag(random.doubles(size, -9, 9).map(x -> Math.pow(10, x)).toArray());
  }

  @Test
  void matricesThatAreSingularButForRoundingGiveNoAnswer() {
    for (int trial = 0; trial < 200; trial++) {
      int size = 2 + trial % 6;
      DMatrixRMaj square = Matrices.times(gaussian(size, size - 1), gaussian(size - 1, size));
      DMatrixRMaj scaled = Matrices.sandwich(units(size), square);
      assertTrue(Double.isNaN(CheckedSolver.inverse(scaled).get(0)));
      DMatrixRMaj tall = Matrices.times(gaussian(size + 2, size), square);
      assertTrue(Double.isNaN(
          CheckedSolver.solve(Matrices.times(tall, units(size)), gaussian(size + 2, 1)).get(0)));
    }
  }

  @Test
  void unitsAloneDoNotMakeAMatrixSingular() {
    for (int trial = 0; trial < 200; trial++) {
      int size = 2 + trial % 6;
      DMatrixRMaj definite = CommonOps_DDRM.identity(size);
      DMatrixRMaj root = gaussian(size, size);
      CommonOps_DDRM.multAddTransB(root, root, definite);
      DMatrixRMaj scaled = Matrices.sandwich(units(size), definite);
      assertEquals(
          size, CommonOps_DDRM.trace(Matrices.times(scaled, CheckedSolver.inverse(scaled))), 1e-6);
    }
  }

  @Test
  void aSearchWithARepeatedProxyFindsNoSolution() {
    Toy repeated = (beta, stream) -> {
      double sum = beta[0] + beta[1] + 0.1 * stream.nextGaussian();
      return new double[] {sum, 3 * sum + 1};
    };
    Calibration search = repeated.answer(
        new Calibration(new double[] {0, 1}, new double[2], Toy.PLAIN, Tuning.automatic()),
        new SplittableRandom(1));
    assertEquals(Outcome.Status.NOT_FRAMED, search.outcome().status());
    assertTrue(search.singular());
  }
}
