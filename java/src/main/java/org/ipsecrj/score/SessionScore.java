package org.ipsecrj.score;

import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.NeighbourCount;
import org.ipsecrj.survey.Captures;

/**
 * The proxies of one session, one for each of its local coefficients: the score of its auxiliary
 * likelihood at fixed coefficients. They are finite for any data. Threads may share it.
 *
 * <p>Where detectors close, the score is taken at the time for which these data left them open, to
 * first order. Without that, crowded traps would say less about detection than their number of
 * captures does. The likelihood has no clusters, whose parameters get counts of neighbours.
 */
public final class SessionScore {
  private final SessionLikelihood likelihood;
  private final double[] ofNone;
  private final Closure closure;
  private final double[] effortSlopes;
  private final double[] radii;
  private final double observedAnimals;

  /**
   * Takes the slope of the score in the log of effort; and for each coefficient the radius of its
   * count of neighbours, which is 0 if it has none.
   */
  SessionScore(SessionLikelihood likelihood, Closure closure, double[] effortSlopes, double[] radii,
      int observedAnimals) {
    this.likelihood = likelihood;
    this.closure = closure;
    this.effortSlopes = effortSlopes;
    this.radii = radii;
    this.observedAnimals = observedAnimals;
    ofNone = likelihood.scoreOfNone();
  }

  /** The number of proxies. */
  public int size() {
    return ofNone.length;
  }

  /** The number of animals that the auxiliary likelihood expects to be detected. */
  public double expectedAnimals() {
    return likelihood.expectedAnimals();
  }

  /** About the proportion of the detectors that captures close; never quite 0. */
  public double filled() {
    return closure.filled(expectedAnimals());
  }

  /** Writes the proxies of some captures. */
  public void compute(Captures data, ScoreWorkspace workspace, double[] out) {
    double change = closure.change(data);
    for (int j = 0; j < ofNone.length; j++) {
      out[j] = ofNone[j] + effortSlopes[j] * change;
    }
    workspace.addScores(likelihood.tables(), data, likelihood.leastDetections(), out);
    if (likelihood.disturbance() != null) {
      likelihood.disturbance().add(data, out, false);
    }
    for (int j = 0; j < radii.length; j++) {
      if (radii[j] > 0) {
        out[j] = observedAnimals * logNeighbours(data, radii[j]);
      }
    }
  }

  private double logNeighbours(Captures data, double radius) {
    CaptureTotals totals =
        new CaptureTotals(likelihood.tables().layout().detectors(), likelihood.leastDetections());
    totals.count(data);
    double neighbours = 0.5;
    for (double count : NeighbourCount.neighbours(totals, radius)) {
      neighbours += count;
    }
    return Math.log(neighbours / (0.5 + totals.individuals()));
  }
}
