package org.ipsecrj.compare;

import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.experiment.SimulationTask;

/** Simulations at one point, kept whole, from which a {@link StatisticSelection} is made. */
public final class ScreeningSimulations implements SimulationTask {
  private final Batch batch;
  private double[] values;

  /** Asks for so many simulations at these coefficients. */
  public ScreeningSimulations(double[] beta, int simulations) {
    batch = new Batch(1, new double[][] {beta.clone()}, 0, simulations, true);
  }

  @Override
  public boolean done() {
    return values != null;
  }

  @Override
  public Batch ask() {
    return batch;
  }

  @Override
  public void tell(double[] answer, int retries) {
    values = answer;
  }

  /** The proportion of the simulations whose statistics were all finite. */
  public double usable() {
    SimulatedStatistics sample = new SimulatedStatistics(1, values.length / batch.size());
    sample.add(batch, values, 0);
    return (double) sample.size() / batch.size();
  }

  /** The statistics of each simulation in turn. */
  double[] values() {
    return values;
  }
}
