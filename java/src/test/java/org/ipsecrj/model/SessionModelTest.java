package org.ipsecrj.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.linalg.Matrices;
import org.junit.jupiter.api.Test;

class SessionModelTest {
  @Test
  void localCoefficientsGiveASessionItsValuesAndTheirGradients() {
    SplittableRandom random = new SplittableRandom(1);
    int sessions = 5;
    int cells = 7;
    // An intercept, a factor for the session, a covariate of the cells, and a held column.
    int rows = sessions * cells;
    double[] matrix = new double[rows * (sessions + 2)];
    for (int row = 0; row < rows; row++) {
      matrix[row] = 1;
      matrix[row / cells * rows + row] = 1;
      matrix[sessions * rows + row] = random.nextGaussian();
      matrix[(sessions + 1) * rows + row] = random.nextGaussian();
    }
    int[][] extents = new int[sessions][];
    Arrays.fill(extents, new int[] {cells});
    double[] held = new double[sessions + 2];
    Arrays.fill(held, 0, sessions + 1, Double.NaN);
    held[sessions + 1] = 0.3;
    Design design = new Design(matrix, extents);
    Model whole = Model.constant(DetectionFunction.HHN, sessions)
        .with(Parameter.DENSITY, new Predictor(design, Link.LOG, held))
        .with(Parameter.PEAK, Predictor.fixed(sessions, 0.2));
    double[] beta = random.doubles(whole.size()).toArray();
    for (int s = 0; s < sessions; s++) {
      SessionModel own = new SessionModel(whole, s);
      assertEquals(3, own.size());
      double[] theta = own.local(beta);
      assertArrayEquals(design.spread(whole.values(Parameter.DENSITY, beta), s, cells),
          own.model().values(Parameter.DENSITY, theta), 1e-12);
      assertEquals(0.2, own.model().values(Parameter.PEAK, theta)[0]);
      double[] slopes = random.doubles(own.size()).toArray();
      double[] gradient = new double[beta.length];
      own.addGradient(slopes, gradient);
      assertEquals(Matrices.dot(slopes, theta), Matrices.dot(gradient, beta), 1e-12);
    }
  }
}
