package org.ipsecrj.pattern;

import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/**
 * How unequally the recaptures fall among the animals of each session: the number of pairs of
 * recaptures that are of one animal, over the number that equal animals would give.
 */
public final class DetectionInequality implements Statistic {
  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double pairs = 0;
    double expected = 0;
    for (CaptureTotals totals : sessions) {
      for (int j = 0; j < totals.individuals(); j++) {
        double recaptures = totals.detections(totals.animal(j)) - 1;
        pairs += recaptures * (recaptures - 1);
      }
      double all = totals.detections() - totals.individuals();
      expected += all * (all - 1) / Math.max(1, totals.individuals());
    }
    out[at] = pairs / expected;
  }
}
