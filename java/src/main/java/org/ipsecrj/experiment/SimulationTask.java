package org.ipsecrj.experiment;

/**
 * A question that simulations answer. The caller asks for a batch, simulates it by any means, and
 * tells the statistics, until it is done. The same answers always lead to the same questions.
 */
public interface SimulationTask {
  /** Whether no more simulations are wanted. */
  boolean done();

  /** The simulations wanted next. */
  Batch ask();

  /**
   * Takes the answer to {@link #ask}.
   *
   * @param values the statistics of each simulation in turn; NaN or infinite where there is none
   * @param retries the number of attempts that failed and were made again
   */
  void tell(double[] values, int retries);
}
