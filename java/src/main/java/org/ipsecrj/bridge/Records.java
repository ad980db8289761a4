package org.ipsecrj.bridge;

import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/** Captures as R holds them: a matrix with columns animal, occasion, detector and count, from 1. */
final class Records {
  private static final int COLUMNS = 4;

  private Records() {
  }

  static Captures read(int[] matrix, Detectors detectors) {
    int rows = matrix.length / COLUMNS;
    Captures captures = new Captures();
    for (int row = 0; row < rows; row++) {
      captures.add(matrix[row] - 1, matrix[rows + row] - 1, matrix[2 * rows + row] - 1,
          matrix[3 * rows + row]);
    }
    captures.checkAgainst(detectors);
    return captures;
  }

  static int[] write(Captures captures) {
    int rows = captures.size();
    int[] matrix = new int[COLUMNS * rows];
    for (int row = 0; row < rows; row++) {
      matrix[row] = captures.animal(row) + 1;
      matrix[rows + row] = captures.occasion(row) + 1;
      matrix[2 * rows + row] = captures.detector(row) + 1;
      matrix[3 * rows + row] = captures.count(row);
    }
    return matrix;
  }
}
