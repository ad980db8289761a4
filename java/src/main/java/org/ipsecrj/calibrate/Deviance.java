package org.ipsecrj.calibrate;

import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Minus twice the synthetic log likelihood (Wood 2010) near the centre of a cloud: the statistics
 * are taken to be normal, with the mean and covariance that simulations give.
 *
 * <p>Let z be the whitened gap from the mean to the target, and u a simulation's whitened
 * deviation. A change in the covariance lowers the deviance by the change in the mean of
 * (z'u)^2 - u'u, so that part of the gradient is one more regression on the vertices.
 */
public final class Deviance {
  /** Holds the step in a direction to which no statistic responds. */
  private static final double DAMPING = 0.01;

  private final Cloud cloud;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj whitening;
  private final double[] gap;
  private final double atCentre;
  private final double[] step;
  private final double fall;
  private final double noise;

  Deviance(Cloud cloud, Plane plane, Selection selection) {
    this.cloud = cloud;
    covariance = selection.widened(cloud.central().covariance());
    slopes = plane.slopes();
    whitening = Matrices.whitening(covariance, new double[covariance.numRows]);
    gap = Matrices.times(whitening, Matrices.plus(selection.target(), -1, cloud.central().mean(0)));
    double misfit = Matrices.dot(gap, gap);
    // The data have all their statistics, which is itself an event that a model may make unlikely.
    double sum = misfit - 2 * Math.log(cloud.usable());
    for (int i = 0; i < gap.length; i++) {
      sum += Math.log(2 * Math.PI) - 2 * Math.log(whitening.get(i, i));
    }
    atCentre = sum;

    Variance ofSpread = new Variance();
    double[] widening = spreadSlopes(ofSpread);
    DMatrixRMaj white = Matrices.times(whitening, slopes);
    double[] pull = Matrices.plus(Matrices.times(Matrices.transpose(white), gap), 0.5, widening);
    DMatrixRMaj information = CommonOps_DDRM.multTransA(white, white, null);
    // A misfit falls ever more slowly as the covariance grows.
    DMatrixRMaj column = DMatrixRMaj.wrap(widening.length, 1, widening);
    CommonOps_DDRM.multAddTransB(0.5 / Math.max(misfit, gap.length), column, column, information);
    CommonOps_DDRM.addEquals(information, DAMPING, CommonOps_DDRM.identity(pull.length));
    DMatrixRMaj inverse = Matrices.inverse(information);
    step = Matrices.times(inverse, pull);
    noise = (misfit + ofSpread.getResult() / 4) / ofSpread.getN();
    // Noise in the gradient alone would promise a fall, and more for more coefficients.
    fall = Matrices.dot(step, pull) - noise * CommonOps_DDRM.trace(inverse);
  }

  private double[] spreadSlopes(Variance variance) {
    Sample all = cloud.all();
    int[] points = all.pointOfRow();
    double[] sums = new double[cloud.box().size()];
    for (int row = 0; row < points.length; row++) {
      if (cloud.box().isVertex(points[row])) {
        double spread = spread(whitened(all, row, points[row]));
        sums[points[row]] += spread;
        variance.increment(spread);
      }
    }
    double mean = 0;
    for (double sum : sums) {
      mean += sum / variance.getN();
    }
    double[] widening = new double[slopes.numCols];
    for (int point = 0; point < sums.length; point++) {
      widening = Matrices.plus(widening, (sums[point] - all.count(point) * mean) / variance.getN(),
          cloud.box().coded(point));
    }
    return widening;
  }

  private double[] whitened(Sample sample, int row, int point) {
    return Matrices.times(whitening, sample.deviation(row, point));
  }

  private double spread(double[] deviation) {
    double along = Matrices.dot(gap, deviation);
    return along * along - Matrices.dot(deviation, deviation);
  }

  /** The value at the centre. */
  public double atCentre() {
    return atCentre;
  }

  /** The least value, by Newton's step from the centre. */
  public double least() {
    return atCentre - fall;
  }

  /** The Monte Carlo standard error of the least value, by the delta method. */
  public double error() {
    Variance influence = new Variance();
    for (int row = 0; row < cloud.central().size(); row++) {
      double[] deviation = whitened(cloud.central(), row, 0);
      influence.increment(spread(deviation) + 2 * Matrices.dot(gap, deviation));
    }
    return Math.sqrt(
        influence.getResult() / influence.getN() + 4 * noise * Matrices.dot(step, step));
  }

  /** That step, in coded coordinates. */
  double[] step() {
    return step;
  }

  /** The coefficients at the centre. */
  public double[] centre() {
    return cloud.box().centre().clone();
  }

  /** The mean of the statistics there. */
  public double[] mean() {
    return cloud.central().mean(0).clone();
  }

  /** Their covariance, row by row. */
  public double[] covariance() {
    return covariance.data.clone();
  }

  /** The slopes of their means in the coefficients, with a row for each statistic. */
  public double[] slopes() {
    return Matrices.times(slopes, Matrices.inverse(cloud.box().axes())).data;
  }

  double[] decode(double[] coded) {
    return cloud.box().decode(coded);
  }
}
