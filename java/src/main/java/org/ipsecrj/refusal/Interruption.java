package org.ipsecrj.refusal;

import java.util.concurrent.CancellationException;

/** Lets a long computation be given up. Its loops check this far more than once a second. */
public final class Interruption {
  private Interruption() {
  }

  /** Throws {@link CancellationException} if this thread has been interrupted. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
  }
}
