package org.ipsecrj.score;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Interference;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.SessionModel;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Session;

/**
 * The auxiliary likelihood of a whole survey: a sum over its sessions, at a cost in proportion to
 * their number. Its nodes suit the coefficients near some that it is given. For one thread.
 */
public final class AuxiliaryLikelihood {
  private static final int KEPT_TABLES = 48;
  private static final double NUDGE = 1e-4;
  private static final double EFFORT_NUDGE = 0.01;

  private final SeriesData data;
  private final Use use;
  private final Closure[] closures;
  private final CovariateGrid[] grids;
  private final SessionLayout[] layouts;
  private final Map<List<Object>, Quadrature> quadratures = new HashMap<>();
  private final Map<List<Object>, SessionLayout> sharedLayouts = new HashMap<>();
  private final Map<List<Object>, SessionTables> tables = new LinkedHashMap<>(16, 1, true);

  /** What the likelihood is for. */
  public enum Use {
    /** The proxies of a fit. All of a session's detectors are open for its mean time. */
    FIT,
    /** Comparing models. Each detector has its own time open, and the nodes are closer. */
    COMPARISON,
    /** Proxies that depend on no data but those being scored. No detector closes. */
    REFERENCE
  }

  /** Lays out nodes that suit these coefficients. */
  public AuxiliaryLikelihood(SeriesData data, Use use, double[] beta) {
    this.data = data;
    this.use = use;
    closures = new Closure[data.size()];
    grids = new CovariateGrid[data.size()];
    layouts = new SessionLayout[data.size()];
    for (int s = 0; s < layouts.length; s++) {
      closures[s] = new Closure(data.session(s).detectors(),
          data.model().interference().orElse(null),
          use == Use.REFERENCE ? new Captures() : data.captures(s));
      grids[s] = new CovariateGrid(data.models().get(s).model(), 0);
    }
    adapt(beta);
  }

  /**
   * Lays out new nodes wherever the old do not suit these coefficients, and says if any did not.
   */
  boolean adapt(double[] beta) {
    double detections = switch (use) {
      case FIT -> data.typicalDetections();
      case COMPARISON -> 4 * data.typicalDetections() + 4;
      case REFERENCE -> 1;
    };
    boolean changed = false;
    Map<List<Object>, Resolution> resolutions = new HashMap<>();
    for (int s = 0; s < layouts.length; s++) {
      SessionModel own = data.models().get(s);
      double[] theta = own.local(beta);
      double[] ofDetection = theta.clone();
      Arrays.fill(ofDetection, 0, own.model().first(Parameter.PEAK), 0);
      List<Object> key = List.of(own.structure(), DoubleBuffer.wrap(ofDetection));
      if (!resolutions.containsKey(key)) {
        resolutions.put(key, Resolution.of(own.model(), grids[s], theta, detections));
      }
      if (layouts[s] == null || !layouts[s].resolution().serves(resolutions.get(key))) {
        layouts[s] = layout(s, resolutions.get(key),
            use == Use.COMPARISON ? closures[s].observedEffort() : closures[s].meanEffort(1));
        changed = true;
      }
    }
    quadratures.clear();
    sharedLayouts.clear();
    return changed;
  }

  private SessionLayout layout(int s, Resolution resolution, double[] effort) {
    Session session = data.session(s);
    Detectors detectors = session.detectors();
    List<Object> ground = List.of(session.habitat().cells(), session.habitat().spacing(),
        detectors.points(), resolution.step(), resolution.reach(), resolution.near());
    if (!quadratures.containsKey(ground)) {
      quadratures.put(ground, new Quadrature(session.habitat(), detectors.points(), resolution));
    }
    double[] trials = new double[effort.length];
    for (int at = 0; at < trials.length; at++) {
      trials[at] = detectors.trials(at % detectors.size(), at / detectors.size());
    }
    SessionModel own = data.models().get(s);
    List<Object> key = List.of(quadratures.get(ground), detectors.type(),
        DoubleBuffer.wrap(effort), DoubleBuffer.wrap(trials), own.structure());
    if (!sharedLayouts.containsKey(key)) {
      sharedLayouts.put(key,
          new SessionLayout(detectors, own.model(), effort, resolution, quadratures.get(ground)));
    }
    return sharedLayouts.get(key);
  }

  /** The data and the model. */
  public SeriesData data() {
    return data;
  }

  /** Whether this is the likelihood of the model itself, as it is where no detector closes. */
  public boolean isExact() {
    Model model = data.model();
    return Arrays.stream(closures).noneMatch(Closure::any) && !model.isClustered()
        && model.function() == HazardCurve.smooth(model.function()) && data.leastDetections() == 1
        && model.interference().orElse(null) != Interference.DEPENDENT;
  }

