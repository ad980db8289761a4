package org.ipsecrj.likelihood;

import java.util.Map;

/**
 * The probability exp(−Σₛ H(s, x)), at each node x, that an animal of one class is never detected.
 * Immutable.
 */
final class Undetected {
  private final Exposure[] exposures;
  private final int[] occasions;

  /** Takes its exposures, each with its number of occasions. */
  Undetected(Map<Exposure, Integer> counts) {
    exposures = counts.keySet().toArray(new Exposure[0]);
    occasions = counts.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** The log of that probability. */
  double log(int node) {
    double log = 0;
    for (int i = 0; i < exposures.length; i++) {
      log += exposures[i].logFactor(node, occasions[i], 0);
    }
    return log;
  }

  /** Adds a multiple of the gradient of that log, from {@code out[at]} on. */
  void addGradient(int node, double factor, double[] out, int at) {
    for (int i = 0; i < exposures.length; i++) {
      exposures[i].addGradient(node, occasions[i], 0, factor, out, at);
    }
  }
}
