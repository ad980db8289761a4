package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;

/**
 * A regression solved for the target by generalised least squares, with the Monte Carlo error of
 * the solution and of its standard errors, both by the delta method.
 */
final class Inversion {
  private static final int BISECTIONS = 60;

  private final Box box;
  private final LinearFit regression;
  private final int weightReplicates;
  private final DMatrixRMaj whiteSlopes;
  private final double[] whiteGap;
  /** Takes a change in the proxies to the change in the coded solution. */
  private final DMatrixRMaj codedGain;
  private final DMatrixRMaj gain;
  private final double[] coded;
  private final double misfit;

  /** Weights by the inverse of a covariance of the proxies, found from so many replicates. */
  Inversion(Box box, LinearFit regression, double[] target, DMatrixRMaj covariance,
      int weightReplicates) {
    this.box = box;
    this.regression = regression;
    this.weightReplicates = weightReplicates;
    double[] intercept = regression.intercept();
    DMatrixRMaj whitening = Matrices.whitening(covariance, Matrices.leastDeviations(intercept));
    whiteSlopes = Matrices.times(whitening, regression.slopes());
    double[] gap = Matrices.plus(target, -1, intercept);
    whiteGap = Matrices.times(whitening, gap);
    codedGain = CheckedSolver.solve(whiteSlopes, whitening);
    gain = Matrices.times(box.axes(), codedGain);
    coded = Matrices.times(codedGain, gap);
    double[] left = Matrices.plus(whiteGap, -1, Matrices.times(whiteSlopes, coded));
    misfit = target.length > coded.length ? Matrices.dot(left, left) : 0;
  }

  /** The solution; not finite if the slopes cannot be inverted. */
  double[] solution() {
    return box.decode(coded);
  }

  /** The solution in the coded coordinates of the box. */
  double[] coded() {
    return coded;
  }

  /** The change in the solution that a change in the target would make. */
  double[] shift(double[] change) {
    return Matrices.times(gain, change);
  }

