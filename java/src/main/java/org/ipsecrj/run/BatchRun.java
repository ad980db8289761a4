package org.ipsecrj.run;

import java.util.concurrent.atomic.AtomicInteger;
import org.ipsecrj.experiment.Batch;

/**
 * One batch being worked through by threads. Each simulation has its own stream and its own place
 * in the result, so who takes which changes nothing.
 */
final class BatchRun {
  private final Batch batch;
  private final int size;
  private final double[] proxies;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final AtomicInteger retries = new AtomicInteger();

  BatchRun(Batch batch, int width) {
    this.batch = batch;
    size = batch.size();
    proxies = new double[Math.multiplyExact(size, width)];
  }

  /** Runs the next simulation. Returns false if all are taken, though some may be unfinished. */
  boolean runOne(Replicator replicator) {
    int simulation = taken.get() < size ? taken.getAndIncrement() : size;
    if (simulation >= size) {
      return false;
    }
    int again = replicator.run(batch, simulation, proxies);
    if (again > 0) {
      retries.addAndGet(again);
    }
    finished.incrementAndGet();
    return true;
  }

  int finished() {
    return finished.get();
  }

  boolean done() {
    return finished() == size;
  }

  double[] proxies() {
    return proxies;
  }

  int retries() {
    return retries.get();
  }
}
