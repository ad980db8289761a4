package org.ipsecrj.mixed;

import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.experiment.ParameterSpace;

/**
 * The coefficients of a model with random effects. The effects of a term, moved together, do what
 * the intercept does, and only their prior tells them from it. So each is measured by itself, or
 * such a step would have no length.
 */
record MixedSpace(ParameterSpace plain, RandomEffects effects) implements ParameterSpace {
  @Override
  public boolean allows(double[] beta) {
    return plain.allows(beta);
  }

  @Override
  public double[] guess() {
    return plain.guess();
  }

  @Override
  public DMatrixRMaj metric(double[] beta) {
    DMatrixRMaj metric = plain.metric(beta);
    for (int j = 0; j < beta.length; j++) {
      for (int k = 0; effects.isRandom(j) && k < beta.length; k++) {
        if (k != j) {
          metric.set(j, k, 0);
          metric.set(k, j, 0);
        }
      }
    }
    return metric;
  }
}
