package org.ipsecrj.simulate;

/**
 * The least and the greatest value of a shape in each of many even steps of squared distance, in
 * sigmas. Most draws fall clear of the gap between them, and need no exponential.
 */
final class ShapeGrid {
  private static final int STEPS = 1024;
  private static final double LONGEST = 12;
  private static final double SLACK = 1e-6;

  /** For each step its least and greatest value. One more step runs on without end. */
  private final float[] brackets = new float[2 * (STEPS + 1)];
  private final double stepsPerSquare;

  /** Covers the distances at which the shape is above a floor, short of a very long tail. */
  ShapeGrid(ShapeBand band, double floor) {
    double range = Math.min(1.2 * band.range(floor), LONGEST * band.range(0.5));
    stepsPerSquare = STEPS / (range * range);
    for (int step = 0; step <= STEPS; step++) {
      double from = Math.max(0, step - SLACK) / stepsPerSquare;
      double to = (step + 1 + SLACK) / stepsPerSquare;
      brackets[2 * step] = (float) (step < STEPS ? band.least(from, to) : 0);
      brackets[2 * step + 1] = (float) (step < STEPS ? band.most(from, to) : band.ceiling(from));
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
