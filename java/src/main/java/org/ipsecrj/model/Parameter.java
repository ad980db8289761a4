package org.ipsecrj.model;

/** The real parameters of a model. Their coefficients stand in this order. */
public enum Parameter {
  /** D, in animals a hectare. Its units are habitat cells. */
  DENSITY,
  /** g0 or lambda0. Its units are habitat cells. */
  PEAK,
  /** Sigma, in metres. Its units are habitat cells. */
  SIGMA
}
