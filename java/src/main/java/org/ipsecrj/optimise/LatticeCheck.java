package org.ipsecrj.optimise;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;

/**
 * Confirms that a finer lattice would not move a maximum, and refines the lattice until that is so.
 *
 * <p>If the finer lattice changes the gradient by d, and I is the information, the maximum moves by
 * I<sup>-1</sup>d. No combination of the coefficients then moves by more than the root of
 * d'I<sup>-1</sup>d of its standard errors. Where the information gives the standard errors, those
 * are compared too.
 */
public final class LatticeCheck {
  /** The shift that is allowed, in standard errors. It adds at most 1% to a mean square error. */
  private static final double MOST_SHIFT = 0.1;
  /** The change that is allowed in a standard error, as a proportion. */
  private static final double MOST_CHANGE = 0.05;
  private static final int MOST_ROUNDS = 5;
  /** A lattice with more pieces is checked, but there would be no memory to refine it. */
  private static final int MOST_CUTS = 150_000;
  /** So much of the metric is added to the information, since a direction may be flat. */
  private static final double RIDGE = 0.02;

  private final boolean withErrors;
  private Maximum maximum;
  private DMatrixRMaj covariance;
  private Reading best;
  private boolean confirmed;

  /** What one lattice gives at the maximum. */
  private record Reading(double log, double[] gradient, DMatrixRMaj information) {
  }

  /** Checks a maximum. */
  public LatticeCheck(Maximum first) {
    withErrors = first.likelihood().givesErrors();
    maximum = first;
    for (int round = 1; ; round++) {
      AuxiliaryLikelihood own = maximum.likelihood();
      double[] beta = maximum.beta();
      covariance = covariance();
      AuxiliaryLikelihood finer = own.with(own.refinement().finer(), beta);
      best = read(finer);
      confirmed = agrees(own);
      if (confirmed || round == MOST_ROUNDS || own.cuts() > MOST_CUTS) {
        own.settle();
        return;
      }
      AuxiliaryLikelihood enough = own.refinement().between().stream()
          .map(refinement -> own.with(refinement, beta)).filter(this::agrees).findFirst()
          .orElse(finer);
      maximum = new Maximum(enough, maximum.space(), maximum.penalty(), beta);
    }
  }

  private DMatrixRMaj covariance() {
    DMatrixRMaj metric = maximum.space().metric(maximum.beta());
    DMatrixRMaj information = CommonOps_DDRM.add(maximum.information(), RIDGE, metric, null);
    return CheckedSolver.inverse(Matrices.cholesky(information) == null ? metric : information);
  }

  private Reading read(AuxiliaryLikelihood likelihood) {
    double[] gradient = new double[covariance.numRows];
    double log = likelihood.log(maximum.beta(), gradient);
    return new Reading(log, gradient, withErrors ? likelihood.information(maximum.beta()) : null);
  }

  private boolean agrees(AuxiliaryLikelihood likelihood) {
    Reading reading = read(likelihood);
    double[] change = Matrices.plus(best.gradient(), -1, reading.gradient());
    if (Matrices.dot(change, Matrices.times(covariance, change)) > MOST_SHIFT * MOST_SHIFT) {
      return false;
    }
    double[] changes = new double[change.length];
    if (withErrors) {
      DMatrixRMaj inVariance = Matrices.sandwich(
          covariance, CommonOps_DDRM.subtract(best.information(), reading.information(), null));
      Arrays.setAll(changes, j -> inVariance.get(j, j) / covariance.get(j, j) / 2);
    }
    return !(Matrices.largest(changes) > MOST_CHANGE);
  }

  /** The maximum on the last lattice. */
  public Maximum maximum() {
    return maximum;
  }

  /** Whether a finer lattice agreed with that one. */
  public boolean confirmed() {
    return confirmed;
  }

  /** What the finer lattice adds to the log likelihood. */
  public double correction() {
    return best.log() - maximum.logLikelihood();
  }
}
