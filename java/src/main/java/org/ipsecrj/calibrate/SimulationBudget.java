package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.refusal.Refusal;

/**
 * Decides how many simulations each stage gets. Every method that looks at results returns the
 * further replicates wanted at each point, and 0 when there are enough or no more are allowed.
 */
final class SimulationBudget {
  /** Errors are held to this proportion of the precision, since they are themselves estimated. */
  private static final double MARGIN = 0.8;
  /** The proportion of a standard error's allowance that noise in the slopes may take. */
  static final double SLOPE_PROPORTION = 0.7;
  private static final double REWEIGHTED_PROPORTION = 0.85;
  /** A step is known well enough to take when its error is under this proportion of its length. */
  private static final double CLEAR_STEP = 0.25;
  private static final int OPENING = 128;
  private static final int MOST_FAR = 500;
  private static final int MOST_NEAR = 4000;
  private static final int MOST_ON_A_RIDGE = 30_000;
  private static final int MOST_IN_A_BOX = 200_000;
  private static final int MOST_FOR_VARIANCE = 50_000;
  private static final double USUAL_PRECISION = 0.02;
  private static final double MOST_GROWTH = 4;

  private final Tuning tuning;
  private final double goal;
  /** The limits above suit the usual precision, and grow when a finer one is asked for. */
  private final double finer;

  SimulationBudget(Tuning tuning) {
    this.tuning = tuning;
    goal = MARGIN * tuning.precision();
    finer = Math.min(100, Math.max(1, square(USUAL_PRECISION / tuning.precision())));
  }

  /** The first block of a box. */
  int opening(Box box) {
    int usual = Math.max(2, (OPENING + box.size() - 1) / box.size());
    return Math.min(tuning.blockSize().orElse(usual), most(box));
  }

  /** One more block of the set size; or, if none is set, as many again. */
  int another(Box box, SimulatedStatistics sample) {
    if (tuning.doubles() && sample.replicates() >= most(box)) {
      throw new Refusal("the predictors were still not precise enough after "
          + most(box) + " simulations a design point; raise max.nsim or CVmax");
    }
    int block =
        tuning.doubles() ? sample.replicates() : tuning.blockSize().orElse(sample.replicates());
    return Math.min(block, most(box) - sample.replicates());
  }

  /** For a box that will not be the last: enough to know where the next should stand. */
  int toAim(Box box, SimulatedStatistics sample, Inversion inversion, Aim aim) {
    double wanted = aim.wanted();
    if (!inversion.framed()) {
      wanted = Math.max(wanted, CLEAR_STEP * Math.min(1, aim.distance()));
    }
    int limit = aim.distance() < 1 ? MOST_NEAR : MOST_FAR;
    double excess = aim.error() / wanted;
    double shortfall = Math.min(
        Double.isNaN(excess) ? MOST_GROWTH : square(excess), (double) limit / sample.asked());
    return toGrow(box, sample, shortfall);
  }

  /** For a box that may lie on a ridge: twice as many, until that is clear. */
  int toResolve(Box box, SimulatedStatistics sample) {
    return sample.asked() < MOST_ON_A_RIDGE ? toGrow(box, sample, 2) : 0;
  }

  /** For a box that may be the last: enough to reach the precision. */
  int toSettle(Box box, SimulatedStatistics sample, Inversion inversion, DMatrixRMaj ofProxies) {
    // With spare proxies the solution is weighted afresh at the end, which adds to its error.
    double allowed = inversion.weightError() > 0 ? REWEIGHTED_PROPORTION * goal : goal;
    double excess = Matrices.largest(inversion.estimateErrors(ofProxies)) / allowed;
    if (tuning.varianceReplicates().orElse(1) > 0) {
      excess = Math.max(excess,
          Matrices.largest(inversion.slopeErrors(ofProxies)) / (SLOPE_PROPORTION * goal));
    }
    return toGrow(box, sample, square(excess));
  }

  /** The same, where its centre also gives the variance. */
  int toSettle(Box box, SimulatedStatistics sample, CentreVariance variance) {
    return toGrow(box, sample, Math.max(
        square(variance.worstError() / goal), (double) openingVariance() / variance.size()));
  }

  private int toGrow(Box box, SimulatedStatistics sample, double factor) {
    int block = tuning.blockSize().orElse(1);
    int blocks = (extra(sample.replicates(), factor) + block - 1) / block;
    return Math.min(blocks * block, most(box) - sample.replicates());
  }

  /** The first batch at the solution. */
  int openingVariance() {
    return tuning.varianceReplicates()
        .orElse((int) Math.max(OPENING, Math.min(MOST_FOR_VARIANCE, 0.5 / square(goal))));
  }

  /** At the solution: enough to use up what the slopes have left of the precision. */
  int toFinish(SimulatedStatistics sample, Inversion inversion) {
    if (tuning.varianceReplicates().isPresent()) {
      return 0;
    }
    double[] slope = inversion.slopeErrors(sample.covariance());
    double[] spread = inversion.spreadErrors(sample);
    double factor = square(inversion.weightError() / (goal / 2));
    for (int k = 0; k < slope.length; k++) {
      double left = square(goal) - square(Math.min(slope[k], SLOPE_PROPORTION * goal));
      factor = Math.max(factor, square(spread[k]) / left);
    }
    return Math.max(0, Math.min(extra(sample.replicates(), factor),
        (int) (finer * MOST_FOR_VARIANCE) - sample.replicates()));
  }

  /** A little over what is missing, so that a stage does not end in many small blocks. */
  private static int extra(int replicates, double factor) {
    return factor > 1 ? (int) Math.ceil(replicates * (Math.min(MOST_GROWTH, 1.02 * factor) - 1))
        : 0;
  }

  private int most(Box box) {
    int usual = (int) Math.max(2, finer * MOST_IN_A_BOX / box.size());
    return tuning.mostReplicates().orElse(Math.max(usual, tuning.blockSize().orElse(1)));
  }

  private static double square(double value) {
    return value * value;
  }
}
