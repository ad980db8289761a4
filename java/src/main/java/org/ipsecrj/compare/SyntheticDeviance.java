package org.ipsecrj.compare;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.BoxSimulations;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;

/**
 * Minus twice the synthetic log likelihood (Wood 2010) near the centre of a box. The statistics
 * are taken to be normal, with a mean that is linear in the coefficients and a given covariance.
 */
public final class SyntheticDeviance {
  /** Holds the step in a direction to which no statistic responds. */
  private static final double DAMPING = 0.01;

  private final BoxSimulations simulated;
  private final DMatrixRMaj slopes;
  private final double[] step;
  /** The whitened gap from the mean to the target that is left after the step. */
  private final double[] left;
  private final double atCentre;
  private final double least;
  private final double variance;
  private final double chanceFall;

  SyntheticDeviance(BoxSimulations simulated, LinearFit regression, double[] target,
      DMatrixRMaj covariance) {
    this.simulated = simulated;
    slopes = regression.slopes();
    DMatrixRMaj whitening = Matrices.whitening(covariance, new double[target.length]);
    double[] gap =
        Matrices.times(whitening, Matrices.plus(target, -1, simulated.central().mean(0)));
    // The data have all their statistics, which is itself an event that a model may make unlikely.
    double constant = -2 * Math.log(simulated.usable());
    for (int i = 0; i < gap.length; i++) {
      constant += Math.log(2 * Math.PI) - 2 * Math.log(whitening.get(i, i));
    }
    DMatrixRMaj white = Matrices.times(whitening, slopes);
    DMatrixRMaj information = CommonOps_DDRM.multTransA(white, white, null);
    CommonOps_DDRM.addEquals(information, DAMPING, CommonOps_DDRM.identity(white.numCols));
    DMatrixRMaj inverse = CheckedSolver.inverse(information);
    step = Matrices.times(inverse, Matrices.times(Matrices.transpose(white), gap));
    left = Matrices.plus(gap, -1, Matrices.times(white, step));
    atCentre = constant + Matrices.dot(gap, gap);
    least = constant + Matrices.dot(left, left);
    double[] pull = Matrices.times(Matrices.transpose(whitening), left);
    double spread = Matrices.dot(pull, Matrices.times(simulated.central().covariance(), pull));
    variance = 4 * regression.leverage(step) * spread;
    chanceFall =
        spread * CommonOps_DDRM.trace(Matrices.times(inverse, regression.slopeCovariance()));
  }

  double atCentre() {
    return atCentre;
  }

  /** The least value, by generalised least squares. */
  public double least() {
    return least;
  }

  /** Its variance from noise in the simulated mean and slopes, by the delta method. */
  double variance() {
    return variance;
  }

  /** The fall from the centre that noise in the slopes alone would promise, on average. */
  double chanceFall() {
    return chanceFall;
  }

  /** The step from the centre to the least value, in coded coordinates. */
  double[] step() {
    return step;
  }

  double[] left() {
    return left;
  }

  /** The coefficients so far along that step. */
  double[] along(double fraction) {
    return simulated.box().decode(Matrices.plus(new double[step.length], fraction, step));
  }

  /** The coefficients at the centre. */
  public double[] centre() {
    return simulated.box().centre().clone();
  }

  /** The mean of the statistics there. */
  public double[] mean() {
    return simulated.central().mean(0).clone();
  }

  /** The slopes of their means in the coefficients, with a row for each statistic. */
  public double[] slopes() {
    return Matrices.times(slopes, CheckedSolver.inverse(simulated.box().axes())).data;
  }
}
