package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A plane solved for the target by generalised least squares, with the Monte Carlo error of the
 * solution and of its standard errors, both by the delta method.
 */
final class Inversion {
  /** A proxy that varies less than this share of its size is taken to vary that much. */
  private static final double LEAST_VARIATION = 1e-9;
  private static final int BISECTIONS = 60;

  private final Box box;
  private final Plane plane;
  private final int weightReplicates;
  private final DMatrixRMaj whiteSlopes;
  private final double[] whiteGap;
  /** Takes a change in the proxies to the change in the coded solution. */
  private final DMatrixRMaj codedGain;
  private final DMatrixRMaj gain;
  private final double[] coded;
  private final double misfit;

  /** Weights by the inverse of a covariance of the proxies, found from so many replicates. */
  Inversion(Box box, Plane plane, double[] target, DMatrixRMaj covariance, int weightReplicates) {
    this.box = box;
    this.plane = plane;
    this.weightReplicates = weightReplicates;
    double[] intercept = plane.intercept();
    DMatrixRMaj whitening = Matrices.whitening(covariance, leastDeviations(intercept));
    whiteSlopes = Matrices.times(whitening, plane.slopes());
    double[] gap = Matrices.plus(target, -1, intercept);
    whiteGap = Matrices.times(whitening, gap);
    codedGain = CheckedSolver.solve(whiteSlopes, whitening);
    gain = Matrices.times(box.axes(), codedGain);
    coded = Matrices.times(codedGain, gap);
    double[] left = Matrices.plus(whiteGap, -1, Matrices.times(whiteSlopes, coded));
    misfit = target.length > coded.length ? Matrices.dot(left, left) : 0;
  }

  /** Floors for the standard deviations of proxies with these means. */
  static double[] leastDeviations(double[] means) {
    double[] least = new double[means.length];
    for (int i = 0; i < least.length; i++) {
      least[i] = LEAST_VARIATION * Math.max(LEAST_VARIATION, Math.abs(means[i]));
    }
    return least;
  }

  /** The solution; not finite if the slopes cannot be inverted. */
  double[] solution() {
    return box.decode(coded);
  }

  /** Whether the solution lies in the box. */
  boolean framed() {
    return Matrices.largest(coded) <= 1;
  }

  /** The covariance of the solution, were the target to have this covariance. */
  DMatrixRMaj covariance(DMatrixRMaj ofProxies) {
    return Matrices.sandwich(gain, ofProxies);
  }

  /** The covariance of the solution over repeats of these simulations. */
  DMatrixRMaj monteCarloCovariance() {
    DMatrixRMaj spread = covariance(plane.covariance());
    DMatrixRMaj total = spread.copy();
    CommonOps_DDRM.scale(plane.leverage(coded), total);
    if (misfit > 0) {
      // What the model cannot match passes into the solution through noise in weights and slopes.
      DMatrixRMaj weighted = Matrices.times(box.axes(),
          CheckedSolver.inverse(CommonOps_DDRM.multTransA(whiteSlopes, whiteSlopes, null)));
      CommonOps_DDRM.addEquals(total, misfit, Matrices.sandwich(weighted, plane.slopeCovariance()));
      CommonOps_DDRM.addEquals(total, misfit / weightReplicates, spread);
    }
    return total;
  }

  /** The Monte Carlo error of each coefficient, as a share of its standard error. */
  double[] estimateErrors(DMatrixRMaj ofProxies) {
    double[] errors = Matrices.deviations(monteCarloCovariance());
    double[] standard = Matrices.deviations(covariance(ofProxies));
    for (int k = 0; k < errors.length; k++) {
      errors[k] /= standard[k];
    }
    return errors;
  }

  /** The part of that share which comes from noise in the weights. */
  double weightError() {
    return Math.sqrt(misfit / weightReplicates);
  }

  /** The relative error of each standard error that comes from noise in the slopes. */
  double[] slopeErrors(DMatrixRMaj ofProxies) {
    DMatrixRMaj withCoded =
        Matrices.times(Matrices.times(gain, ofProxies), Matrices.transpose(codedGain));
    double[] errors = Matrices.deviations(Matrices.sandwich(withCoded, plane.slopeCovariance()));
    double[] noise = Matrices.deviations(covariance(plane.covariance()));
    DMatrixRMaj covariance = covariance(ofProxies);
    for (int k = 0; k < errors.length; k++) {
      errors[k] *= noise[k] / covariance.get(k, k);
    }
    return errors;
  }

  /** The relative error of each standard error that comes from a finite sample at one point. */
  double[] spreadErrors(Sample sample) {
    double[] second = new double[coded.length];
    double[] errors = new double[coded.length];
    for (int row = 0; row < sample.size(); row++) {
      double[] shift = Matrices.times(gain, sample.deviation(row, 0));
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

  /** Whether curvature would clearly move the solution by over this share of a half-width. */
  boolean bends(double share) {
    double[] shift = Matrices.times(codedGain, plane.curvature());
    double[] spread = Matrices.deviations(Matrices.sandwich(codedGain, plane.covariance()));
    for (int k = 0; k < shift.length; k++) {
      if (Math.abs(shift[k]) > share + 3 * spread[k] * Math.sqrt(plane.curvatureVariance())) {
        return true;
      }
    }
    return false;
  }

  /**
   * The step from the centre, in natural coordinates, that comes nearest the target without being
   * longer than {@code radius} (Levenberg and Marquardt). It exists even if the solution does not.
   */
  double[] step(Frame frame, double radius) {
    double[] full = frame.between(box.centre(), solution());
    if (Matrices.norm(full) <= radius) {
      return full;
    }
    DMatrixRMaj slopes = Matrices.times(whiteSlopes, codedOfNatural(frame));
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

  private DMatrixRMaj codedOfNatural(Frame frame) {
    return CheckedSolver.inverse(Matrices.times(frame.toNatural(), box.axes()));
  }

  /** The direction in which the proxies change least. */
  Ridge ridge(Frame frame) {
    DMatrixRMaj toCoded = codedOfNatural(frame);
    DMatrixRMaj slopes = Matrices.times(whiteSlopes, toCoded);
    Matrices.Spectrum spectrum = Matrices.spectrum(CommonOps_DDRM.multTransA(slopes, slopes, null));
    int least = 0;
    for (int j = 0; j < coded.length; j++) {
      least = spectrum.values()[j] < spectrum.values()[least] ? j : least;
    }
    double[] direction = CommonOps_DDRM.extractColumn(spectrum.vectors(), least, null).data;
    double[] z = Matrices.times(toCoded, direction);
    double[] left = Matrices.plus(whiteGap, -1, Matrices.times(slopes, step(frame, 0.5)));
    return new Ridge(direction, Math.sqrt(Math.max(0, spectrum.values()[least])),
        Math.sqrt(Matrices.dot(z, Matrices.times(plane.slopeCovariance(), z))),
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
