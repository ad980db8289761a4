package org.ipsecrj.experiment;

import org.ipsecrj.refusal.Refusal;

/**
 * Simulations that a search asks for: some replicates at each of some box points. They are
 * numbered from 0, with all those of one point together.
 *
 * @param stage tells this batch's random streams from those of other boxes
 * @param points the coefficients of each box point
 * @param earlier the replicates that each point has had in this stage
 * @param replicates the replicates wanted now at each point
 * @param forVariance whether population size should vary as it does in nature
 */
public record Batch(
    int stage, double[][] points, int earlier, int replicates, boolean forVariance) {
  private static final int MOST_SIMULATIONS = 20_000_000;

  /** Checks the size, before anything of that size is made. */
  public Batch {
    if ((long) points.length * replicates > MOST_SIMULATIONS) {
      throw new Refusal("over 20 million simulations were asked for at once; "
          + "lower min.nsim or var.nsim, or ask for less precision");
    }
  }

  /** The number of simulations. */
  public int size() {
    return points.length * replicates;
  }

  /** The box point of a simulation. */
  public int point(int simulation) {
    return simulation / replicates;
  }

  /** A number that a simulation shares with no other of its stage, however that is cut up. */
  public long replicate(int simulation) {
    return (long) (earlier + simulation % replicates) * points.length + point(simulation);
  }
}
