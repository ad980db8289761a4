package org.ipsecrj.calibrate;

import org.ipsecrj.experiment.SimulatedStatistics;

/**
 * The record of one box, or of the simulations at the solution. Internal; its arrays are shared.
 *
 * @param points the coefficients of each box point; the vertices come first
 * @param asked the simulations asked for
 * @param usable those whose proxies were finite, in the end
 * @param retried the attempts that failed and were made again
 * @param proxies the proxies of each usable simulation in turn; empty if they were not kept
 * @param pointOfRow the box point of each of those
 * @param curvature for each proxy, how far the vertices stood above the regression
 * @param solution where the regression met the target; NaN if there was no regression
 */
public record StageRecord(double[][] points, int asked, int usable, int retried, double[] proxies,
    int[] pointOfRow, double[] curvature, double[] solution) {
  static StageRecord of(double[][] points, SimulatedStatistics sample, double[] curvature,
      double[] solution) {
    return new StageRecord(points, sample.asked(), sample.size(), sample.retried(), sample.rows(),
        sample.pointOfRow(), curvature, solution);
  }

  StageRecord withoutSimulations() {
    return new StageRecord(
        points, asked, usable, retried, new double[0], new int[0], curvature, solution);
  }
}
