package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Interference;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.proxy.AnimalRegression;
import org.ipsecrj.proxy.ClosedPopulation;
import org.ipsecrj.proxy.DetectorRegression;
import org.ipsecrj.proxy.Proxy;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.proxy.Summary;
import org.ipsecrj.proxy.Tally;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.DetectorType;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;

/** A survey, a model and proxies, as R hands them over piece by piece. Indices count from 0. */
public final class Job implements AutoCloseable {
  private final List<Detectors> detectors = new ArrayList<>();
  private final List<Habitat> habitats = new ArrayList<>();
  private final List<Captures> captures = new ArrayList<>();
  private final List<Statistic> statistics = new ArrayList<>();
  private final Map<Habitat, PointIndex> indices = new IdentityHashMap<>();
  private Model model;

  /** Adds the detectors of the next session. */
  public void addDetectors(
      String type, double[] x, double[] y, int occasions, double[] usage, int binomN) {
    detectors.add(
        new Detectors(DetectorType.valueOf(type), new Points(x, y), occasions, usage, binomN));
  }

  /** Adds the habitat of the next session. */
  public void addHabitat(double[] x, double[] y, double spacing) {
    habitats.add(new Habitat(new Points(x, y), spacing));
  }

  /** Gives the next session the habitat of an earlier one. */
  public void repeatHabitat(int session) {
    habitats.add(habitats.get(session));
  }

  /** Adds the captures of the next session, in the form of {@link Records}. */
  public void addCaptures(int[] records) {
    captures.add(Records.read(records, detectors.get(captures.size())));
  }

  /** Begins the model, once every session has its detectors. */
  public void setFunction(int number) {
    model = Model.constant(DetectionFunction.numbered(number), detectors.size());
  }

  /** Gives the model interference, before the predictor of NT is set. */
  public void setInterference(String kind) {
    model = model.with(Interference.valueOf(kind));
  }

  /** Sets how a parameter follows from coefficients; {@code held} is NaN where they are free. */
  public void setPredictor(
      String parameter, String link, double[] matrix, int[] unitsBySession, double[] held) {
    model = model.with(new Parameter(parameter),
        new Predictor(new Design(matrix, unitsBySession), Link.valueOf(link), held));
  }

  /** Holds a parameter at a real value. */
  public void setFixed(String parameter, double value) {
    model = model.with(new Parameter(parameter), Predictor.fixed(detectors.size(), value));
  }

  /** Adds one of the {@link Summary} proxies. */
  public void addSummary(String name) {
    statistics.add(Summary.valueOf(name));
  }

  /** Adds the proxies of a {@link DetectorRegression}. */
  public void addDetectorRegression(String response, double[] matrix, int[] unitsBySession) {
    statistics.add(new DetectorRegression(
        DetectorRegression.Response.valueOf(response), new Design(matrix, unitsBySession)));
  }

  /** Adds those of an {@link AnimalRegression}, whose rows are cells if the job has habitats. */
  public void addAnimalRegression(String response, double[] matrix, int[] unitsBySession) {
    List<PointIndex> cells = new ArrayList<>();
    for (int session = 0; session < habitats.size(); session++) {
      cells.add(cells(session));
    }
    statistics.add(new AnimalRegression(
        AnimalRegression.Response.valueOf(response), new Design(matrix, unitsBySession), cells));
  }

  /** Adds those of a {@link ClosedPopulation}. */
  public void addClosedPopulation(String method, boolean transformed) {
    statistics.add(new ClosedPopulation(ClosedPopulation.Method.valueOf(method), transformed));
  }

  /** Drops the proxies added so far. */
  public void clearProxies() {
    statistics.clear();
  }

  /** The habitat cell of a session that is nearest to each place, numbered from 1. */
  public int[] nearestCells(int session, double[] x, double[] y) {
    PointIndex index = cells(session);
    int[] cells = new int[x.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = index.nearest(x[i], y[i]) + 1;
    }
    return cells;
  }

  /** The proxies of the captures. */
  public double[] proxies() {
    return new Proxy(detectors, statistics).of(captures.toArray(new Captures[0]));
  }

  /** The RPSV of a session. */
  public double rpsv(int session) {
    return tally(session).rpsv();
  }

  /**
   * A matrix with a row for each of a session's animals: the x and y of its centroid, and its RPSV.
   * What an animal has too few detections for is NaN.
   */
  public double[] describeAnimals(int session, int animals) {
    Tally tally = tally(session);
    double[] matrix = new double[3 * animals];
    Arrays.fill(matrix, Double.NaN);
    for (int j = 0; j < tally.individuals(); j++) {
      int animal = tally.animal(j);
      matrix[animal] = tally.x(animal);
      matrix[animals + animal] = tally.y(animal);
      matrix[2 * animals + animal] = tally.rpsv(animal);
    }
    return matrix;
  }

  private Tally tally(int session) {
    Tally tally = new Tally(detectors.get(session));
    tally.count(captures.get(session));
    return tally;
  }

  Detectors detectors(int session) {
    return detectors.get(session);
  }

  Habitat habitat(int session) {
    return habitats.get(session);
  }

  PointIndex cells(int session) {
    Habitat habitat = habitats.get(session);
    if (!indices.containsKey(habitat)) {
      indices.put(habitat, new PointIndex(habitat.cells()));
    }
    return indices.get(habitat);
  }

  Model model() {
    return model;
  }

  Estimator estimator() {
    List<Session> sessions = new ArrayList<>();
    for (int s = 0; s < detectors.size(); s++) {
      sessions.add(new Session(detectors.get(s), habitats.get(s)));
    }
    return new Estimator(sessions, captures, model).statistics(statistics);
  }

  /** Lets go of everything now, since R may not collect its reference for a long time. */
  @Override
  public void close() {
    detectors.clear();
    habitats.clear();
    captures.clear();
    statistics.clear();
    indices.clear();
    model = null;
  }
}
