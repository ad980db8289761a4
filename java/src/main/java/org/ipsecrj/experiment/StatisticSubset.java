package org.ipsecrj.experiment;

/** Takes some of the statistics from a run of simulations that have {@code width} each. */
public record StatisticSubset(int width, int[] taken) {
  /** The proportion of simulations in which one statistic is not finite. */
  public static double missing(double[] values, int width, int column) {
    int count = 0;
    for (int at = column; at < values.length; at += width) {
      count += Double.isFinite(values[at]) ? 0 : 1;
    }
    return (double) count * width / values.length;
  }

  /** The number of statistics taken. */
  public int size() {
    return taken.length;
  }

  /** The statistics taken from each simulation in turn. */
  public double[] of(double[] values) {
    double[] fewer = new double[values.length / width * taken.length];
    for (int at = 0; at < fewer.length; at++) {
      fewer[at] = values[at / taken.length * width + taken[at % taken.length]];
    }
    return fewer;
  }
}
