package org.ipsecrj.score;

import java.util.Arrays;
import java.util.List;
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
  private final List<Part> parts;
  private final Closure closure;
  private final double[] radii;
  private final double observedAnimals;

  /**
   * The part of one group.
   *
   * @param likelihood its likelihood
   * @param places the places of its coefficients among those of the session
   * @param effortSlopes the slope of its score in the log of effort
   */
  record Part(SessionLikelihood likelihood, int[] places, double[] effortSlopes) {
  }

  /** Takes for each coefficient the radius of its count of neighbours; 0 if it has none. */
  SessionScore(List<Part> parts, Closure closure, double[] radii, int observedAnimals) {
    this.parts = parts;
    this.closure = closure;
    this.radii = radii;
    this.observedAnimals = observedAnimals;
  }

  /** The number of proxies. */
  public int size() {
    return radii.length;
  }

  /** The number of animals of a group, or of all for -1, that are expected to be detected. */
  public double expectedAnimals(int group) {
    double total = 0;
    for (int g = 0; g < parts.size(); g++) {
      total += group < 0 || g == group ? parts.get(g).likelihood().expectedAnimals() : 0;
    }
    return total;
  }

  /** About the proportion of the detectors that their captures close; never quite 0. */
  public double filled(int group) {
    return closure.filled(expectedAnimals(group), group);
  }

  /** Writes the proxies of some captures. */
  public void compute(Captures data, ScoreWorkspace workspace, double[] out) {
    double change = closure.change(data);
    Arrays.fill(out, 0, size(), 0);
    for (Part part : parts) {
      double[] score = part.likelihood().score(data, workspace);
      for (int j = 0; j < score.length; j++) {
        out[part.places()[j]] += score[j] + part.effortSlopes()[j] * change;
      }
    }
    for (int j = 0; j < radii.length; j++) {
      if (radii[j] > 0) {
        out[j] = observedAnimals * logNeighbours(data, radii[j]);
      }
    }
  }

  private double logNeighbours(Captures data, double radius) {
    SessionLikelihood likelihood = parts.get(0).likelihood();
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
