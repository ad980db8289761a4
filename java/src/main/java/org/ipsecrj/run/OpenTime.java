package org.ipsecrj.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ipsecrj.likelihood.FittedStratum;
import org.ipsecrj.likelihood.Places;
import org.ipsecrj.likelihood.SeriesData;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.simulate.ModelAtPoint;
import org.ipsecrj.simulate.RandomStreams;
import org.ipsecrj.simulate.Simulator;
import org.ipsecrj.survey.Captures;
import org.ipsecrj.survey.Detectors;

/**
 * Corrects the time for which a filled trap is taken to have been open. The formula for it assumes
 * one constant hazard, but traps differ, and catch most early on while many animals are free. So it
 * is too long, and in crowded traps an effective sampling area would be 5 to 10% too large. The
 * correction makes the expected number of animals detected, given typical simulated captures, equal
 * to its mean in simulations. Internal.
 */
public final class OpenTime {
  /** Below this proportion of traps filled, the correction would be under 0.5% of an area. */
  private static final double LEAST_FILLED = 0.15;
  /** So many animals make the Monte Carlo error of that mean about 0.3%. */
  private static final int ANIMALS = 60_000;
  private static final int CANDIDATES = 40;
  private static final int MOST_SIMULATIONS = 5000;
  private static final int TYPICAL = 2;
  private static final double TRIAL_FACTOR = 0.7;
  private static final double LEAST_FACTOR = 0.2;
  private static final double MOST_FACTOR = 1.2;

  private OpenTime() {
  }

  /** A session's observed captures with their factor, given a simulator of that session alone. */
  public static FittedStratum.Occupancy occupancy(
      SeriesData data, int session, double[] beta, Simulator simulator, long seed) {
    Captures observed = data.captures(session);
    double factor = filled(observed, data.session(session).detectors()) < LEAST_FILLED ? 1
        : factor(data, session, beta, simulator, new RandomStreams(seed).of(0, session));
    return new FittedStratum.Occupancy(session, observed, factor);
  }

  private static double filled(Captures captures, Detectors detectors) {
    double used = 0;
    for (int s = 0; s < detectors.occasions(); s++) {
      for (int k = 0; detectors.type(s).closes() && k < detectors.size(); k++) {
        used += Math.signum(detectors.usage(k, s));
      }
    }
    return used == 0 ? 0 : captures.size() / used;
  }

  private static double factor(
      SeriesData data, int session, double[] beta, Simulator simulator, SplittableRandom random) {
    ModelAtPoint atPoint = simulator.at(data.models().get(session).local(beta));
    Simulator.Worker worker = simulator.newWorker();
    CaptureTotals totals = new CaptureTotals(data.session(session).detectors());
    List<Captures> candidates = new ArrayList<>();
    double animals = 0;
    double records = 0;
    int count = 0;
    for (; count < CANDIDATES || animals < ANIMALS && count < MOST_SIMULATIONS; count++) {
      Captures captures = worker.simulateInRange(atPoint, Distribution.BINOMIAL, random)[0];
      totals.count(captures);
      animals += totals.individuals();
      records += captures.size() + captures.nontargetSize();
      if (count < CANDIDATES) {
        candidates.add(captures.byOccasion());
      }
    }
    double usual = records / count;
    candidates.sort(
        Comparator.comparingDouble(one -> Math.abs(one.size() + one.nontargetSize() - usual)));
    List<Captures> typical = candidates.subList(0, TYPICAL);
    FittedStratum.Occupancy seen = new FittedStratum.Occupancy(session, data.captures(session), 1);
    List<Places> cells = IntStream.range(0, data.model().groups()).mapToObj(group -> FittedStratum
        .onCells(data, seen, group, beta, data.session(session).habitat()).places()).toList();
    // The log of the expected number is nearly linear in the log of the factor.
    double atOne = expected(data, session, beta, typical, 1, cells);
    double slope =
        Math.log(expected(data, session, beta, typical, TRIAL_FACTOR, cells) / atOne)
        / Math.log(TRIAL_FACTOR);
    double factor = Math.pow(animals / count / atOne, 1 / slope);
    return slope > 0 ? Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, factor)) : 1;
  }

  private static double expected(SeriesData data, int session, double[] beta,
      List<Captures> typical, double factor, List<Places> cells) {
    double total = 0;
    for (Captures captures : typical) {
      FittedStratum.Occupancy given = new FittedStratum.Occupancy(session, captures, factor);
      for (int group = 0; group < data.model().groups(); group++) {
        total += new FittedStratum(data, given, group, beta, cells.get(group)).detected().value();
      }
    }
    return total / typical.size();
  }
}
