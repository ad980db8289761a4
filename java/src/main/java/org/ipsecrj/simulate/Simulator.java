package org.ipsecrj.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Require;
import org.ipsecrj.survey.Session;

/** Simulates a survey under a model. Threads share it, and each takes its own {@link Worker}. */
public final class Simulator {
  private final List<Session> sessions;
  private final Model model;
  private final ReachTables[] tables;
  private final Occasion[][] occasions;
  /** For each session, one cell of each kind: cells of a kind have the same detection rows. */
  private final List<List<Integer>> exemplars = new ArrayList<>();
  private final int[][] kindOfCell;

  /** Prepares what does not depend on the coefficients. */
  public Simulator(List<Session> sessions, Model model) {
    Require.that(sessions.size() == model.sessions(), "the model must cover every session");
    this.sessions = List.copyOf(sessions);
    this.model = model;
    tables = new ReachTables[sessions.size()];
    occasions = new Occasion[sessions.size()][];
    kindOfCell = new int[sessions.size()][];
    Map<Points, ReachTables> shared = new HashMap<>();
    for (int s = 0; s < tables.length; s++) {
      Points points = sessions.get(s).detectors().points();
      if (!shared.containsKey(points)) {
        shared.put(points, new ReachTables(points, model.function()));
      }
      tables[s] = shared.get(points);
      occasions[s] = Occasion.allOf(sessions.get(s).detectors());
      for (Parameter parameter : model.parameters()) {
        int units = design(parameter).units(s);
        Require.that(units == 1 || units == (parameter.equals(Parameter.NONTARGET) ? points.size()
            : sessions.get(s).habitat().size()),
            "a design needs one row for a session, or one for each of its cells or detectors");
      }
      sortCells(s);
    }
  }

  /** The model. */
  public Model model() {
    return model;
  }

  private Design design(Parameter parameter) {
    return model.predictor(parameter).design();
  }

  private void sortCells(int session) {
    Design peak = design(Parameter.PEAK);
    Design sigma = design(Parameter.SIGMA);
    List<Integer> cells = new ArrayList<>();
    Map<Long, Integer> kinds = new HashMap<>();
    kindOfCell[session] = new int[Math.max(peak.units(session), sigma.units(session))];
    for (int cell = 0; cell < kindOfCell[session].length; cell++) {
      long rows = (long) peak.row(session, cell) * sigma.rows() + sigma.row(session, cell);
      if (kinds.putIfAbsent(rows, cells.size()) == null) {
        cells.add(cell);
      }
      kindOfCell[session][cell] = kinds.get(rows);
    }
    exemplars.add(cells);
  }

  /** Works out a design point, which the model must allow. */
  public Scene at(double[] beta) {
    double[] densities = model.values(Parameter.DENSITY, beta);
    double[] peaks = model.values(Parameter.PEAK, beta);
    double[] sigmas = model.values(Parameter.SIGMA, beta);
    DensitySurface[] surfaces = new DensitySurface[sessions.size()];
    double[] nontarget =
        model.interference().isPresent() ? model.values(Parameter.NONTARGET, beta) : null;
    Conditions[] conditions = new Conditions[sessions.size()];
    for (int s = 0; s < surfaces.length; s++) {
      Design design = design(Parameter.DENSITY);
      surfaces[s] = new DensitySurface(
          sessions.get(s).habitat(), design.spread(densities, s, design.units(s)));
      Kernel[] distinct = new Kernel[exemplars.get(s).size()];
      for (int kind = 0; kind < distinct.length; kind++) {
        int cell = exemplars.get(s).get(kind);
        Hazard hazard = new Hazard(model.function(), peaks[design(Parameter.PEAK).row(s, cell)],
            sigmas[design(Parameter.SIGMA).row(s, cell)]);
        distinct[kind] = new Kernel(hazard, tables[s]);
      }
      conditions[s] = new Conditions(distinct, kindOfCell[s], nontarget == null ? null
          : design(Parameter.NONTARGET).spread(nontarget, s, sessions.get(s).detectors().size()));
    }
    return new Scene(surfaces, conditions);
  }

  /** Makes the work space of one thread. */
  public Worker newWorker() {
    return new Worker();
  }

  /** Simulates data sets one after another into the same buffers. */
  public final class Worker {
    private final Population population = new Population();
    private final CaptureProcess[] processes = new CaptureProcess[sessions.size()];
    private final Captures[] data = new Captures[sessions.size()];

    private Worker() {
      for (int s = 0; s < data.length; s++) {
        processes[s] = new CaptureProcess(sessions.get(s).detectors(), occasions[s],
            model.interference().orElse(null), CaptureProcess.EVENTS_A_PAIR);
        data[s] = new Captures();
      }
    }

    /** Returns the captures of each session, which the next call overwrites. */
    public Captures[] simulate(Scene scene, Distribution distribution, SplittableRandom random) {
      for (int s = 0; s < data.length; s++) {
        DensitySurface surface = scene.surface(s);
        surface.draw(distribution, surface.drawSize(distribution, random), random, population);
        sample(scene, s, population, random);
      }
      return data;
    }

    /** Returns the captures of a given population in one session; the next call overwrites them. */
    public Captures sample(Scene scene, int session, Population animals, SplittableRandom random) {
      processes[session].sample(animals, scene.conditions(session), random, data[session]);
      return data[session];
    }
  }
}
