package org.ipsecrj.fit;

import org.ipsecrj.calibrate.Calibration;

/**
 * A fit in progress, which moves only while {@link #advance} runs. So a caller can show progress,
 * or stop by walking away. Internal: R drives fits through it.
 */
public final class Search {
  private static final long NANOS_A_MILLI = 1_000_000;

  private final Calibration calibration;
  private final Replicator[] replicators;
  private final int width;
  private BatchRun run;

  Search(Calibration calibration, Plan plan, int threads) {
    this.calibration = calibration;
    width = plan.proxy().size();
    replicators = new Replicator[threads];
    for (int i = 0; i < threads; i++) {
      replicators[i] = new Replicator(plan);
    }
  }

  /** The search itself, with its record. */
  public Calibration calibration() {
    return calibration;
  }

  /** The simulations finished in the batch now asked for. */
  public int finished() {
    return run == null ? 0 : run.finished();
  }

  /** Works for about this long, or until the search ends. */
  public void advance(int millis) {
    long deadline = System.nanoTime() + millis * NANOS_A_MILLI;
    try (Crew crew = new Crew(replicators.length - 1)) {
      crew.start(replicators);
      while (!calibration.done() && !crew.failed()) {
        if (run == null) {
          run = new BatchRun(calibration.ask(), width);
        }
        crew.turnTo(run);
        if (run.done()) {
          calibration.tell(run.proxies(), run.retries());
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
