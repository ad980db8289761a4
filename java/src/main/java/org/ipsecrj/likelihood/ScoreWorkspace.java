package org.ipsecrj.likelihood;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.ipsecrj.survey.Captures;

/**
 * One thread's room to score animals. It remembers the scores of recent histories, since in sparse
 * data the same few recur. A remembered score has the very digits that a new one would have.
 */
public final class ScoreWorkspace {
  private static final int REMEMBERED_VALUES = 1 << 18;

  private final CaptureHistory history = new CaptureHistory();
  private final HistoryLikelihood likelihood = new HistoryLikelihood();
  private double[] gradient = new double[0];
  /** Slots that each hold a history's digest and then the bits of its score, side by side. */
  private long[] remembered = new long[0];
  private int slots;

  /** Adds the score of each animal of a group. */
  void addScores(
      SessionTables tables, Captures data, int group, int leastDetections, double[] out) {
    begin(tables, data, group);
    while (history.next(leastDetections)) {
      int at = placeOfScore(tables);
      for (int j = 0; j < tables.size(); j++) {
        out[j] += Double.longBitsToDouble(remembered[at + j]);
      }
    }
  }

  /** Gives the score and the number of each animal of a group, in an array that is reused. */
  void forEachScore(SessionTables tables, Captures data, int group, int leastDetections,
      ObjIntConsumer<double[]> action) {
    double[] score = new double[tables.size()];
    begin(tables, data, group);
    while (history.next(leastDetections)) {
      int at = placeOfScore(tables);
      Arrays.setAll(score, j -> Double.longBitsToDouble(remembered[at + j]));
      action.accept(score, history.animal());
    }
  }

  private void begin(SessionTables tables, Captures data, int group) {
    int size = tables.size();
    if (gradient.length < size || slots == 0) {
      gradient = new double[size];
      slots = Integer.highestOneBit(REMEMBERED_VALUES / (1 + size));
      remembered = new long[slots * (1 + size)];
    }
    history.begin(tables.layout(), data, group);
  }

  /** Where the score of the present history is remembered. */
  private int placeOfScore(SessionTables tables) {
    long digest = history.digest(tables.identity());
    int at = ((int) digest & slots - 1) * (1 + gradient.length);
    if (remembered[at] != digest) {
      likelihood.log(tables, history, gradient);
      remembered[at] = digest;
      for (int j = 0; j < tables.size(); j++) {
        remembered[at + 1 + j] = Double.doubleToRawLongBits(gradient[j]);
      }
    }
    return at + 1;
  }
}
