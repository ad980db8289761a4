package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.calibrate.Batch;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.proxy.Proxy;
import org.ipsecrj.simulate.Population;
import org.ipsecrj.simulate.Scene;
import org.ipsecrj.simulate.Simulator;
import org.ipsecrj.simulate.Streams;
import org.ipsecrj.survey.Captures;

/**
 * Runs the simulations of batches on one thread: whole, or step by step for a caller who does some
 * of the steps by other means. Internal.
 */
public final class Replicator {
  private final Plan plan;
  private final Streams streams;
  private final Simulator.Worker worker;
  private final Proxy proxy;
  private double[] point;
  private Scene scene;
  private Distribution distribution;
  private SplittableRandom random;

  Replicator(Plan plan) {
    this.plan = plan;
    streams = new Streams(plan.seed());
    worker = plan.simulator().newWorker();
    proxy = plan.proxy().forAnotherThread();
  }

  /** Writes one simulation's proxies in their place, and returns the attempts made again. */
  int run(Batch batch, int simulation, double[] out) {
    int at = simulation * proxy.size();
    if (!begin(batch, simulation)) {
      Arrays.fill(out, at, at + proxy.size(), Double.NaN);
      return 0;
    }
    int attempts = 1;
    while (!proxy.compute(simulate(), out, at) && attempts < plan.attempts()) {
      attempts++;
    }
    return attempts - 1;
  }

  /** Turns to a simulation. Returns false if the model does not allow its design point. */
  public boolean begin(Batch batch, int simulation) {
    double[] wanted = batch.points()[batch.point(simulation)];
    if (!Arrays.equals(wanted, point)) {
      scene = plan.sceneAt(wanted);
      point = wanted;
    }
    distribution = plan.distributionOf(batch);
    random = streams.of(batch.stage(), batch.replicate(simulation));
    return scene != null;
  }

  /** A seed that belongs to a simulation, for random numbers that are drawn elsewhere. */
  public int outsideSeed(Batch batch, int simulation) {
    return streams.of(-batch.stage(), batch.replicate(simulation)).nextInt(Integer.MAX_VALUE);
  }

  /** Draws every session's population and captures. */
  public Captures[] simulate() {
    return worker.simulate(scene, distribution, random);
  }

  /** Draws the number of animals in a session. */
  public int drawSize(int session) {
    return scene.surface(session).drawSize(distribution, random);
  }

  /** Draws a session's population. */
  public Population drawPopulation(int session) {
    Population animals = new Population();
    scene.draw(session, distribution, random, animals);
    return animals;
  }

  /** Draws the captures of a population. */
  public Captures sample(int session, Population animals) {
    return worker.sample(scene, session, animals, random);
  }

  /** The engine's proxies of a data set. */
  public double[] proxies(Captures[] data) {
    return proxy.of(data);
  }
}
