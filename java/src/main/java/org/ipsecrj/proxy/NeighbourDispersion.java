package org.ipsecrj.proxy;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * For clusters: how unequal the animals' numbers of neighbours are, as the log of the arithmetic
 * over the geometric mean of one more than that number; and then its negative, so that a one-sided
 * test sees both ways. It is high if some animals are solitary while others crowd together.
 */
public final class NeighbourDispersion implements Statistic {
  private final double radius;

  /** Neighbours are counted as by {@link Neighbourliness}. */
  public NeighbourDispersion(double radius) {
    this.radius = radius;
  }

  @Override
  public int size() {
    return 2;
  }

  @Override
  public void compute(Tally[] sessions, double[] out, int at) {
    SummaryStatistics counts = new SummaryStatistics();
    for (Tally tally : sessions) {
      for (double count : Neighbourliness.neighbours(tally, radius)) {
        counts.addValue(1 + count);
      }
    }
    out[at] = Math.log(counts.getMean() / counts.getGeometricMean());
    out[at + 1] = -out[at];
  }
}
