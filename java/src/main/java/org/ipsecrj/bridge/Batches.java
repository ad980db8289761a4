package org.ipsecrj.bridge;

import java.util.Arrays;
import org.ipsecrj.calibrate.Batch;

/**
 * A batch as one vector: its stage, earlier replicates, replicates, 1 if it is for the variance,
 * and then its points in turn.
 */
final class Batches {
  private static final int HEADER = 4;

  private Batches() {
  }

  static double[] write(Batch batch) {
    double[] points = flat(batch.points());
    double[] form = Arrays.copyOf(new double[] {batch.stage(), batch.earlier(), batch.replicates(),
        batch.forVariance() ? 1 : 0}, HEADER + points.length);
    System.arraycopy(points, 0, form, HEADER, points.length);
    return form;
  }

  static Batch read(double[] form, int coefficients) {
    double[][] points = rows(Arrays.copyOfRange(form, HEADER, form.length), coefficients);
    return new Batch((int) form[0], points, (int) form[1], (int) form[2], form[3] == 1);
  }

  static double[] flat(double[][] rows) {
    int width = rows[0].length;
    double[] matrix = new double[rows.length * width];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, matrix, row * width, width);
    }
    return matrix;
  }

  static double[][] rows(double[] flat, int width) {
    double[][] rows = new double[flat.length / width][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = Arrays.copyOfRange(flat, row * width, (row + 1) * width);
    }
    return rows;
  }
}
