package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Simulations in a box about a point, with populations that vary as in nature. Those at the centre
 * give the distribution of the statistics, and those at the vertices how it changes.
 */
final class Cloud {
  /** Slopes need less precision than the distribution does. */
  static final int CENTRES_A_VERTEX = 3;
  private static final int FEWEST_REPLICATES = 4;

  private final Box box;
  private final int stage;
  private Sample all;
  private Sample central;

  /** The box is sized by a covariance of the coefficients; its stage must be above 1. */
  Cloud(double[] centre, DMatrixRMaj covariance, Space space, int stage) {
    Tuning tuning = Tuning.builder()
        .centrePoints(CENTRES_A_VERTEX * Factorial.compact(centre.length).length).build();
    DMatrixRMaj half = covariance.copy();
    CommonOps_DDRM.scale(0.5, half);
    box = new BoxMaker(space, tuning, centre.length).make(2, centre, Frame.at(centre, space), half);
    this.stage = stage;
  }

  /** The batch that brings the simulations at the centre up to at least this many. */
  Batch upTo(int simulations) {
    int centres = box.size() / (1 + CENTRES_A_VERTEX) * CENTRES_A_VERTEX;
    int wanted = Math.max(FEWEST_REPLICATES, (simulations + centres - 1) / centres);
    int earlier = all == null ? 0 : all.replicates();
    return new Batch(stage, box.points(), earlier, Math.max(1, wanted - earlier), true);
  }

  void add(Batch batch, double[] values) {
    int width = values.length / batch.size();
    if (all == null) {
      all = new Sample(box.size(), width);
      central = new Sample(1, width);
    }
    all.add(batch, values, 0);
    for (int simulation = 0; simulation < batch.size(); simulation++) {
      if (!box.isVertex(batch.point(simulation))) {
        central.add(0, values, simulation * width);
      }
    }
  }

  Box box() {
    return box;
  }

  /** The usable simulations at every point. */
  Sample all() {
    return all;
  }

  /** The usable simulations at the centre. */
  Sample central() {
    return central;
  }

  /** The share of the simulations at the centre that were usable. */
  double usable() {
    return central.size() * (1.0 + CENTRES_A_VERTEX) / CENTRES_A_VERTEX / all.asked();
  }

  /** The regression on the coded coefficients; null if too few simulations were usable. */
  Plane plane() {
    if (central.size() <= 2 * all.width()) {
      return null;
    }
    Plane plane = new Plane(box, all, true);
    return plane.determined() ? plane : null;
  }
}
