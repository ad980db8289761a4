package org.ipsecrj.score;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.SessionModel;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;

/**
 * What a fitted model says of the animals of one stratum, place by place: their chance of going
 * undetected, the effective sampling area, and where those that were detected live. A detector that
 * was filled or disturbed counts as open for part of that occasion. For one thread.
 */
public final class FittedStratum {
  private final SessionModel own;
  private final int coefficients;
  private final Captures captures;
  private final double cellArea;
  private final SessionTables tables;

  /**
   * A number, with its gradient in the coefficients of the whole model.
   *
   * @param value the number
   * @param gradient its gradient
   */
  public record Estimate(double value, double[] gradient) {
  }

  /**
   * A session's captures, with a factor for the time that its closed detectors were open.
   *
   * @param session the session
   * @param captures its captures, real or simulated
   * @param openFactor the factor
   */
  public record Occupancy(int session, Captures captures, double openFactor) {
  }

  /** Takes the places at which to work; each has the covariates of the nearest cell of the mask. */
  public FittedStratum(SeriesData data, Occupancy given, int group, double[] beta, Points places) {
    own = data.strata().get(given.session() * data.model().groups() + group);
    coefficients = beta.length;
    captures = given.captures();
    Session survey = data.session(given.session());
    cellArea = survey.habitat().cellArea();
    Model model = own.model();
    double[] theta = own.local(beta);
    CovariateGrid grid = new CovariateGrid(model, 0);
    Closure closure = new Closure(survey.detectors(), model.interference().orElse(null), captures);
    SessionLayout layout = new SessionLayout(survey.detectors(), model, grid,
        closure.observedEffort(given.openFactor()),
        Resolution.of(model, grid, theta, 1).unthinned(),
        new Quadrature(survey.habitat(), places));
    tables = new SessionTables(layout, theta).given(captures);
  }

  private int places() {
    return tables.layout().quadrature().size();
  }

  private double[] inWhole(double[] local) {
    double[] whole = new double[coefficients];
    own.addGradient(Arrays.copyOf(local, own.size()), whole);
    return whole;
  }

  /** At each place, the probability that an animal is never detected. */
  public double[] undetected() {
    double[] chances = new double[places()];
    for (int c = 0; c < tables.classes().size(); c++) {
      Undetected undetected = tables.undetected(c);
      for (int node = 0; node < chances.length; node++) {
        chances[node] += Math.exp(tables.classes().logWeight(c) + undetected.log(node));
      }
    }
    return chances;
  }

  /** The expected number of animals detected, were each place a cell of the mask. */
  public Estimate detected() {
    double[] sums = tables.detected(1);
    return new Estimate(sums[own.size()], inWhole(sums));
  }

  /**
   * The effective sampling area of each animal detected, in hectares, averaged over any traits that
   * are not known. That of an animal with none known is given for the number -1.
   */
  public Map<Integer, Estimate> areas() {
    double[][] ofClasses = new double[tables.classes().size()][];
    Arrays.setAll(ofClasses, this::area);
    CaptureHistory history = new CaptureHistory();
    history.setSingle(tables.layout(), 0, 0);
    Map<Integer, Estimate> areas = new LinkedHashMap<>();
    areas.put(-1, meanArea(ofClasses, history.levels()));
    history.begin(tables.layout(), captures, own.group());
    while (history.next(1)) {
      areas.put(history.animal(), meanArea(ofClasses, history.levels()));
    }
    return areas;
  }

  /** The gradient of a class's area, and after it that area. */
  private double[] area(int number) {
    double[] sums = new double[own.size() + 1];
    Undetected undetected = tables.undetected(number);
    for (int node = 0; node < places(); node++) {
      double missed = Math.exp(undetected.log(node));
      sums[own.size()] += cellArea * (1 - missed);
      undetected.addGradient(node, -cellArea * missed, sums, tables.firstOfDetection());
    }
    return sums;
  }

  private Estimate meanArea(double[][] ofClasses, int[] levels) {
    TraitClasses classes = tables.classes();
    int size = own.size();
    double total = Double.MIN_NORMAL;
    double sum = 0;
    double[] weights = new double[ofClasses.length];
    for (int c = 0; c < weights.length; c++) {
      weights[c] = classes.admits(c, levels) ? Math.exp(classes.logWeight(c)) : 0;
      total += weights[c];
      sum += weights[c] * ofClasses[c][size];
    }
    double[] gradient = new double[size];
    for (int c = 0; c < weights.length; c++) {
      for (int j = 0; j < size; j++) {
        gradient[j] += weights[c] / total
            * (ofClasses[c][j] + (ofClasses[c][size] - sum / total) * classes.slopes(c)[j]);
      }
    }
    return new Estimate(sum / total, inWhole(gradient));
  }

  /**
   * For each animal detected, adds the probability that it lives in a cell about each place.
   *
   * @param onMask the same stratum at the cells of the mask, over which each sums to 1
   * @param sums where to add those of each animal; null if it is not wanted
   */
  public void addCentres(FittedStratum onMask, IntFunction<double[]> sums) {
    CaptureHistory history = new CaptureHistory();
    HistoryLikelihood likelihood = new HistoryLikelihood();
    history.begin(tables.layout(), captures, own.group());
    while (history.next(1)) {
      double[] out = sums.apply(history.animal());
      if (out != null) {
        double logTotal = likelihood.log(onMask.tables, history, new double[own.size()]);
        likelihood.addByNode(tables, history, logTotal, out);
      }
    }
  }
}
