package org.ipsecrj.score;

import org.ipsecrj.survey.Captures;

/**
 * One thread's room to score animals. It remembers the scores of recent histories, since in sparse
 * data the same few recur. A remembered score has the very digits that a new one would have.
 */
public final class ScoreWorkspace {
  private static final int REMEMBERED_VALUES = 1 << 19;

  private final CaptureHistory history = new CaptureHistory();
  private final HistoryLikelihood likelihood = new HistoryLikelihood();
  private double[] gradient = new double[0];
  private long[] digests = new long[0];
  private double[] remembered = new double[0];

  /** Adds the score of each animal. */
  void addScores(SessionTables tables, Captures data, int leastDetections, double[] out) {
    int size = tables.size();
    if (gradient.length < size || digests.length == 0) {
      gradient = new double[Math.max(1, size)];
      digests = new long[Integer.highestOneBit(REMEMBERED_VALUES / gradient.length)];
      remembered = new double[digests.length * gradient.length];
    }
    history.begin(tables.layout(), data);
    while (history.next(leastDetections)) {
      long digest = history.digest(tables.identity());
      int slot = (int) digest & digests.length - 1;
      if (digests[slot] != digest) {
        likelihood.log(tables, history, gradient);
        System.arraycopy(gradient, 0, remembered, slot * gradient.length, size);
        digests[slot] = digest;
      }
      for (int j = 0; j < size; j++) {
        out[j] += remembered[slot * gradient.length + j];
      }
    }
  }
}
