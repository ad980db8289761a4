package org.ipsecrj.run;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipsecrj.experiment.SimulationTask;

/**
 * A task in progress, which moves only while {@link #advance} runs. So a caller can show
 * progress, or stop by walking away. Internal: R drives fits through it.
 */
public final class TaskRunner {
  private static final long NANOS_A_MILLI = 1_000_000;

  private final SimulationTask task;
  private final Supplier<SimulationSettings> settingsMaker;
  private final Replicator[] replicators;
  private int width;
  private BatchRun run;

  /** The settings are made only if this runner comes to run simulations itself. */
  public TaskRunner(SimulationTask task, Supplier<SimulationSettings> settingsMaker, int threads) {
    this.task = task;
    this.settingsMaker = settingsMaker;
    replicators = new Replicator[threads];
  }

  /** The simulations finished in the batch now asked for. */
  public int finished() {
    return run == null ? 0 : run.finished();
  }

  /** Works for about this long, or until the task is done. */
  public void advance(int millis) {
    if (replicators[0] == null) {
      SimulationSettings settings = settingsMaker.get();
      width = settings.proxy().size();
      Arrays.setAll(replicators, i -> new Replicator(settings));
    }
    long deadline = System.nanoTime() + millis * NANOS_A_MILLI;
    try (ThreadPool pool = new ThreadPool(replicators.length - 1)) {
      pool.start(replicators);
      while (!task.done() && !pool.failed()) {
        if (run == null) {
          run = new BatchRun(task.ask(), width);
        }
        pool.turnTo(run);
        if (run.done()) {
          task.tell(run.proxies(), run.retries());
          run = null;
        } else if (!run.runOne(replicators[0])) {
          Thread.yield();
        }
        if (System.nanoTime() - deadline >= 0) {
          return;
        }
      }
    }
  }
}
