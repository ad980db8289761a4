package org.ipsecrj.compare;

import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.Matrices;

/**
 * Scores models by their synthetic likelihoods under one covariance: the mean of their own, by the
 * Akaike weights that those give. Near models differ little in covariance, but a misfit that all
 * share multiplies each difference, and its Monte Carlo noise, until that can decide the ranking.
 */
public final class ModelComparison {
  private final List<SyntheticLikelihoodFit> models;
  private final DMatrixRMaj shared;
  /** The reciprocal of the number of simulations that the shared covariance is worth. */
  private double noise;

  /** Takes fits that have simulated about their fits, and resumes them. All must be usable. */
  public ModelComparison(List<SyntheticLikelihoodFit> models) {
    this.models = List.copyOf(models);
    double[] criteria = models.stream()
        .mapToDouble(model -> model.ownDeviance() + 2 * model.coefficients()).toArray();
    shared = models.get(0).ownCovariance().createLike();
    for (int i = 0; i < criteria.length; i++) {
      double sum = 0;
      for (double other : criteria) {
        sum += Math.exp((criteria[i] - other) / 2);
      }
      CommonOps_DDRM.addEquals(shared, 1 / sum, models.get(i).ownCovariance());
      noise += 1 / (sum * sum * models.get(i).ownSimulations());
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
