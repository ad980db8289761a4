package org.ipsecrj.pattern;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/**
 * How far a numeric trait of the animals detected is from normal: Jarque and Bera's statistic, but
 * with the log of the kurtosis, so that two modes show as clearly as heavy tails do. Moments are
 * little affected by values that were rounded in the field.
 */
public final class TraitNormality implements Statistic {
  private final int trait;

  /** The trait's levels must be evenly spaced. */
  public TraitNormality(int trait) {
    this.trait = trait;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    DescriptiveStatistics levels = new DescriptiveStatistics();
    for (CaptureTotals totals : sessions) {
      for (int j = 0; j < totals.individuals(); j++) {
        int level = totals.captures().trait(totals.animal(j), trait);
        if (level >= 0) {
          levels.addValue(level);
        }
      }
    }
    double skewness = levels.getSkewness();
    // No distribution has a kurtosis under 1, though the estimate from a few values may.
    double kurtosis = 3 * Math.log(Math.max(1, 3 + levels.getKurtosis()) / 3);
    out[at] = levels.getN() * (skewness * skewness / 6 + kurtosis * kurtosis / 24);
  }
}
