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
  static Frame at(double[] beta, Space space) {
    DMatrixRMaj root = Matrices.cholesky(space.metric(beta));
    if (root == null) {
      throw new IllegalArgumentException("some coefficients of the model have the same effect");
    }
    DMatrixRMaj toNatural = Matrices.transpose(root);
    return new Frame(toNatural, Matrices.inverse(toNatural));
  }

  /** The way from one point to another, in natural coordinates. */
  double[] between(double[] from, double[] to) {
    return Matrices.times(toNatural, Matrices.plus(to, -1, from));
  }
}
