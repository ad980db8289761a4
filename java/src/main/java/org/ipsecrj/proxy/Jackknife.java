package org.ipsecrj.proxy;

import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Burnham and Overton's jackknife estimator of population size. Each order is tested against the
 * next, and as in secr the estimate is interpolated to where chi-squared stops being significant.
 */
final class Jackknife {
  private static final int MOST_ORDER = 5;
  /** The 5% point of chi-squared on one degree of freedom. */
  private static final double CRITICAL = 3.8415;

  private Jackknife() {
  }

  /** Takes, for each number of occasions from 0 to all, the animals caught on that many. */
  static double estimate(int[] frequencies) {
    int occasions = frequencies.length - 1;
    int most = Math.min(MOST_ORDER, occasions);
    double caught = 0;
    for (int frequency : frequencies) {
      caught += frequency;
    }
    double[] weights = weights(0, occasions);
    double size = caught;
    double lastSize = size;
    double lastTest = Double.POSITIVE_INFINITY;
    for (int order = 0; order < most; order++) {
      double[] next = weights(order + 1, occasions);
      double gain = sum(next, frequencies) - sum(weights, frequencies);
      double squares = 0;
      for (int r = 1; r < next.length; r++) {
        squares += (next[r] - weights[r]) * (next[r] - weights[r]) * frequencies[r];
      }
      double variance = caught / (caught - 1) * (squares - gain * gain / caught);
      double test = gain == 0 ? 0 : gain * gain / Math.max(0, variance);
      if (test < CRITICAL) {
        return order == 0 ? size + gain
            : size - (size - lastSize) * (CRITICAL - test) / (lastTest - test);
      }
      lastSize = size;
      lastTest = test;
      size += gain;
      weights = next;
    }
    // No higher order is left to test, which counts as a chi-squared of 0.
    return size - (size - lastSize) * CRITICAL / lastTest;
  }

  /** What an animal caught r times adds, beyond itself, to the estimate of an order. */
  private static double[] weights(int order, int occasions) {
    double[] weights = new double[Math.min(MOST_ORDER, occasions) + 1];
    for (int left = 1; left <= order; left++) {
      double term = (left % 2 == 1 ? 1 : -1) * Math.pow(occasions - left, order)
          / (CombinatoricsUtils.factorial(left) * CombinatoricsUtils.factorial(order - left));
      // The chance that all r captures fall among the occasions that are left out.
      double unseen = 1;
      for (int r = 1; r <= left; r++) {
        unseen *= (left - r + 1.0) / (occasions - r + 1);
        weights[r] += term * unseen;
      }
    }
    return weights;
  }

  private static double sum(double[] weights, int[] frequencies) {
    double sum = 0;
    for (int r = 1; r < weights.length; r++) {
      sum += weights[r] * frequencies[r];
    }
    return sum;
  }
}
