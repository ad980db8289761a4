package org.ipsecrj.bridge;

import java.util.Arrays;
import org.ipsecrj.calibrate.Batch;
import org.ipsecrj.fit.Replicator;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.simulate.Population;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.PointIndex;

/**
 * The engine's parts of a simulation, one by one, for fits in which R does the others. The batch
 * comes from R, so these steps need not be in the process that holds the search.
 */
public final class Steps implements AutoCloseable {
  private Job job;
  private Replicator replicator;
  private Captures[] data;
  private Batch batch;

  /** Prepares to take steps for a run. */
  public Steps(Job job, Run run) {
    this.job = job;
    replicator = run.estimator().replicator();
    data = new Captures[job.model().sessions()];
  }

  /** Turns to a batch, in the form that {@link Run#ask} gives. */
  public void setBatch(double[] form) {
    batch = Batches.read(form, job.model().size());
  }

  /** Turns to a simulation. Returns a seed for R, or -1 if its design point is impossible. */
  public int begin(int simulation) {
    return replicator.begin(batch, simulation) ? replicator.outsideSeed(batch, simulation) : -1;
  }

  /** A parameter's real value at a design point, for each row that a session gave its design. */
  public double[] values(int point, String name, int session) {
    Parameter parameter = new Parameter(name);
    Design design = job.model().predictor(parameter).design();
    return design.spread(
        job.model().values(parameter, batch.points()[point]), session, design.units(session));
  }

  /** Draws the number of animals in a session. */
  public int size(int session) {
    return replicator.drawSize(session);
  }

  /** Draws a session's population, in the form of {@link Records#write(Population)}. */
  public double[] population(int session) {
    return Records.write(replicator.drawPopulation(session));
  }

  /** Draws every session's population and captures, and keeps the captures. */
  public void simulate() {
    Captures[] drawn = replicator.simulate();
    data = Arrays.copyOf(drawn, drawn.length);
  }

  /** Draws the captures of animals at these places, and keeps them. */
  public void sample(int session, double[] x, double[] y) {
    PointIndex cells = job.cells(session);
    Population animals = new Population();
    for (int i = 0; i < x.length; i++) {
      animals.add(x[i], y[i], cells.nearest(x[i], y[i]));
    }
    data[session] = replicator.sample(session, animals);
  }

  /** The captures kept for a session, as {@link Records}. */
  public int[] captures(int session) {
    return Records.write(data[session]);
  }

  /** The levels of a trait, from 1 or 0 if unknown, of those animals (from 1) in the captures. */
  public int[] levels(int session, int trait, int[] animals) {
    int[] levels = new int[animals.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = data[session].trait(animals[i] - 1, trait) + 1;
    }
    return levels;
  }

  /** Keeps captures that R drew. */
  public void setCaptures(int session, int[] records) {
    data[session] = Records.read(records, job.detectors(session));
  }

  /** The engine's proxies of the captures kept. */
  public double[] proxies() {
    return replicator.proxies(data);
  }

  /** Lets go of everything now, since R may not collect its reference for a long time. */
  @Override
  public void close() {
    job = null;
    replicator = null;
    data = null;
  }
}
