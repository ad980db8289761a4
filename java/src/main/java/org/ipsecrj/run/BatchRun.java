package org.ipsecrj.run;

import java.util.concurrent.atomic.AtomicInteger;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.SimulationTask;

/** The next batch of a task, with an item for each simulation. */
final class BatchRun extends SharedWork {
  private final SimulationTask task;
  private final Batch batch;
  private final Replicator[] replicators;
  private final double[] proxies;
  private final AtomicInteger retries = new AtomicInteger();

  /** Takes a replicator for each thread. */
  BatchRun(SimulationTask task, Replicator[] replicators) {
    super(task.ask().size());
    this.task = task;
    this.replicators = replicators;
    batch = task.ask();
    proxies = new double[Math.multiplyExact(batch.size(), replicators[0].width())];
  }

  @Override
  void run(int simulation, int thread) {
    int again = replicators[thread].run(batch, simulation, proxies);
    if (again > 0) {
      retries.addAndGet(again);
    }
  }

  @Override
  void deliver() {
    task.tell(proxies, retries.get());
  }
}
