package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;

/**
 * Coordinates in which the metric of a {@link Space} is plain distance, so that one box size and
 * one step limit suit any link and any unit of a covariate. Lengths in them are called natural.
 *
 * @param toNatural takes a change in the coefficients to these coordinates
 * @param fromNatural takes it back
 */
record Frame(DMatrixRMaj toNatural, DMatrixRMaj fromNatural) {
  /** That of the metric is the square of this. */
  private static final double MOST_CONDITION = 1e7;

  static Frame at(double[] beta, Space space) {
    DMatrixRMaj root = Matrices.cholesky(space.metric(beta));
    DMatrixRMaj inverse = root == null ? null : CheckedSolver.inverse(root, MOST_CONDITION);
    if (inverse == null || Double.isNaN(inverse.get(0))) {
      throw new IllegalArgumentException("some coefficients of the model have the same effect; "
          + "simplify the formulas, or centre their covariates");
    }
    return new Frame(Matrices.transpose(root), Matrices.transpose(inverse));
  }

  /** The way from one point to another, in natural coordinates. */
  double[] between(double[] from, double[] to) {
    return Matrices.times(toNatural, Matrices.plus(to, -1, from));
  }
}