  private SessionLikelihood at(int s, SessionLayout layout, double[] theta) {
    SessionModel own = data.models().get(s);
    Model model = own.model();
    // Tables do not depend on a factor in density, or on NT.
    double[] shared = theta.clone();
    double logFactor = own.scalesDensity() ? theta[0] : 0;
    Arrays.fill(shared, 0, own.scalesDensity() ? 1 : 0, 0);
    DisturbanceLikelihood disturbance = null;
    if (model.interference().isPresent()) {
      int first = model.first(Parameter.NONTARGET);
      Arrays.fill(shared, first, first + model.predictor(Parameter.NONTARGET).size(), 0);
      disturbance =
          new DisturbanceLikelihood(data.session(s).detectors(), model, theta, closures[s]);
    }
    List<Object> key = List.of(layout, DoubleBuffer.wrap(shared));
    if (!tables.containsKey(key)) {
      if (tables.size() == KEPT_TABLES) {
        tables.remove(tables.keySet().iterator().next());
      }
      tables.put(key, new SessionTables(layout, shared));
    }
    return new SessionLikelihood(tables.get(key), logFactor, disturbance, data.leastDetections());
  }

  /** Returns the log likelihood of some sessions, and adds its gradient. */
  double log(double[] beta, int[] sessions, double[] gradient) {
    double log = 0;
    for (int s : sessions) {
      SessionModel own = data.models().get(s);
      double[] local = new double[own.size()];
      log += at(s, layouts[s], own.local(beta)).log(data.captures(s), local);
      own.addGradient(local, gradient);
    }
    return log;
  }

  /** Returns the log likelihood, less a constant, and adds its gradient. */
  public double log(double[] beta, double[] gradient) {
    return log(beta, IntStream.range(0, data.size()).toArray(), gradient);
  }

  /** The observed information, from differences of each session's gradient. */
  DMatrixRMaj information(double[] beta) {
    DMatrixRMaj information = new DMatrixRMaj(beta.length, beta.length);
    for (int s = 0; s < layouts.length; s++) {
      SessionModel own = data.models().get(s);
      int size = own.size();
      double[] theta = own.local(beta);
      double[] units = own.model().units(theta);
      double[] here = new double[size];
      double[] there = new double[size];
      double[] local = new double[size * size];
      at(s, layouts[s], theta).log(data.captures(s), here);
      for (int j = 0; j < size; j++) {
        double[] nudged = theta.clone();
        nudged[j] += NUDGE * units[j];
        if (!own.model().allowsEmpty(nudged)) {
          nudged[j] -= 2 * NUDGE * units[j];
        }
        at(s, layouts[s], nudged).log(data.captures(s), there);
        for (int k = 0; k < size; k++) {
          double half = (here[k] - there[k]) / (nudged[j] - theta[j]) / 2;
          local[j * size + k] += half;
          local[k * size + j] += half;
        }
      }
      own.addMatrix(local, information.data, beta.length);
    }
    return information;
  }

  /**
   * The proxies of each session: its score at these coefficients.
   *
   * @param radii for each parameter of clusters that is estimated, the radius of its proxy
   */
  public List<SessionScore> scores(double[] beta, Map<Parameter, Double> radii) {
    List<SessionScore> scores = new ArrayList<>();
    for (int s = 0; s < layouts.length; s++) {
      SessionModel own = data.models().get(s);
      double[] theta = own.local(beta);
      SessionLikelihood likelihood = at(s, layouts[s], theta);
      double[] slopes = new double[theta.length];
      if (use == Use.FIT && closures[s].any()) {
        double[] here = new double[theta.length];
        likelihood.log(data.captures(s), here);
        SessionLayout busier = layout(
            s, layouts[s].resolution(), closures[s].meanEffort(Math.exp(EFFORT_NUDGE)));
        at(s, busier, theta).log(data.captures(s), slopes);
        for (int j = 0; j < slopes.length; j++) {
          slopes[j] = (slopes[j] - here[j]) / EFFORT_NUDGE;
        }
      }
      double[] ofCoefficient = new double[theta.length];
      for (int j = 0; j < theta.length; j++) {
        ofCoefficient[j] = radii.getOrDefault(own.model().owner(j), 0.0);
      }
      scores.add(new SessionScore(likelihood, closures[s], slopes, ofCoefficient, data.animals(s)));
    }
    return scores;
  }
}
