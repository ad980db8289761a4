package org.ipsecrj;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Means of replicated statistics, compared at tolerances that follow from their own noise. */
public final class Moments {
  /** A right mean misses by this many standard errors once in 26 million comparisons. */
  public static final double LIMIT = 5.5;

  private final SummaryStatistics[] columns;

  public Moments(int size) {
    columns = new SummaryStatistics[size];
    for (int i = 0; i < size; i++) {
      columns[i] = new SummaryStatistics();
    }
  }

  public void add(double... values) {
    for (int i = 0; i < values.length; i++) {
      columns[i].addValue(values[i]);
    }
  }

  public double mean(int i) {
    return columns[i].getMean();
  }

  public double deviation(int i) {
    return columns[i].getStandardDeviation();
  }

  /** The floor allows for rare events, whose sample variance may be 0. */
  private double errorSquared(int i) {
    double count = columns[i].getN();
    return columns[i].getVariance() / count + 1 / (count * count);
  }

  public void assertMean(int i, double expected) {
    assertTrue(Math.abs(mean(i) - expected) <= LIMIT * Math.sqrt(errorSquared(i)),
        "statistic " + i + " has mean " + mean(i) + ", not " + expected);
  }

  /** The largest difference of means, in standard errors. */
  public double distanceFrom(Moments other) {
    double most = 0;
    for (int i = 0; i < columns.length; i++) {
      most = Math.max(most, Math.abs(mean(i) - other.mean(i))
          / Math.sqrt(errorSquared(i) + other.errorSquared(i)));
    }
    return most;
  }
}