  /** The outcome, given the simulations at the solution. */
  Outcome outcome(SimulatedStatistics atSolution) {
    DMatrixRMaj ofProxies = atSolution.covariance();
    double[] errors = slopeErrors(ofProxies);
    double[] spread = spreadErrors(atSolution);
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.hypot(errors[k], spread[k]);
    }
    return new Outcome(Outcome.Status.SOLVED, solution(), covariance(ofProxies).data,
        estimateErrors(ofProxies), errors);
  }

  /** The outcome with no standard errors. */
  Outcome outcome() {
    return new Outcome(Outcome.Status.SOLVED, solution(),
        Outcome.unknown(coded.length * coded.length), estimateErrors(regression.covariance()),
        Outcome.unknown(coded.length));
  }

  /** Whether the solution lies in the box. */
  boolean framed() {
    return Matrices.largest(coded) <= 1;
  }

  /** The covariance of the solution, were the target to have this covariance. */
  DMatrixRMaj covariance(DMatrixRMaj ofProxies) {
    return Matrices.sandwich(gain, ofProxies);
  }

  /** Whether the solution is within one of those standard errors of an earlier one. */
  boolean withinOneError(double[] earlier, DMatrixRMaj ofProxies) {
    double[] shift = Matrices.plus(solution(), -1, earlier);
    double[] errors = Matrices.deviations(covariance(ofProxies));
    for (int k = 0; k < shift.length; k++) {
      shift[k] /= errors[k];
    }
    return Matrices.largest(shift) <= 1;
  }

  /** The covariance of the solution over repeats of these simulations. */
  DMatrixRMaj monteCarloCovariance() {
    DMatrixRMaj spread = covariance(regression.covariance());
    DMatrixRMaj total = spread.copy();
    CommonOps_DDRM.scale(regression.leverage(coded), total);
    if (misfit > 0) {
      // What the model cannot match passes into the solution through noise in weights and slopes.
      DMatrixRMaj weighted = Matrices.times(box.axes(),
          CheckedSolver.inverse(CommonOps_DDRM.multTransA(whiteSlopes, whiteSlopes, null)));
      CommonOps_DDRM.addEquals(total, misfit,
          Matrices.sandwich(weighted, regression.slopeCovariance()));
      CommonOps_DDRM.addEquals(total, misfit / weightReplicates, spread);
    }
    return total;
  }

  /** The Monte Carlo error of each coefficient, as a proportion of its standard error. */
  double[] estimateErrors(DMatrixRMaj ofProxies) {
    double[] errors = Matrices.deviations(monteCarloCovariance());
    double[] standard = Matrices.deviations(covariance(ofProxies));
    for (int k = 0; k < errors.length; k++) {
      errors[k] /= standard[k];
    }
    return errors;
  }

  /** The part of that proportion which comes from noise in the weights. */
  double weightError() {
    return Math.sqrt(misfit / weightReplicates);
  }

  /** The relative error of each standard error that comes from noise in the slopes. */
  double[] slopeErrors(DMatrixRMaj ofProxies) {
    DMatrixRMaj withCoded =
        Matrices.times(Matrices.times(gain, ofProxies), Matrices.transpose(codedGain));
    double[] errors =
        Matrices.deviations(Matrices.sandwich(withCoded, regression.slopeCovariance()));
    double[] noise = Matrices.deviations(covariance(regression.covariance()));
    DMatrixRMaj covariance = covariance(ofProxies);
    for (int k = 0; k < errors.length; k++) {
      errors[k] *= noise[k] / covariance.get(k, k);
    }
    return errors;
  }

  /** The relative error of each standard error that comes from a finite sample at one point. */
  double[] spreadErrors(SimulatedStatistics sample) {
    double[] second = new double[coded.length];
    double[] errors = new double[coded.length];
    for (int row = 0; row < sample.size(); row++) {
      double[] shift = shift(sample.deviation(row, 0));
      for (int k = 0; k < errors.length; k++) {
        second[k] += shift[k] * shift[k];
        errors[k] += shift[k] * shift[k] * shift[k] * shift[k];
      }
    }
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.sqrt(errors[k] / (second[k] * second[k]) - 1.0 / sample.size()) / 2;
    }
    return errors;
  }

  /** Whether curvature would clearly move the solution by over this proportion of a half-width. */
  boolean bends(double fraction) {
    double[] shift = Matrices.times(codedGain, regression.curvature());
    double[] spread = Matrices.deviations(Matrices.sandwich(codedGain, regression.covariance()));
    for (int k = 0; k < shift.length; k++) {
      if (Math.abs(shift[k]) > fraction
          + 3 * spread[k] * Math.sqrt(regression.curvatureVariance())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The step from the centre, in scaled coordinates, that comes nearest the target without being
   * longer than {@code radius} (Levenberg and Marquardt). It exists even if the solution does not.
   */
  double[] step(ScaledCoordinates coordinates, double radius) {
    double[] full = coordinates.between(box.centre(), solution());
    if (Matrices.norm(full) <= radius) {
      return full;
    }
    DMatrixRMaj slopes = Matrices.times(whiteSlopes, codedOfScaled(coordinates));
    Matrices.Spectrum spectrum = Matrices.spectrum(CommonOps_DDRM.multTransA(slopes, slopes, null));
    double[] pull = Matrices.times(Matrices.transpose(Matrices.times(slopes, spectrum.vectors())),
        whiteGap);
    double high = Math.max(Double.MIN_NORMAL, Matrices.norm(pull) / radius);
    double low = high * 1e-30;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      if (Matrices.norm(damped(pull, spectrum.values(), middle)) > radius) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Matrices.times(spectrum.vectors(), damped(pull, spectrum.values(), high));
  }

  private DMatrixRMaj codedOfScaled(ScaledCoordinates coordinates) {
    return CheckedSolver.inverse(Matrices.times(coordinates.toScaled(), box.axes()));
  }

  /** The direction in which the proxies change least. */
  Ridge ridge(ScaledCoordinates coordinates) {
    DMatrixRMaj toCoded = codedOfScaled(coordinates);
    DMatrixRMaj slopes = Matrices.times(whiteSlopes, toCoded);
    Matrices.Spectrum spectrum = Matrices.spectrum(CommonOps_DDRM.multTransA(slopes, slopes, null));
    int least = 0;
    for (int j = 0; j < coded.length; j++) {
      least = spectrum.values()[j] < spectrum.values()[least] ? j : least;
    }
    double[] direction = CommonOps_DDRM.extractColumn(spectrum.vectors(), least, null).data;
    double[] z = Matrices.times(toCoded, direction);
    double[] left = Matrices.plus(whiteGap, -1, Matrices.times(slopes, step(coordinates, 0.5)));
    return new Ridge(direction, Math.sqrt(Math.max(0, spectrum.values()[least])),
        Math.sqrt(Matrices.dot(z, Matrices.times(regression.slopeCovariance(), z))),
        whiteGap.length - coded.length, Matrices.norm(left));
  }

  private static double[] damped(double[] pull, double[] curvatures, double damping) {
    double[] step = new double[pull.length];
    for (int j = 0; j < step.length; j++) {
      step[j] = pull[j] == 0 ? 0 : pull[j] / (Math.max(0, curvatures[j]) + damping);
    }
    return step;
  }
}
