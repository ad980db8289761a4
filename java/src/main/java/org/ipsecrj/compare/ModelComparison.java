package org.ipsecrj.compare;

import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.Matrices;

/**
 * Scores models by their synthetic likelihoods under one covariance: the mean of their own. With a
 * covariance for each, a misfit that all share would multiply the Monte Carlo noise in their
 * differences. With that of the best model alone, statistics that lie near a curved surface would
 * make the other models seem far from the data, which they would be only from its tangent plane.
 */
public final class ModelComparison {
  private final List<SyntheticLikelihoodFit> models;
  private final DMatrixRMaj shared;
  /** The reciprocal of the number of simulations that the shared covariance is worth. */
  private double noise;

  /** Takes fits that have simulated about their fits, and resumes them. All must be usable. */
  public ModelComparison(List<SyntheticLikelihoodFit> models) {
    this.models = List.copyOf(models);
    shared = models.get(0).ownCovariance().createLike();
    double weight = 1.0 / models.size();
    for (SyntheticLikelihoodFit model : models) {
      CommonOps_DDRM.addEquals(shared, weight, model.ownCovariance());
      noise += weight * weight / model.ownSimulations();
    }
    for (SyntheticLikelihoodFit model : models) {
      model.resume(shared);
    }
  }

  /** The shared covariance, row by row. */
  public double[] covariance() {
    return shared.data.clone();
  }

  /** A model's AIC, once every fit is done. */
  public double criterion(SyntheticLikelihoodFit model) {
    return model.result().least() + 2 * model.coefficients();
  }

  /** The Monte Carlo standard error of the amount by which that exceeds the least. */
  public double error(SyntheticLikelihoodFit model) {
    SyntheticLikelihoodFit first =
        models.stream().min(Comparator.comparingDouble(this::criterion)).orElseThrow();
    if (first == model) {
      return 0;
    }
    double[] own = model.result().left();
    double[] other = first.result().left();
    double unlike = Math.pow(Matrices.dot(own, own), 2) + Math.pow(Matrices.dot(other, other), 2)
        - 2 * Math.pow(Matrices.dot(own, other), 2);
    return Math.sqrt(model.result().variance() + first.result().variance() + 2 * noise * unlike);
  }
}
