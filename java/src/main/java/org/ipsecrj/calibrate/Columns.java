package org.ipsecrj.calibrate;

/** Takes some of the statistics from a run of simulations that have {@code width} each. */
record Columns(int width, int[] taken) {
  /** The share of simulations in which one statistic is not finite. */
  static double missing(double[] values, int width, int column) {
    int count = 0;
    for (int at = column; at < values.length; at += width) {
      count += Double.isFinite(values[at]) ? 0 : 1;
    }
    return (double) count * width / values.length;
  }

  int size() {
    return taken.length;
  }

  double[] of(double[] values) {
    double[] fewer = new double[values.length / width * taken.length];
    for (int at = 0; at < fewer.length; at++) {
      fewer[at] = values[at / taken.length * width + taken[at % taken.length]];
    }
    return fewer;
  }
}
