package org.ipsecrj.run;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Numbered items that threads work through. Each item has its own random stream and its own place
 * in the result, so who takes which changes nothing.
 */
abstract class SharedWork {
  private final int size;
  private final AtomicInteger taken = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();

  SharedWork(int size) {
    this.size = size;
  }

  /** Does an item, with the work space of a thread. */
  abstract void run(int item, int thread);

  /** Hands the result to whoever asked for it, once all is done. */
  abstract void deliver();

  /** Does the next item. Returns false if all are taken, though some may be unfinished. */
  final boolean runOne(int thread) {
    int item = taken.get() < size ? taken.getAndIncrement() : size;
    if (item >= size) {
      return false;
    }
    run(item, thread);
    finished.incrementAndGet();
    return true;
  }

  final int size() {
    return size;
  }

  final int finished() {
    return finished.get();
  }

  final boolean done() {
    return finished() == size;
  }
}
