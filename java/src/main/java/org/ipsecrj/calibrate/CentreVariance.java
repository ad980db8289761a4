package org.ipsecrj.calibrate;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.linalg.Matrices;

/**
 * The covariance of a solution from the centre points of its box, so that one set of simulations
 * gives both the intercept and the variance. The vertices show how each variance changes on the
 * short way from the centre to the solution. What the number of animals adds must be known, as that
 * is held in a box.
 */
final class CentreVariance {
  private final Inversion inversion;
  private final SimulatedStatistics centre;
  private final DMatrixRMaj covariance;
  private final double[] estimateErrors;
  private final double[] standardErrorErrors;

  /** The {@code added} covariance is of the coefficients. There must be no spare proxies. */
  CentreVariance(Box box, SimulatedStatistics sample, LinearFit regression, Inversion inversion,
      DMatrixRMaj added) {
    this.inversion = inversion;
    double[] coded = inversion.coded();
    centre = sample.atCentre(box, Matrices.times(regression.slopes(), coded));
    DMatrixRMaj ofProxies = centre.covariance();
    DMatrixRMaj carried = inversion.covariance(ofProxies);
    DMatrixRMaj pooled = inversion.covariance(regression.covariance());
    int size = coded.length;
    double[] atVertices = new double[size];
    double[] tilts = new double[size];
    sumVertices(box, sample, atVertices, tilts);
    double[] scales = new double[size];
    Arrays.setAll(scales, k -> atVertices[k] > 0 ? Math.exp(tilts[k] / atVertices[k] / 2) : 1);
    covariance = CommonOps_DDRM.add(Matrices.scaled(carried, scales), added, null);

    double bySlopes = Matrices.dot(coded, Matrices.times(regression.slopeCovariance(), coded));
    double[] ofSlopes = inversion.slopeErrors(ofProxies);
    double[] ofSpread = inversion.spreadErrors(centre);
    estimateErrors = new double[size];
    standardErrorErrors = new double[size];
    for (int k = 0; k < size; k++) {
      double total = covariance.get(k, k);
      double noise = Math.max(
          pooled.get(k, k), atVertices[k] / (sample.size() - centre.size()));
      estimateErrors[k] = Math.sqrt((carried.get(k, k) / centre.size() + noise * bySlopes) / total);
      standardErrorErrors[k] = (1 - added.get(k, k) / total)
          * Math.hypot(ofSlopes[k] * Math.sqrt(noise / pooled.get(k, k)), ofSpread[k]);
    }
  }

  /** Sums each coefficient's squared errors at the vertices, plain and weighted by the way. */
  private void sumVertices(Box box, SimulatedStatistics sample, double[] squares, double[] tilts) {
    int[] points = sample.pointOfRow();
    for (int row = 0; row < points.length; row++) {
      if (box.isVertex(points[row])) {
        double[] errors = inversion.shift(sample.deviation(row, points[row]));
        double along = Matrices.dot(box.coded(points[row]), inversion.coded());
        for (int k = 0; k < errors.length; k++) {
          squares[k] += errors[k] * errors[k];
          tilts[k] += errors[k] * errors[k] * along;
        }
      }
    }
  }

  /** The number of usable simulations at the centre. */
  int size() {
    return centre.size();
  }

  /** The greatest Monte Carlo error, of an estimate or of a standard error. */
  double worstError() {
    return Math.max(Matrices.largest(estimateErrors), Matrices.largest(standardErrorErrors));
  }

  /** Those simulations, moved along the regression to the solution. None was asked for anew. */
  StageRecord record() {
    double[] solution = inversion.solution();
    return StageRecord.of(new double[][] {solution}, centre, new double[solution.length], solution);
  }

  Outcome outcome() {
    return new Outcome(Outcome.Status.SOLVED, inversion.solution(), covariance.data,
        estimateErrors, standardErrorErrors);
  }
}
