package org.ipsecrj.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.likelihood.Closure;
import org.ipsecrj.likelihood.ScoreWorkspace;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.likelihood.SessionLikelihood;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.SessionModel;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.NeighbourCount;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * The proxies of one session, one for each of its local coefficients: the score of its auxiliary
 * likelihood at fixed coefficients. They are finite for any data. Threads may share it.
 *
 * <p>Where detectors close, the score is taken at the time for which these data left them open, to
 * first order. Without that, crowded traps would say less about detection than their number of
 * captures does. The likelihood has no clusters, whose parameters get counts of neighbours.
 */
public final class SessionScore {
  private final List<Part> parts = new ArrayList<>();
  private final Closure closure;
  private final Detectors detectors;
  /** For each coefficient, the radius of its count of neighbours; 0 if it has none. */
  private final double[] radii;
  private final double observedAnimals;

  /**
   * The part of one group.
   *
   * @param likelihood its likelihood
   * @param places the places of its coefficients among those of the session
   * @param effortSlopes the slope of its score in the log of effort
   */
  private record Part(SessionLikelihood likelihood, int[] places, double[] effortSlopes) {
  }

  private SessionScore(AuxiliaryLikelihood likelihood, SessionModel session, double[] beta,
      Map<Parameter, Double> ofClusters) {
    SeriesData data = likelihood.data();
    int groups = data.model().groups();
    for (int i = session.session() * groups; i < (session.session() + 1) * groups; i++) {
      parts.add(new Part(likelihood.of(i, beta),
          session.coefficientsOf(data.strata().get(i).group()), likelihood.effortSlopes(i, beta)));
    }
    closure = likelihood.closure(session.session());
    detectors = data.session(session.session()).detectors();
    radii = new double[session.size()];
    Arrays.setAll(radii, j -> ofClusters.getOrDefault(session.model().owner(j), 0.0));
    observedAnimals = data.animals(session.session());
  }

  /**
   * The proxies of each session of a survey, at these coefficients.
   *
   * @param radii for each parameter of clusters that is estimated, the radius of its proxy
   */
  public static List<SessionScore> allOf(
      AuxiliaryLikelihood likelihood, double[] beta, Map<Parameter, Double> radii) {
    return likelihood.data().models().stream()
        .map(session -> new SessionScore(likelihood, session, beta, radii)).toList();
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
    CaptureTotals totals =
        new CaptureTotals(detectors, parts.get(0).likelihood().leastDetections());
    totals.count(data);
    double neighbours = 0.5;
    for (double count : NeighbourCount.neighbours(totals, radius)) {
      neighbours += count;
    }
    return Math.log(neighbours / (0.5 + totals.individuals()));
  }
}
