package org.ipsecrj.bridge;

import java.util.function.Supplier;
import org.ipsecrj.refusal.Interruption;

/**
 * An answer that is worked out on a thread of its own. R cannot be interrupted while it is in a
 * call of Java, so it asks for the answer in one short call after another.
 */
final class PendingAnswer {
  private static final byte[] NOT_YET = new byte[0];
  /** Longer than a step of a task, so that one wait is usually enough. */
  private static final int MILLIS_A_WAIT = 200;
  /** Work that has not come to an {@link Interruption#check} by then is left to end by itself. */
  private static final int MILLIS_TO_STOP = 500;

  private final Thread thread;
  private volatile byte[] answer = NOT_YET;
  private volatile Throwable failure;

  PendingAnswer(Supplier<byte[]> work) {
    thread = new Thread(() -> answer = work.get(), "ipsecrj");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((own, thrown) -> failure = thrown);
    thread.start();
  }

  /** Waits a little, and gives the answer, or no bytes. Throws whatever the work threw. */
  byte[] await() throws InterruptedException {
    thread.join(MILLIS_A_WAIT);
    if (thread.isAlive()) {
      return NOT_YET;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return answer;
  }

  /** Stops the work, if it is still going on. */
  void cancel() throws InterruptedException {
    thread.interrupt();
    thread.join(MILLIS_TO_STOP);
  }
}
