package org.ipsecrj.fit;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.ipsecrj.calibrate.Batch;

/**
 * One batch being worked through by threads, in spells of limited length. Each simulation has its
 * own stream and its own place in the result, so who takes which changes nothing. No thread
 * outlives a spell.
 */
final class BatchRun implements Thread.UncaughtExceptionHandler {
  private final Batch batch;
  private final double[] proxies;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger retries = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  BatchRun(Batch batch, int width) {
    this.batch = batch;
    proxies = new double[Math.multiplyExact(batch.size(), width)];
  }

  /** Works, with a thread for each replicator, until done or until a {@code nanoTime}. */
  void work(Replicator[] replicators, long deadline) {
    Thread[] helpers = new Thread[Math.min(replicators.length, batch.size() - finished()) - 1];
    try {
      for (int i = 0; i < helpers.length; i++) {
        helpers[i] = new Thread(new Spell(replicators[i + 1], deadline), "ipsecrj");
        helpers[i].setDaemon(true);
        helpers[i].setUncaughtExceptionHandler(this);
        helpers[i].start();
      }
      new Spell(replicators[0], deadline).run();
    } catch (RuntimeException | Error thrown) {
      uncaughtException(Thread.currentThread(), thrown);
    }
    awaitAll(helpers);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    failure.compareAndSet(null, thrown);
  }

  private void awaitAll(Thread[] helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper != null && helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException exception) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The number of simulations finished, between spells. */
  int finished() {
    return Math.min(next.get(), batch.size());
  }

  boolean done() {
    return finished() == batch.size();
  }

  double[] proxies() {
    return proxies;
  }

  int retries() {
    return retries.get();
  }

  /** One thread's part of a spell. It runs at least one simulation, if any is left. */
  private final class Spell implements Runnable {
    private final Replicator replicator;
    private final long deadline;

    Spell(Replicator replicator, long deadline) {
      this.replicator = replicator;
      this.deadline = deadline;
    }

    @Override
    public void run() {
      int again = 0;
      do {
        int simulation = next.getAndIncrement();
        if (simulation >= batch.size()) {
          break;
        }
        again += replicator.run(batch, simulation, proxies);
      } while (failure.get() == null && System.nanoTime() - deadline < 0);
      retries.addAndGet(again);
    }
  }
}
