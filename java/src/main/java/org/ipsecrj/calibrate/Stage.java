package org.ipsecrj.calibrate;

/**
 * The record of one box, or of the simulations at the solution. Internal; its arrays are shared.
 *
 * @param points the coefficients of each design point; the vertices come first
 * @param asked the simulations asked for
 * @param usable those whose proxies were finite, in the end
 * @param retried the attempts that failed and were made again
 * @param proxies the proxies of each usable simulation in turn; empty if they were not kept
 * @param pointOfRow the design point of each of those
 * @param curvature for each proxy, how far the vertices stood above the fitted plane
 * @param solution where the plane met the target; NaN if there was no plane
 */
public record Stage(double[][] points, int asked, int usable, int retried, double[] proxies,
    int[] pointOfRow, double[] curvature, double[] solution) {
  static Stage of(double[][] points, Sample sample, double[] curvature, double[] solution) {
    return new Stage(points, sample.asked(), sample.size(), sample.retried(), sample.rows(),
        sample.pointOfRow(), curvature, solution);
  }

  Stage withoutSimulations() {
    return new Stage(
        points, asked, usable, retried, new double[0], new int[0], curvature, solution);
  }
}
