package org.ipsecrj.simulate;

import org.ipsecrj.model.Hazard;

/** A hazard with what is needed to draw its events. Animals that are alike share one. */
final class Kernel {
  /** The answer that leaves a question open. */
  static final int PERHAPS = 1;

  private final Hazard hazard;
  private final ReachTable table;
  private final ShapeGrid grid;
  private final double scale;
  private final double stepsPerSquare;
  /** With f the shape, hazard / scale is f (linear + f (square + f c)), for c between the cubes. */
  private final double linear;
  private final double square;
  private final double leastCube;
  private final double mostCube;

  Kernel(Hazard hazard, ShapeGrid grid, ReachTable table) {
    this.hazard = hazard;
    this.table = table;
    this.grid = grid;
    scale = hazard.ofShape(1);
    stepsPerSquare = grid.stepsPerSquare() / (hazard.sigma() * hazard.sigma());
    // The series of -log(1 - g) begins g + g^2 / 2 + g^3 / 3, and all its terms are positive.
    double g0 = hazard.function().isHazard() ? 0 : hazard.peak();
    linear = g0 > 0 ? g0 * hazard.repeats() / scale : 1;
    square = linear * g0 / 2;
    leastCube = linear * g0 * g0 / 3;
    mostCube = 1 - linear - square;
  }

  Hazard hazard() {
    return hazard;
  }

  ReachTable table() {
    return table;
  }

  /** The greatest hazard. Times a bound on the shape, it bounds the hazard. */
  double scale() {
    return scale;
  }

  /** Whether the hazard at a squared distance is over {@code level * scale()}. */
  boolean exceeds(double squaredDistance, double level) {
    return hazard.at(squaredDistance) > level * scale;
  }

  /** Answers {@link #exceeds} cheaply: 0 for no, 2 for yes, and rarely {@link #PERHAPS}. */
  int judge(double squaredDistance, double level) {
    int step = ShapeGrid.step(squaredDistance * stepsPerSquare);
    double least = grid.least(step);
    double most = grid.most(step);
    if (square == 0) {
      return BranchFree.below(level, least) + BranchFree.below(level, most);
    }
    int surely = BranchFree.below(level, least * (linear + least * (square + least * leastCube)));
    int perhaps = BranchFree.below(level, most * (linear + most * (square + most * mostCube)));
    return surely + perhaps;
  }
}
