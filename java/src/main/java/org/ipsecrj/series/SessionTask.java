package org.ipsecrj.series;

import java.util.List;

/** A question that simulations of single sessions answer. */
public interface SessionTask {
  /** Whether no more simulations are wanted. */
  boolean done();

  /** The simulations wanted next. */
  List<SessionBatch> ask();

  /** Goes on, once every batch that was asked for has been added to its sums. */
  void resume();
}
