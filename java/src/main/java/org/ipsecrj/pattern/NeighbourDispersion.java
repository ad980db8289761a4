package org.ipsecrj.pattern;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.NeighbourCount;
import org.ipsecrj.proxy.Statistic;

/**
 * For clusters: how unequal the animals' numbers of neighbours are, as the log of the arithmetic
 * over the geometric mean of one more than that number; and then its negative, so that a one-sided
 * test sees both ways. It is high if some animals are solitary while others crowd together.
 */
public final class NeighbourDispersion implements Statistic {
  private final double radius;

  /** Neighbours are counted as by {@link NeighbourCount}. */
  public NeighbourDispersion(double radius) {
    this.radius = radius;
  }

  @Override
  public int size() {
    return 2;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    SummaryStatistics counts = new SummaryStatistics();
    for (CaptureTotals totals : sessions) {
      for (double count : NeighbourCount.neighbours(totals, radius)) {
        counts.addValue(1 + count);
      }
    }
    out[at] = Math.log(counts.getMean() / counts.getGeometricMean());
    out[at + 1] = -out[at];
  }
}
