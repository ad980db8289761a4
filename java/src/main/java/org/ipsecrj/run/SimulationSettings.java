package org.ipsecrj.run;

import java.util.Locale;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.proxy.Proxy;
import org.ipsecrj.refusal.Refusal;
import org.ipsecrj.simulate.ModelAtPoint;
import org.ipsecrj.simulate.Simulator;

/**
 * All that decides the proxies of a simulation, besides its box point and its number.
 *
 * @param simulator the survey and the model
 * @param proxy the statistics
 * @param distribution how populations vary in nature
 * @param attempts the most tries at a simulation whose proxies are not finite
 * @param mostAnimals the largest expected population of a session
 * @param seed the root of every random stream
 */
public record SimulationSettings(Simulator simulator, Proxy proxy, Distribution distribution,
    int attempts,
    double mostAnimals, long seed) {
  /** Works out a box point; null if the model does not allow it. */
  ModelAtPoint modelAt(double[] beta) {
    if (!simulator.model().allows(beta)) {
      return null;
    }
    ModelAtPoint atPoint = simulator.at(beta);
    for (int s = 0; s < simulator.model().sessions(); s++) {
      checkPopulation(atPoint.expected(s), mostAnimals);
    }
    return atPoint;
  }

  static void checkPopulation(double expected, double mostAnimals) {
    if (expected > mostAnimals) {
      throw new Refusal(String.format(Locale.ROOT,
          "the search came to a population of %.0f animals, and Nmax is %.0f; check the units "
          + "of the coordinates and of start, or use a smaller mask, or raise details$Nmax",
          expected, mostAnimals));
    }
  }

  /** In boxes the number of animals is held at its expectation, which makes slopes less noisy. */
  Distribution distributionOf(Batch batch) {
    return distribution == Distribution.POISSON && !batch.forVariance() ? Distribution.BINOMIAL
        : distribution;
  }
}
