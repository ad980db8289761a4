package org.ipsecrj.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.refusal.Require;

/**
 * What intervals need if they are to allow for the variances of the random effects being estimated.
 * It comes from the restricted likelihood (REML) of the linear model that agrees with the data's
 * likelihood at the mode.
 */
public final class VarianceUncertainty {
  private final RandomEffects effects;
  private final double[] residuals;
  /** For each term, a matrix whose square is the slope of the covariance in its variance. */
  private final List<DMatrixRMaj> influences = new ArrayList<>();
  private final DMatrixRMaj covariance;
  private final double[] step;

  VarianceUncertainty(RandomEffects effects, LaplaceLikelihood.Mode mode) {
    this.effects = effects;
    residuals = mode.gradient();
    int terms = effects.terms();
    DMatrixRMaj left = CommonOps_DDRM.subtract(CommonOps_DDRM.identity(effects.size()),
        Matrices.times(mode.covariance(), mode.information()), null);
    DMatrixRMaj precision = Matrices.times(mode.information(), left);
    int[] all = IntStream.range(0, effects.size()).toArray();
    double[] score = new double[terms];
    DMatrixRMaj information = new DMatrixRMaj(terms, terms);
    for (int term = 0; term < terms; term++) {
      influences.add(LaplaceLikelihood.part(left, all, effects.of(term)));
      for (int j : effects.of(term)) {
        score[term] += (residuals[j] * residuals[j] - precision.get(j, j)) / 2;
      }
      for (int other = 0; other < terms; other++) {
        double[] block =
            LaplaceLikelihood.part(precision, effects.of(term), effects.of(other)).data;
        information.set(term, other, Matrices.dot(block, block) / 2);
      }
    }
    covariance = CheckedSolver.inverse(information);
    step = Matrices.times(covariance, score);
    Require.that(Double.isFinite(Matrices.largest(step)),
        "the data cannot tell the SDs of the random effects apart; leave out a term");
  }

  /** The covariance of the estimates of the variances. */
  public DMatrixRMaj covariance() {
    return covariance.copy();
  }

  /**
   * One step of Fisher scoring, from the estimates of the variances towards those of REML. In a
   * balanced study it ends at those of the analysis of variance, which may be negative.
   */
  public double[] step() {
    return step.clone();
  }

  /** The slope of the covariance of all the coefficients in the variance of a term. */
  public DMatrixRMaj slope(int term) {
    return CommonOps_DDRM.multTransB(influences.get(term), influences.get(term), null);
  }

  /**
   * What to add to the covariance of predictions for particular sessions: the step, where it is
   * upwards, and the change in the modes with the variances (Kass and Steffey 1989).
   */
  public DMatrixRMaj ofPredictions() {
    double[][] slopes = new double[step.length][];
    for (int term = 0; term < step.length; term++) {
      slopes[term] = Matrices.times(influences.get(term),
          Arrays.stream(effects.of(term)).mapToDouble(j -> residuals[j]).toArray());
    }
    DMatrixRMaj added = Matrices.sandwich(Matrices.transpose(new DMatrixRMaj(slopes)), covariance);
    for (int term = 0; term < step.length; term++) {
      CommonOps_DDRM.addEquals(added, Math.max(0, step[term]), slope(term));
    }
    return added;
  }
}
