package org.ipsecrj.experiment;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;

/**
 * The regression of proxies on the coded coefficients of a box. It is worked from each point's
 * mean, so its cost does not grow with the simulations.
 *
 * <p>It may have a term for curvature, 1 at the vertices and 0 at the centre. Then the centre
 * points alone give the intercept, and the vertices alone the slopes.
 */
public final class LinearFit {
  private static final double MOST_INFLATION = 1e8;
  /**
   * Slopes under this proportion of their proxy's mean are not scaled up, as that would be
   * rounding.
   */
  private static final double LEAST_SLOPE = 1e-4;
  private static final double MOST_SLOPE_CONDITION = 1e11;

  private final int coefficients;
  private final SimulatedStatistics sample;
  /** The inverse of X'X, and the fitted terms; in the order intercept, slopes, curvature. */
  private final DMatrixRMaj unscaled;
  private final DMatrixRMaj terms;
  private final DMatrixRMaj residual;

  /** Fits the regression, with the term for curvature if that is allowed and can be estimated. */
  public LinearFit(Box box, SimulatedStatistics sample, boolean mayCurve) {
    this.sample = sample;
    coefficients = box.centre().length;
    boolean curved = false;
    for (int point = 0; point < box.size(); point++) {
      curved |= mayCurve && !box.isVertex(point) && sample.count(point) > 0;
    }
    DMatrixRMaj x = new DMatrixRMaj(box.size(), coefficients + (curved ? 2 : 1));
    DMatrixRMaj y = new DMatrixRMaj(box.size(), sample.width());
    for (int point = 0; point < box.size(); point++) {
      double weight = Math.sqrt(sample.count(point));
      x.set(point, 0, weight);
      for (int j = 0; j < coefficients; j++) {
        x.set(point, 1 + j, weight * box.coded(point)[j]);
      }
      if (curved && box.isVertex(point)) {
        x.set(point, 1 + coefficients, weight);
      }
      for (int i = 0; i < sample.width(); i++) {
        y.set(point, i, weight * sample.mean(point)[i]);
      }
    }
    unscaled = CheckedSolver.inverse(CommonOps_DDRM.multTransA(x, x, null));
    terms = Matrices.times(unscaled, CommonOps_DDRM.multTransA(x, y, null));
    CommonOps_DDRM.multAdd(-1, x, terms, y);
    residual = sample.scatter().copy();
    CommonOps_DDRM.multAddTransA(y, y, residual);
    CommonOps_DDRM.divide(residual, sample.size() - x.numCols);
  }

  /** Whether the simulations determine every term, and the proxies' covariance. */
  public boolean determined() {
    return sample.size() >= terms.numRows + sample.width()
        && Matrices.largest(unscaled.data) < MOST_INFLATION;
  }

  /**
   * Whether some change in the coefficients changes no proxy at all, as when one proxy repeats
   * another or is constant. Noise in the slopes does not hide that, since it is repeated too.
   */
  public boolean singular() {
    DMatrixRMaj slopes = slopes();
    double[] sizes = intercept();
    for (int i = 0; i < sizes.length; i++) {
      double[] own = CommonOps_DDRM.extractRow(slopes, i, null).data;
      sizes[i] = Math.max(Matrices.largest(own), LEAST_SLOPE * Math.abs(sizes[i]))
          + Double.MIN_NORMAL;
    }
    CommonOps_DDRM.divideRows(sizes, slopes);
    return !(CheckedSolver.condition(slopes) <= MOST_SLOPE_CONDITION);
  }

  /** The number of simulations behind it. */
  public int size() {
    return sample.size();
  }

  /** The fitted proxies at the centre. */
  public double[] intercept() {
    return CommonOps_DDRM.extractRow(terms, 0, null).data;
  }

  /** Proxies by coefficients: the change from the centre to a face of the box. */
  public DMatrixRMaj slopes() {
    return Matrices.transpose(CommonOps_DDRM.extract(terms, 1, 1 + coefficients, 0, terms.numCols));
  }

  /** By how much the vertices stand above the linear terms; all 0 without that term. */
  public double[] curvature() {
    return curved() ? CommonOps_DDRM.extractRow(terms, 1 + coefficients, null).data
        : new double[terms.numCols];
  }

  /** The variance of the curvature, for a proxy of variance 1. */
  public double curvatureVariance() {
    return curved() ? unscaled.get(1 + coefficients, 1 + coefficients) : 0;
  }

  private boolean curved() {
    return terms.numRows > 1 + coefficients;
  }

  /** The covariance of the slopes, for a proxy of variance 1. */
  public DMatrixRMaj slopeCovariance() {
    return CommonOps_DDRM.extract(unscaled, 1, 1 + coefficients, 1, 1 + coefficients);
  }

  /** The variance of the fitted value at a coded point, for a proxy of variance 1. */
  public double leverage(double[] z) {
    double[] x = new double[unscaled.numRows];
    x[0] = 1;
    System.arraycopy(z, 0, x, 1, z.length);
    return Matrices.dot(x, Matrices.times(unscaled, x));
  }

  /** The covariance of the proxies: pure error where there is enough of it, else residual. */
  public DMatrixRMaj covariance() {
    return 2 * sample.freedom() >= sample.size() ? sample.covariance() : residual;
  }

  /** The greatest residual SD over the root of the simulations; if asked, over the mean too. */
  public double deviation(boolean relative) {
    double[] deviations = Matrices.deviations(residual);
    double[] scales = intercept();
    if (!relative) {
      Arrays.fill(scales, 1);
    }
    for (int i = 0; i < deviations.length; i++) {
      deviations[i] /= scales[i] * Math.sqrt(sample.size());
    }
    return Matrices.largest(deviations);
  }
}
