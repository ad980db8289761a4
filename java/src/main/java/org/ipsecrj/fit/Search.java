package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ipsecrj.calibrate.Inquiry;

/**
 * An inquiry in progress, which moves only while {@link #advance} runs. So a caller can show
 * progress, or stop by walking away. Internal: R drives fits through it.
 */
public final class Search {
  private static final long NANOS_A_MILLI = 1_000_000;

  private final Inquiry inquiry;
  private final Supplier<Plan> planner;
  private final Replicator[] replicators;
  private int width;
  private BatchRun run;

  /** The plan is made only if this search comes to run simulations itself. */
  Search(Inquiry inquiry, Supplier<Plan> planner, int threads) {
    this.inquiry = inquiry;
    this.planner = planner;
    replicators = new Replicator[threads];
  }

  /** The simulations finished in the batch now asked for. */
  public int finished() {
    return run == null ? 0 : run.finished();
  }

  /** Works for about this long, or until the search ends. */
  public void advance(int millis) {
    if (replicators[0] == null) {
      Plan plan = planner.get();
      width = plan.proxy().size();
      Arrays.setAll(replicators, i -> new Replicator(plan));
    }
    long deadline = System.nanoTime() + millis * NANOS_A_MILLI;
    try (Crew crew = new Crew(replicators.length - 1)) {
      crew.start(replicators);
      while (!inquiry.done() && !crew.failed()) {
        if (run == null) {
          run = new BatchRun(inquiry.ask(), width);
        }
        crew.turnTo(run);
        if (run.done()) {
          inquiry.tell(run.proxies(), run.retries());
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
