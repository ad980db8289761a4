package org.ipsecrj.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.score.Penalty;

/**
 * The profile of one value of a parameter, from which its confidence limits follow by inverting a
 * test. The value is held at one point after another, and the other coefficients are solved for.
 * The efficient score U that is left, and its variance V, give a quasi-likelihood deviance: twice
 * the integral of U / V over U (Wedderburn 1974).
 */
public final class Profile implements SessionTask {
  /** The signed root of the deviance that is wanted from one point to the next, and at the ends. */
  private static final double SPACING = 0.65;
  private static final double FAR_ENOUGH = 2.7;
  private static final double LONGEST_STEP = 1.2;
  private static final int MOST_POINTS = 14;
  /** The way up ends where the penalty is this large, and either way where density has soared. */
  private static final double HOPELESS = 10;
  private static final double MOST_DENSITY_RATIO = 30;
  private static final double SLOPE_PRECISION = 0.2;
  private static final double EFFORT = 10;

  private final ScoreEquations equations;
  private final Penalty penalty;
  private final Parameter parameter;
  private final int row;
  private final double[] covariates;
  private final List<Precision> precision;
  private final double[] slopes;
  private final double firstStep;
  private final double longestStep;
  private final Deque<Point> points = new ArrayDeque<>();
  private final boolean[] open = new boolean[2];
  private Point estimate;
  private Point latest;
  private int side = -1;
  private int pointsOnSide;
  private double step;
  private ScoreSolver solver;

  /**
   * One point of a profile.
   *
   * @param beta the coefficients
   * @param root the signed root of the deviance, which never falls as the value rises
   * @param deviance the deviance itself, from the estimate
   * @param score U
   * @param variance V
   */
  public record Point(double[] beta, double root, double deviance, double score, double variance) {
  }

  /** Profiles a distinct row of a parameter's design, about a solution. */
  Profile(ScoreEquations solved, ScoreSolver fit, Parameter parameter, int row, double goal) {
    this.parameter = parameter;
    this.row = row;
    Model model = solved.model();
    covariates = model.covariates(parameter, row);
    penalty = solved.penalty();
    List<double[]> held = new ArrayList<>(solved.held());
    held.add(covariates);
    equations = solved.holding(held, penalty.without(parameter));
    precision = List.of(new Precision(goal, SLOPE_PRECISION, EFFORT));
    double error = fit.linearisation().standardError(covariates);
    slopes = Matrices.plus(new double[covariates.length], 1 / (error * error),
        Matrices.combineRows(covariates, fit.linearisation().covariance()));
    longestStep = LONGEST_STEP / (parameter.equals(Parameter.SIGMA) ? 2 : 1)
        * model.predictor(parameter).meanUnit(fit.solution(), model.first(parameter));
    firstStep = Math.min(SPACING * error, longestStep / 2);
    solver = new ScoreSolver(equations, fit.solution(), precision, true);
  }

  @Override
  public boolean done() {
    return solver == null;
  }

  @Override
  public List<SessionBatch> ask() {
    return solver.ask();
  }

  @Override
  public void resume() {
    solver.resume();
    if (!solver.done()) {
      return;
    }
    if (!solver.solved()) {
      endSide(true);
    } else if (estimate == null) {
      Linearisation linear = solver.linearisation();
      estimate = new Point(solver.solution(), 0, 0, linear.residual(), linear.residualVariance());
      points.add(estimate);
      beginSide();
    } else {
      record();
    }
  }

  private void beginSide() {
    latest = estimate;
    pointsOnSide = 0;
    step = firstStep;
    goOn(slopes);
  }

  private void record() {
    double score = solver.linearisation().residual();
    double variance = solver.linearisation().residualVariance();
    double deviance = latest.deviance() + (score * score - latest.score() * latest.score())
        / Math.sqrt(variance * latest.variance());
    if (!Double.isFinite(deviance)) {
      endSide(true);
      return;
    }
    double distance = Math.max(side * latest.root(), Math.sqrt(Math.max(0, deviance)));
    Point point = new Point(solver.solution(), side * distance, deviance, score, variance);
    if (side < 0) {
      points.addFirst(point);
    } else {
      points.addLast(point);
    }
    double[] change = Matrices.plus(point.beta(), -1, latest.beta());
    double gained = distance - side * latest.root();
    latest = point;
    step = Math.min(longestStep, step * Math.max(0.6, Math.min(2, SPACING / gained)));
    if (distance >= FAR_ENOUGH || density(point) > MOST_DENSITY_RATIO * density(estimate)) {
      endSide(false);
    } else {
      goOn(Matrices.plus(new double[change.length], 1 / Matrices.dot(covariates, change), change));
    }
  }

  private double density(Point point) {
    return Matrices.largest(equations.model().values(Parameter.DENSITY, point.beta()));
  }

  /** Takes the next step, given the slope of each coefficient in the value. */
  private void goOn(double[] along) {
    Model model = equations.model();
    double[] next = Matrices.plus(latest.beta(), side * step, along);
    for (int i = 0; i < 3 && !model.allows(next); i++) {
      step /= 2;
      next = Matrices.plus(latest.beta(), side * step, along);
    }
    double linked = model.predictor(parameter).linked(row, next, model.first(parameter));
    if (pointsOnSide++ == MOST_POINTS || !model.allows(next)
        || side > 0 && penalty.of(parameter, linked) > HOPELESS) {
      endSide(true);
    } else {
      solver = new ScoreSolver(equations, next, precision, true);
    }
  }

  private void endSide(boolean unlimited) {
    open[side < 0 ? 0 : 1] = unlimited;
    solver = null;
    if (side < 0 && estimate != null) {
      side = 1;
      beginSide();
    }
  }

  /** The coefficients of the point whose deviance is 0. */
  public double[] estimate() {
    return estimate.beta();
  }

  /** What each coefficient is multiplied by in the value. */
  public double[] covariates() {
    return covariates.clone();
  }

  /** The points, in order of the value; none if the equations could not be solved. */
  public List<Point> points() {
    return List.copyOf(points);
  }

  /** Whether the way down, and the way up, ended before the deviance had risen far. */
  public List<Boolean> open() {
    return List.of(open[0], open[1]);
  }
}
