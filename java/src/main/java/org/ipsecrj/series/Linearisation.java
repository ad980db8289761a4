package org.ipsecrj.series;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.SessionModel;

/**
 * The equations of a fit, made linear about a centre from each session's simulations. With slopes
 * J and a covariance V of the summed proxies, the estimates have the covariance J⁻¹ V J⁻ᵀ.
 */
final class Linearisation {
  private static final double ROUNDING = 1e-7;

  private final ScoreEquations equations;
  private final int size;
  private final double[] gap;
  /** The inverse of the slopes, bordered by the combinations that are held. */
  private final DMatrixRMaj inverse;
  private final DMatrixRMaj gain;
  private final DMatrixRMaj covariance;

  /** Takes the slopes and the covariance as they would be after a small step from the centre. */
  Linearisation(ScoreEquations equations, List<SessionExperiment> experiments, double[] centre,
      double[] step) {
    this.equations = equations;
    size = centre.length;
    gap = new double[size];
    DMatrixRMaj slopes = new DMatrixRMaj(size, size);
    equations.penalty().apply(centre, gap, slopes);
    DMatrixRMaj ofProxies = slopes.copy();
    for (int s = 0; s < experiments.size(); s++) {
      SessionModel own = equations.data().models().get(s);
      SessionExperiment experiment = experiments.get(s);
      double[] shortfall = new double[own.size()];
      for (int j = 0; j < shortfall.length; j++) {
        shortfall[j] = -experiment.centre().excess(j);
      }
      own.addGradient(shortfall, gap);
      own.addMatrix(experiment.slopes(own.local(step)), slopes.data, size);
      own.addMatrix(experiment.covariance(own.local(step)), ofProxies.data, size);
    }
    inverse = CheckedSolver.inverse(Matrices.bordered(slopes, equations.held()));
    gain = CommonOps_DDRM.extract(inverse, 0, size, 0, size);
    covariance = Matrices.sandwich(gain, ofProxies);
  }

  /** Whether the slopes determine the coefficients. */
  boolean solvable() {
    return Double.isFinite(Matrices.largest(covariance.data));
  }

  /** The step from the centre to the solution. */
  double[] step() {
    return Matrices.times(gain, gap);
  }

  /** Takes a change in the summed proxies to the change in the solution. */
  DMatrixRMaj gain() {
    return gain;
  }

  /** The covariance of the estimates. */
  DMatrixRMaj covariance() {
    return covariance;
  }

  /** The standard error of a combination of the coefficients; 0 if it is held. */
  double standardError(double[] combination) {
    return isHeld(combination) ? 0
        : Math.sqrt(Matrices.dot(combination, Matrices.combineRows(combination, covariance)));
  }

  /** Whether a combination of the coefficients follows from those that are held. */
  boolean isHeld(double[] combination) {
    double[] weights = Matrices.combineRows(combination, inverse);
    double[] rest = combination;
    for (int i = 0; i < equations.held().size(); i++) {
      rest = Matrices.plus(rest, -weights[size + i], equations.held().get(i));
    }
    return Matrices.largest(rest) <= ROUNDING * Matrices.largest(combination);
  }
}
