package org.ipsecrj.proxy;

/**
 * How often animals were detected: the shares detected once and twice, and the coefficient of
 * variation of an animal's detections.
 */
public final class Frequencies implements Statistic {
  @Override
  public int size() {
    return 3;
  }

  @Override
  public void compute(Tally[] sessions, double[] out, int at) {
    double once = 0;
    double twice = 0;
    Unevenness counts = new Unevenness();
    for (Tally tally : sessions) {
      for (int j = 0; j < tally.individuals(); j++) {
        int count = tally.detections(tally.animal(j));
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
