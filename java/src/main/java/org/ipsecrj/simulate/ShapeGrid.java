package org.ipsecrj.simulate;

import org.ipsecrj.model.DetectionFunction;

/**
 * The least and the greatest value of a shape in each of many even steps of squared distance, in
 * sigmas. Most draws fall clear of the gap between them, and need no exponential.
 */
final class ShapeGrid {
  private static final int STEPS = 2048;
  private static final double SLACK = 1e-6;

  /** For each step its least and greatest value. One more step runs on without end. */
  private final float[] brackets = new float[2 * (STEPS + 1)];
  private final double stepsPerSquare;

  ShapeGrid(DetectionFunction function, double range) {
    stepsPerSquare = STEPS / (1.5 * range * range);
    for (int step = 0; step <= STEPS; step++) {
      double least = step < STEPS ? function.shape((step + 1 + SLACK) / stepsPerSquare) : 0;
      double most = function.shape(Math.max(0, step - SLACK) / stepsPerSquare);
      brackets[2 * step] = (float) (least * (1 - SLACK));
      brackets[2 * step + 1] = (float) (most * (1 + SLACK));
    }
  }

  double stepsPerSquare() {
    return stepsPerSquare;
  }

  /** The step that holds a squared distance which is measured in steps. */
  static int step(double steps) {
    return Math.min((int) steps, STEPS);
  }

  double least(int step) {
    return brackets[2 * step];
  }

  double most(int step) {
    return brackets[2 * step + 1];
  }
}
