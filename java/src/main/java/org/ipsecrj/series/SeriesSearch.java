package org.ipsecrj.series;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;

/**
 * The search of a fit by scores: the solution of its equations, and then the {@link Profile} of the
 * peak and of sigma, if the data say too little about them for symmetric intervals.
 */
public final class SeriesSearch implements SessionTask {
  /** Errors are held to this proportion of the precision, since they are themselves estimated. */
  private static final double MARGIN = 0.8;
  private static final double EFFORT = 150;
  private static final Precision ROUGH = new Precision(0.15, 0.2, EFFORT);
  /** The stage before the last has this many times its error, and profiles this many. */
  private static final double COARSER = 3;
  private static final double PROFILE_COARSER = 2.5;
  /** A parameter is profiled if a standard error is over this, on the log scale. */
  private static final double WEAK_PEAK = 0.35;
  private static final double WEAK_SIGMA = 0.2;

  private final ScoreEquations equations;
  private final double goal;
  private final ScoreSolver solver;
  private final List<Profile> profiles = new ArrayList<>();

  /** Begins a search, for a Monte Carlo error that is this proportion of the standard error. */
  public SeriesSearch(ScoreEquations equations, double[] start, double precision) {
    this.equations = equations;
    goal = MARGIN * precision;
    List<Precision> precisions = new ArrayList<>(List.of(ROUGH));
    if (COARSER * goal < ROUGH.estimate() / 2) {
      precisions.add(new Precision(COARSER * goal, 2 * COARSER * goal, EFFORT));
    }
    double last = Math.min(goal, ROUGH.estimate());
    precisions.add(new Precision(last, last, EFFORT));
    solver = new ScoreSolver(equations, start, precisions, false);
  }

  private SessionTask current() {
    SessionTask current = solver;
    for (Profile profile : profiles) {
      current = current.done() ? profile : current;
    }
    return current;
  }

  @Override
  public boolean done() {
    return current().done();
  }

  @Override
  public List<SessionBatch> ask() {
    return current().ask();
  }

  @Override
  public void resume() {
    SessionTask current = current();
    current.resume();
    if (current == solver && solver.solved()) {
      profileIfWeak(Parameter.PEAK, WEAK_PEAK);
      profileIfWeak(Parameter.SIGMA, WEAK_SIGMA);
    }
  }

  private void profileIfWeak(Parameter parameter, double limit) {
    Model model = equations.model();
    Predictor predictor = model.predictor(parameter);
    // Where a covariate takes many values, its extremes are always weak, and no one wants them.
    if (predictor.size() == 0 || predictor.design().rows() > 2 * predictor.size()) {
      return;
    }
    double greatest = limit * predictor.meanUnit(solver.solution(), model.first(parameter));
    int weakest = -1;
    for (int row = 0; row < predictor.design().rows(); row++) {
      double error = solver.linearisation().standardError(model.covariates(parameter, row));
      weakest = error > greatest ? row : weakest;
      greatest = Math.max(greatest, error);
    }
    if (weakest >= 0) {
      profiles.add(new Profile(equations, solver, parameter, weakest,
          Math.min(ROUGH.estimate(), PROFILE_COARSER * goal)));
    }
  }

  /** The stages that have ended, not counting those of profiles. */
  public List<Stage> stages() {
    return List.copyOf(solver.stages());
  }

  /** Whether the solution has been found. What follows is only for a search that has found it. */
  public boolean solved() {
    return solver.solved();
  }

  /** The estimates. */
  public double[] beta() {
    return solver.solution().clone();
  }

  /** Their covariance, in which whatever is held has none. */
  public DMatrixRMaj covariance() {
    DMatrixRMaj covariance = solver.linearisation().covariance();
    return CommonOps_DDRM.add(0.5, covariance, 0.5, Matrices.transpose(covariance), null);
  }

  /** The Monte Carlo error of each coefficient, as a proportion of its standard error. */
  public double[] estimateErrors() {
    return solver.errors().estimateErrors().clone();
  }

  /** The Monte Carlo error of each standard error, as a proportion of it. */
  public double[] standardErrorErrors() {
    return solver.errors().standardErrorErrors().clone();
  }

  /** The profiles. */
  public List<Profile> profiles() {
    return List.copyOf(profiles);
  }
}
