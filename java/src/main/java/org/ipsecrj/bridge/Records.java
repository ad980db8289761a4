package org.ipsecrj.bridge;

import org.ipsecrj.simulate.Population;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * Captures as R holds them: a matrix with columns animal, occasion, detector and count, numbered
 * from 1. A row whose animal is 0 is a non-target record, and a negative count is a loss.
 */
final class Records {
  private static final int COLUMNS = 4;

  private Records() {
  }

  static Captures read(int[] matrix, Detectors detectors) {
    int rows = matrix.length / COLUMNS;
    Captures captures = new Captures();
    for (int row = 0; row < rows; row++) {
      int occasion = matrix[rows + row] - 1;
      int detector = matrix[2 * rows + row] - 1;
      if (matrix[row] == 0) {
        captures.addNontarget(occasion, detector, matrix[3 * rows + row]);
      } else {
        captures.add(matrix[row] - 1, occasion, detector, Math.abs(matrix[3 * rows + row]));
        if (matrix[3 * rows + row] < 0) {
          captures.markLost(captures.size() - 1);
        }
      }
    }
    captures.checkAgainst(detectors);
    return captures.byOccasion();
  }

  static int[] write(Captures captures) {
    int rows = captures.size() + captures.nontargetSize();
    int[] matrix = new int[COLUMNS * rows];
    for (int row = 0; row < captures.size(); row++) {
      matrix[row] = captures.animal(row) + 1;
      matrix[rows + row] = captures.occasion(row) + 1;
      matrix[2 * rows + row] = captures.detector(row) + 1;
      matrix[3 * rows + row] = captures.lost(row) ? -captures.count(row) : captures.count(row);
    }
    for (int event = 0, row = captures.size(); row < rows; event++, row++) {
      matrix[rows + row] = captures.nontargetOccasion(event) + 1;
      matrix[2 * rows + row] = captures.nontargetDetector(event) + 1;
      matrix[3 * rows + row] = captures.nontargetCount(event);
    }
    return matrix;
  }

  /** A population as a matrix with columns x, y and cell, numbered from 1. */
  static double[] write(Population animals) {
    double[] matrix = new double[3 * animals.size()];
    for (int i = 0; i < animals.size(); i++) {
      matrix[i] = animals.x(i);
      matrix[animals.size() + i] = animals.y(i);
      matrix[2 * animals.size() + i] = animals.cell(i) + 1;
    }
    return matrix;
  }
}
