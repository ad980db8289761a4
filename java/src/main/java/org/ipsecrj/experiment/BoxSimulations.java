package org.ipsecrj.experiment;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Simulations in a box about a point, with populations that vary as in nature. Those at the centre
 * give the distribution of the statistics, and those at the vertices how it changes.
 */
public final class BoxSimulations {
  /** Slopes need less precision than the distribution does. */
  static final int CENTRES_A_VERTEX = 3;
  private static final int FEWEST_REPLICATES = 4;

  private final Box box;
  private final int stage;
  private SimulatedStatistics all;
  private SimulatedStatistics central;

  /** The box is sized by a covariance of the coefficients; its stage must be above 1. */
  public BoxSimulations(double[] centre, DMatrixRMaj covariance, ParameterSpace space, int stage) {
    double[][] vertices = Factorial.compact(centre.length);
    DMatrixRMaj half = covariance.copy();
    CommonOps_DDRM.scale(0.5, half);
    box = BoxSize.of(ScaledCoordinates.at(centre, space), half, 1)
        .around(centre, vertices, CENTRES_A_VERTEX * vertices.length, space);
    this.stage = stage;
  }

  /** The batch that brings the simulations at the centre up to at least this many. */
  public Batch upTo(int simulations) {
    int centres = box.size() / (1 + CENTRES_A_VERTEX) * CENTRES_A_VERTEX;
    int wanted = Math.max(FEWEST_REPLICATES, (simulations + centres - 1) / centres);
    int earlier = all == null ? 0 : all.replicates();
    return new Batch(stage, box.points(), earlier, Math.max(1, wanted - earlier), true);
  }

  /** Takes in the statistics of a batch from {@link #upTo}. */
  public void add(Batch batch, double[] values) {
    int width = values.length / batch.size();
    if (all == null) {
      all = new SimulatedStatistics(box.size(), width);
      central = new SimulatedStatistics(1, width);
    }
    all.add(batch, values, 0);
    for (int simulation = 0; simulation < batch.size(); simulation++) {
      if (!box.isVertex(batch.point(simulation))) {
        central.add(0, values, simulation * width);
      }
    }
  }

  /** The box. */
  public Box box() {
    return box;
  }

  /** The usable simulations at the centre. */
  public SimulatedStatistics central() {
    return central;
  }

  /** The proportion of the simulations at the centre that were usable. */
  public double usable() {
    return central.size() * (1.0 + CENTRES_A_VERTEX) / CENTRES_A_VERTEX / all.asked();
  }

  /** The regression on the coded coefficients; null if too few simulations were usable. */
  public LinearFit regression() {
    if (central.size() <= 2 * all.width()) {
      return null;
    }
    LinearFit regression = new LinearFit(box, all, true);
    return regression.determined() ? regression : null;
  }
}
