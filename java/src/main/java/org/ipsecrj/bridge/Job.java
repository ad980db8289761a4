package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.fit.Estimator;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Interference;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.model.Trait;
import org.ipsecrj.proxy.AnimalRegression;
import org.ipsecrj.proxy.ClosedPopulation;
import org.ipsecrj.proxy.DetectorRegression;
import org.ipsecrj.proxy.Disturbances;
import org.ipsecrj.proxy.EncounterRegression;
import org.ipsecrj.proxy.Frequencies;
import org.ipsecrj.proxy.Moves;
import org.ipsecrj.proxy.Neighbourliness;
import org.ipsecrj.proxy.NontargetTotals;
import org.ipsecrj.proxy.Placement;
import org.ipsecrj.proxy.Proxy;
import org.ipsecrj.proxy.Saturation;
import org.ipsecrj.proxy.SpreadRegression;
import org.ipsecrj.proxy.Statistic;
import org.ipsecrj.proxy.Summary;
import org.ipsecrj.proxy.Tally;
import org.ipsecrj.proxy.Timing;
import org.ipsecrj.proxy.TraitSummary;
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
  private int leastDetections = 1;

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

  /** Gives the latest captures a matrix of animals by traits: levels from 1, or 0 if unknown. */
  public void setLevels(int[] matrix, int traits) {
    Captures latest = captures.get(captures.size() - 1);
    int animals = matrix.length / traits;
    latest.expectTraits(animals, traits);
    for (int at = 0; at < matrix.length; at++) {
      latest.setTrait(at % animals, at / animals, matrix[at] - 1);
    }
  }

  /** Begins the model, once every session has its detectors. */
  public void setFunction(int number) {
    model = Model.constant(DetectionFunction.numbered(number), detectors.size());
  }

  /** Gives the model interference, before the predictor of NT is set. */
  public void setInterference(String kind) {
    model = model.with(Interference.valueOf(kind));
  }

  /** Gives the model a factor, with the parameter that weights its levels. */
  public void addFactor(String weights, int levels, double missing) {
    model = model.with(Trait.factor(new Parameter(weights), levels, missing));
  }

  /** Gives the model a numeric trait, with the parameters of its distribution. */
  public void addNumber(String mean, String deviation, double[] grid, double missing) {
    model = model.with(Trait.number(new Parameter(mean), new Parameter(deviation), grid, missing));
  }

  /** Puts the model's animals in groups. */
  public void setClustered() {
    model = model.clustered();
  }

  /** Sets how a parameter follows from coefficients; {@code held} is NaN where they are free. */
  public void setPredictor(
      String parameter, String link, double[] matrix, int[] extents, double[] held, double unit) {
    model = model.with(new Parameter(parameter),
        new Predictor(design(matrix, extents), Link.valueOf(link), held, unit));
  }

  /** Takes the extents of every axis for each session in turn. */
  private Design design(double[] matrix, int[] extents) {
    int[][] bySession = new int[detectors.size()][];
    int axes = extents.length / bySession.length;
    for (int s = 0; s < bySession.length; s++) {
      bySession[s] = Arrays.copyOfRange(extents, s * axes, (s + 1) * axes);
    }
    return new Design(matrix, bySession);
  }

  /** Holds a parameter at a real value. */
  public void setFixed(String parameter, double value) {
    model = model.with(new Parameter(parameter), Predictor.fixed(detectors.size(), value));
  }

  /** Adds one of the {@link Summary} proxies. */
  public void addSummary(String name) {
    statistics.add(Summary.valueOf(name));
  }

  /**
   * Adds the proxies of a regression. For those on animals, the first axis of the design is the
   * habitat cell if the job has habitats, and otherwise the animal itself.
   */
  public void addRegression(String response, double[] matrix, int[] extents, double radius) {
    Design design = design(matrix, extents);
    List<PointIndex> cells = new ArrayList<>();
    for (int session = 0; session < habitats.size(); session++) {
      cells.add(design.extent(session, Axis.CELL) > 1 ? cells(session) : null);
    }
    int traits = Math.max(0, extents.length / detectors.size() - Axis.TRAIT);
    Statistic regression = switch (response) {
      case "DETECTIONS", "DISTURBED", "NONTARGET_COUNT" ->
          new DetectorRegression(DetectorRegression.Response.valueOf(response), design);
      case "NONTARGET_TOTALS" -> new NontargetTotals(design);
      case "ENCOUNTERS" -> new EncounterRegression(design, cells, traits, detectors, radius);
      case "DEVIATIONS" -> new SpreadRegression(false, design, cells, traits);
      case "SHAPE" -> new SpreadRegression(true, design, cells, traits);
      default -> new AnimalRegression(AnimalRegression.Response.valueOf(response), design, cells);
    };
    statistics.add(regression);
  }

  /** Adds those of a {@link TraitSummary}; the grid is empty for a factor. */
  public void addTraitSummary(int trait, int levels, double[] grid) {
    statistics.add(new TraitSummary(trait, levels, grid));
  }

  /** Adds that of {@link Neighbourliness}. */
  public void addNeighbourliness(double radius) {
    statistics.add(new Neighbourliness(radius));
  }

  /** Leaves animals with fewer detections than this out of all proxies. */
  public void setLeastDetections(int count) {
    leastDetections = count;
  }

  /** Adds those of a {@link ClosedPopulation}. */
  public void addClosedPopulation(String method, boolean transformed) {
    statistics.add(new ClosedPopulation(ClosedPopulation.Method.valueOf(method), transformed));
  }

  /** Adds statistics of a pattern that no proxy follows; {@code groups} is for those that ask. */
  public void addPattern(String name, int[] groups) {
    Statistic pattern = switch (name) {
      case "frequencies" -> new Frequencies();
      case "timing" -> new Timing(groups);
      case "moves" -> new Moves();
      case "placement" -> new Placement(detectors, groups);
      case "saturation" -> new Saturation(detectors);
      case "disturbances" -> new Disturbances();
      default -> throw new IllegalStateException("no pattern is called " + name);
    };
    statistics.add(pattern);
  }

  /** Adds one of the {@link AssumptionStatistics}. */
  public void addAssumption(String first, double[] ofFirst, String second, double[] ofSecond) {
    statistics.add(AssumptionStatistics.named(first, ofFirst, second, ofSecond, detectors));
  }

  /** Adds the proxies of a job with the same detectors, as that job would compute them. */
  public void adoptProxies(Job other) {
    statistics.addAll(other.statistics);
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

  /** For some of a session's cells, from 1, the distance to the nearest other, if within reach. */
  public double[] cellGaps(int session, int[] cells, double reach) {
    Points points = habitats.get(session).cells();
    int[] near = new int[points.size()];
    return Arrays.stream(cells).mapToDouble(cell -> {
      double x = points.x(cell - 1);
      double y = points.y(cell - 1);
      return Math.sqrt(Arrays.stream(near, 0, cells(session).around(x, y, reach, near))
          .filter(other -> other != cell - 1)
          .mapToDouble(other -> points.squaredDistance(other, x, y)).min().orElse(reach * reach));
    }).toArray();
  }

  /** The proxies of the captures. */
  public double[] proxies() {
    return new Proxy(detectors, statistics, leastDetections).of(captures.toArray(new Captures[0]));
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
    return new Estimator(sessions, captures, model).statistics(statistics)
        .leastDetections(leastDetections);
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
