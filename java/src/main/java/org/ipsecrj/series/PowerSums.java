package org.ipsecrj.series;

/** Sums of the powers of simulated proxies, about those of the real data. */
public final class PowerSums {
  private final double[] target;
  private final int size;
  /** The first, third and fourth powers of each proxy, and then the products of each pair. */
  private final double[] sums;
  private int count;

  PowerSums(double[] target) {
    this.target = target;
    size = target.length;
    sums = new double[size * (3 + size)];
  }

  /** Makes empty sums about the same target. */
  public PowerSums emptyCopy() {
    return new PowerSums(target);
  }

  /** Takes in the proxies of one simulation. */
  public void add(double[] proxies) {
    for (int j = 0; j < size; j++) {
      double gap = proxies[j] - target[j];
      sums[j] += gap;
      sums[size + j] += gap * gap * gap;
      sums[2 * size + j] += gap * gap * gap * gap;
      for (int k = 0; k < size; k++) {
        sums[(3 + j) * size + k] += gap * (proxies[k] - target[k]);
      }
    }
    count++;
  }

  /** Takes in other sums. */
  public void add(PowerSums other) {
    for (int at = 0; at < sums.length; at++) {
      sums[at] += other.sums[at];
    }
    count += other.count;
  }

  int count() {
    return count;
  }

  /** By how much the mean of a proxy exceeds its target. */
  double excess(int proxy) {
    return sums[proxy] / count;
  }

  /** The covariance of the proxies, row by row. */
  double[] covariance() {
    double[] covariance = new double[size * size];
    for (int at = 0; at < covariance.length; at++) {
      covariance[at] = (sums[3 * size + at] - excess(at / size) * sums[at % size]) / (count - 1);
    }
    return covariance;
  }

  /** The fourth cumulant of a proxy, if that is positive. */
  double fourthCumulant(int proxy) {
    double mean = excess(proxy);
    double second = sums[(3 + proxy) * size + proxy] / count;
    double fourth = (sums[2 * size + proxy] - 4 * mean * sums[size + proxy]) / count
        + mean * mean * (6 * second - 3 * mean * mean);
    return Math.max(0, fourth - 3 * Math.pow(second - mean * mean, 2));
  }
}
