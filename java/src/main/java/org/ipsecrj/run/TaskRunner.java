package org.ipsecrj.run;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ipsecrj.experiment.SimulationTask;

/**
 * A task in progress, which moves only while {@link #advance} runs. So a caller can show
 * progress, or stop by walking away. Internal: R drives fits through it.
 */
public final class TaskRunner {
  private static final long NANOS_A_MILLI = 1_000_000;

  private final BooleanSupplier done;
  private final Supplier<SharedWork> next;
  private final int threads;
  private SharedWork work;

  TaskRunner(BooleanSupplier done, Supplier<SharedWork> next, int threads) {
    this.done = done;
    this.next = next;
    this.threads = threads;
  }

  /** Runs a task that simulates all sessions together. */
  public static TaskRunner of(SimulationTask task, SimulationSettings settings, int threads) {
    Replicator[] replicators = new Replicator[threads];
    Arrays.setAll(replicators, i -> new Replicator(settings));
    return new TaskRunner(task::done, () -> new BatchRun(task, replicators), threads);
  }

  /** The items finished in the work now asked for. */
  public int finished() {
    return work == null ? 0 : work.finished();
  }

  /** The items in that work, if it has begun. */
  public int asked() {
    return work == null ? 0 : work.size();
  }

  /** Works for about this long, or until the task is done. */
  public void advance(int millis) {
    long deadline = System.nanoTime() + millis * NANOS_A_MILLI;
    try (ThreadPool pool = new ThreadPool(threads - 1)) {
      pool.start();
      while (!done.getAsBoolean() && !pool.failed()) {
        if (work == null) {
          work = next.get();
        }
        pool.turnTo(work);
        if (work.done()) {
          work.deliver();
          work = null;
        } else if (!work.runOne(0)) {
          Thread.yield();
        }
        if (System.nanoTime() - deadline >= 0) {
          return;
        }
      }
    }
  }
}
