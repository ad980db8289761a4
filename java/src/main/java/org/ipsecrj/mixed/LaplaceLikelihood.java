package org.ipsecrj.mixed;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.optimise.CountExpansion;
import org.ipsecrj.refusal.Interruption;
import org.ipsecrj.refusal.Require;

/**
 * Laplace's approximation to the likelihood of the fixed effects and of the SDs of the random ones.
 * As in lme4 (Bates and others 2015), a random effect is its SD times a standard normal variable,
 * so an SD of 0 needs no special treatment. For one thread.
 */
final class LaplaceLikelihood {
  private static final int MOST_STEPS = 200;
  private static final double CONVERGED = 1e-8;
  private static final double STIFFNESS = 1e6;

  private final RandomEffects effects;
  private final List<CountExpansion.Count> counts;
  private final DMatrixRMaj curvature;
  private final double[] centre;
  private final double[] gradient;
  private double[] latest;

  /**
   * The best coefficients for some SDs.
   *
   * @param beta the fixed effects that maximise the likelihood, and the modes of the random ones
   * @param log the log likelihood, less that of the data at the centre
   * @param restricted the same with the fixed effects integrated out too, less a constant
   * @param gradient the gradient of the data's log likelihood
   * @param information its curvature
   * @param covariance the covariance of the errors in all the coefficients
   */
  record Mode(double[] beta, double log, double restricted, double[] gradient,
      DMatrixRMaj information, DMatrixRMaj covariance) {
  }

  /**
   * Takes the shape of the data's log likelihood about a centre, and its gradient there. The fixed
   * part of each {@code held} combination keeps its value.
   */
  LaplaceLikelihood(RandomEffects effects, CountExpansion shape, double[] centre,
      double[] gradient, List<double[]> held) {
    this.effects = effects;
    this.centre = centre;
    this.gradient = gradient;
    counts = shape.counts();
    curvature = shape.curvature().copy();
    for (double[] combination : held) {
      int[] places = effects.fixed();
      new CountExpansion.Count(0, places, effects.fixedPart(combination))
          .addTo(curvature, STIFFNESS);
    }
    latest = centre;
  }

  RandomEffects effects() {
    return effects;
  }

  /** Newton's method, from the last mode. */
  Mode mode(double[] deviations) {
    double[] scales = effects.byCoefficient(deviations, 1);
    double[] beta = latest.clone();
    for (int j = 0; j < beta.length; j++) {
      beta[j] = scales[j] == 0 ? 0 : beta[j];
    }
    for (int step = 0; ; step++) {
      Interruption.check();
      double[] slopes = new double[beta.length];
      Mode mode = evaluate(beta, scales, slopes);
      double[] move = Matrices.times(mode.covariance(), slopes);
      if (Matrices.dot(move, slopes) < CONVERGED || step == MOST_STEPS) {
        latest = beta;
        return mode;
      }
      double longest = 1;
      for (CountExpansion.Count count : counts) {
        longest = Math.max(longest, count.change(move));
      }
      beta = Matrices.plus(beta, 1 / longest, move);
    }
  }

  /** Also sets the {@code slopes} that are 0 at a mode. */
  private Mode evaluate(double[] beta, double[] scales, double[] slopes) {
    double[] shift = Matrices.plus(beta, -1, centre);
    double[] bent = Matrices.times(curvature, shift);
    double[] score = Matrices.plus(gradient, -1, bent);
    double log = Matrices.dot(gradient, shift) - Matrices.dot(bent, shift) / 2;
    DMatrixRMaj information = curvature.copy();
    for (CountExpansion.Count count : counts) {
      double change = count.change(shift);
      log -= count.mean() * (Math.expm1(change) - change);
      count.addTo(score, -count.mean() * Math.expm1(change));
      count.addTo(information, count.mean() * Math.exp(change));
    }
    DMatrixRMaj scaled = Matrices.scaled(information, scales);
    for (int j = 0; j < beta.length; j++) {
      double standard = effects.isRandom(j) && scales[j] > 0 ? beta[j] / scales[j] : 0;
      log -= standard * standard / 2;
      slopes[j] = score[j] - (standard == 0 ? 0 : standard / scales[j]);
      scaled.add(j, j, effects.isRandom(j) ? 1 : 0);
    }
    double restricted = log - invert(scaled) / 2;
    DMatrixRMaj covariance = Matrices.scaled(scaled, scales);
    int[] fixed = effects.fixed();
    int[] all = new int[beta.length];
    Arrays.setAll(all, j -> j);
    DMatrixRMaj ofFixed = part(covariance, fixed, fixed);
    double logDeterminant = invert(ofFixed);
    DMatrixRMaj givenFixed = CommonOps_DDRM.subtract(
        covariance, Matrices.sandwich(part(covariance, all, fixed), ofFixed), null);
    addSlopesOfDeterminant(shift, information, givenFixed, slopes);
    return new Mode(
        beta, restricted - logDeterminant / 2, restricted, score, information, covariance);
  }

  /**
   * The determinant in Laplace's formula changes with the fixed effects, directly and through the
   * modes. Without that, the intercept of sparse counts would be too high.
   */
  private void addSlopesOfDeterminant(
      double[] shift, DMatrixRMaj information, DMatrixRMaj givenFixed, double[] slopes) {
    double[] direct = new double[shift.length];
    for (CountExpansion.Count count : counts) {
      count.addTo(
          direct, -count.mean() * Math.exp(count.change(shift)) * count.variance(givenFixed) / 2);
    }
    double[] throughModes = Matrices.times(information, Matrices.times(givenFixed, direct));
    for (int j : effects.fixed()) {
      slopes[j] += direct[j] - throughModes[j];
    }
  }

  static DMatrixRMaj part(DMatrixRMaj matrix, int[] rows, int[] columns) {
    return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
  }

  /** Inverts a matrix in place, and returns the log of the determinant that it had. */
  private static double invert(DMatrixRMaj matrix) {
    DMatrixRMaj root = Matrices.cholesky(matrix);
    Require.that(root != null,
        "the data cannot determine this model with its random effects; simplify it");
    double log = 0;
    for (int j = 0; j < root.numRows; j++) {
      log += 2 * Math.log(root.get(j, j));
    }
    TriangularSolver_DDRM.invertLower(root.data, root.numRows);
    CommonOps_DDRM.multTransA(root, root, matrix);
    return log;
  }
}
