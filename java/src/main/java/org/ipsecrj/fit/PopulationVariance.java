package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Session;

/**
 * What Poisson numbers of animals add to the covariance of the estimates. If the coefficients can
 * multiply one session's density and leave all else as it is, then a population that is larger by
 * chance has just that effect on the estimates. So it adds 1 / N to the variance of that session's
 * log density, with a relative error of the order of 1 / N.
 */
final class PopulationVariance {
  /** With fewer animals expected in a session, that error is too large. */
  private static final double FEWEST_ANIMALS = 50;
  private static final double ROUNDING = 1e-8;

  private final List<Session> sessions;
  private final Model model;
  private final Predictor density;
  /** For each session, a column with the change that adds 1 to its log density; null if none. */
  private final DMatrixRMaj directions;

  PopulationVariance(List<Session> sessions, Model model) {
    this.sessions = sessions;
    this.model = model;
    density = model.predictor(Parameter.DENSITY);
    boolean possible = density.link() == Link.LOG && density.size() >= sessions.size()
        && model.groups() == 1 && !model.isClustered();
    directions = possible ? directions() : null;
  }

  private DMatrixRMaj directions() {
    Design design = density.design();
    DMatrixRMaj covariates = new DMatrixRMaj(design.rows(), density.size());
    Arrays.setAll(covariates.data,
        at -> density.covariate(at / density.size(), at % density.size()));
    DMatrixRMaj wanted = new DMatrixRMaj(design.rows(), sessions.size());
    for (int s = 0; s < sessions.size(); s++) {
      for (int unit = 0; unit < design.units(s); unit++) {
        wanted.set(design.row(s, unit), s, 1);
      }
    }
    // Sessions that share a row cannot be moved apart.
    if (CommonOps_DDRM.elementSum(wanted) > design.rows() || design.rows() < density.size()) {
      return null;
    }
    DMatrixRMaj found = CheckedSolver.solve(covariates, wanted);
    CommonOps_DDRM.multAdd(-1, covariates, found, wanted);
    return Matrices.largest(wanted.data) < ROUNDING ? found : null;
  }

  /** The covariance at some coefficients; null if it cannot be had in this way. */
  DMatrixRMaj at(double[] beta) {
    if (directions == null) {
      return null;
    }
    double[] values = model.values(Parameter.DENSITY, beta);
    double[] variances = new double[sessions.size()];
    for (int s = 0; s < variances.length; s++) {
      Habitat habitat = sessions.get(s).habitat();
      double mean = Arrays.stream(density.design().spread(values, s, density.design().units(s)))
          .average().orElseThrow();
      variances[s] = 1 / (mean * habitat.size() * habitat.cellArea());
    }
    DMatrixRMaj added = new DMatrixRMaj(beta.length, beta.length);
    int first = model.first(Parameter.DENSITY);
    CommonOps_DDRM.insert(
        Matrices.sandwich(directions, CommonOps_DDRM.diag(variances)), added, first, first);
    return Matrices.largest(variances) <= 1 / FEWEST_ANIMALS ? added : null;
  }
}
