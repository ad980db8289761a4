package org.ipsecrj.pattern;

import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/**
 * How often animals were detected: the proportions detected once and twice, and the coefficient of
 * variation of an animal's detections.
 */
public final class CaptureFrequencies implements Statistic {
  @Override
  public int size() {
    return 3;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double once = 0;
    double twice = 0;
    CoefficientOfVariation counts = new CoefficientOfVariation();
    for (CaptureTotals totals : sessions) {
      for (int j = 0; j < totals.individuals(); j++) {
        int count = totals.detections(totals.animal(j));
        once += count == 1 ? 1 : 0;
        twice += count == 2 ? 1 : 0;
        counts.add(count);
      }
    }
    out[at] = once / counts.size();
    out[at + 1] = twice / counts.size();
    out[at + 2] = counts.variation();
  }
}
