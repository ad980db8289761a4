package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ipsecrj.calibrate.Batch;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.proxy.Proxy;
import org.ipsecrj.simulate.Scene;
import org.ipsecrj.simulate.Simulator;
import org.ipsecrj.simulate.Streams;

/** Turns the simulations of batches into proxies, on one thread. */
final class Replicator {
  private final Plan plan;
  private final Streams streams;
  private final Simulator.Worker worker;
  private final Proxy proxy;
  private double[] point;
  private Scene scene;

  Replicator(Plan plan) {
    this.plan = plan;
    streams = new Streams(plan.seed());
    worker = plan.simulator().newWorker();
    proxy = plan.proxy().forAnotherThread();
  }

  /** Writes one simulation's proxies in their place, and returns the attempts made again. */
  int run(Batch batch, int simulation, double[] out) {
    double[] wanted = batch.points()[batch.point(simulation)];
    if (!Arrays.equals(wanted, point)) {
      scene = plan.sceneAt(wanted);
      point = wanted;
    }
    int at = simulation * proxy.size();
    if (scene == null) {
      out[at] = Double.NaN;
      return 0;
    }
    Distribution distribution = plan.distributionOf(batch);
    SplittableRandom random = streams.of(batch.stage(), batch.replicate(simulation));
    int attempts = 1;
    while (!proxy.compute(worker.simulate(scene, distribution, random), out, at)
        && attempts < plan.attempts()) {
      attempts++;
    }
    return attempts - 1;
  }
}
