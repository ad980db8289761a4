package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ipsecrj.calibrate.Ascent;
import org.ipsecrj.calibrate.Bootstrap;
import org.ipsecrj.calibrate.Comparison;
import org.ipsecrj.calibrate.MonteCarloTest;
import org.ipsecrj.calibrate.Pilot;
import org.ipsecrj.calibrate.Selection;
import org.ipsecrj.calibrate.Verdict;

/**
 * A comparison of models, or a test of one. Each {@code begin} sets a run an inquiry, which R then
 * drives as it drives a fit. Statistics are numbered from 0, and matrices go row by row.
 */
public final class Assessment implements AutoCloseable {
  private final List<Pilot> pilots = new ArrayList<>();
  private final List<Ascent> ascents = new ArrayList<>();
  private Selection selection;
  private Comparison comparison;
  private Bootstrap bootstrap;
  private MonteCarloTest assumptions;

  /** Begins the pilot of the next model. */
  public void beginPilot(Run run, double[] beta, int simulations) {
    pilots.add(new Pilot(beta, simulations));
    run.pursue(pilots.get(pilots.size() - 1));
  }

  /** Chooses the common statistics from the pilots, and returns them. */
  public int[] select(double[] target, int[] candidates) {
    selection = new Selection(target, candidates, pilots);
    return selection.kept();
  }

  /** Begins the next model's simulations of those statistics about its fit. */
  public void beginAscent(Run run, double[] beta, double[] covariance, int simulations) {
    ascents.add(new Ascent(run.estimator().space(), beta, covariance, selection, simulations));
    resumeAscent(run, ascents.size() - 1);
  }

  /** For each model, 1 if those simulations will serve and otherwise 0. */
  public int[] usable() {
    return ascents.stream().mapToInt(ascent -> ascent.usable() ? 1 : 0).toArray();
  }

  /** Finds the covariance that the models share, and returns it. */
  public double[] share() {
    comparison = new Comparison(ascents);
    return comparison.covariance();
  }

  /** Goes on to a model's maximum. */
  public void resumeAscent(Run run, int model) {
    run.pursue(ascents.get(model));
  }

  /** A part of what was found for a model, once every one is at its maximum. */
  public double[] found(int model, String part) {
    Ascent ascent = ascents.get(model);
    return switch (part) {
      case "score" -> new double[] {comparison.criterion(ascent), comparison.error(ascent),
          ascent.settled() ? 1 : 0};
      case "alone" -> new double[] {ascent.ownDeviance()};
      case "beta" -> ascent.result().centre();
      case "mean" -> ascent.result().mean();
      case "slopes" -> ascent.result().slopes();
      default -> throw new IllegalStateException("an ascent has no " + part);
    };
  }

  /** Begins the test of a fit, whose proxies are the first so many of the target. */
  public void beginBootstrap(
      Run run, double[] beta, double[] covariance, double[] target, int proxies, int simulations) {
    bootstrap =
        new Bootstrap(run.estimator().space(), beta, covariance, target, proxies, simulations);
    run.pursue(bootstrap);
  }

  /** The fields of each {@link Verdict.Row}, and the number of usable simulations after each. */
  public double[] verdict() {
    Verdict verdict = bootstrap.verdict();
    return Batches.flat(verdict.rows().stream()
        .map(row -> new double[] {row.column(), row.expected(), row.lower(), row.upper(), row.z(),
            row.p(), row.adjusted(), verdict.simulations()})
        .toArray(double[][]::new));
  }

  /** Begins the test of a fit's assumptions, at an overall significance level. */
  public void beginAssumptions(Run run, double[] beta, double[] observed, double level) {
    assumptions = new MonteCarloTest(beta, observed, level);
    run.pursue(assumptions);
  }

  /** For each of so many statistics: its p-value, and 1 if it is significant or otherwise 0. */
  public double[] assumptions(int statistics) {
    return Batches.flat(IntStream.range(0, statistics)
        .mapToObj(i -> new double[] {assumptions.p(i), assumptions.significant(i) ? 1 : 0})
        .toArray(double[][]::new));
  }

  /** Lets go of everything now, since R may not collect its reference for a long time. */
  @Override
  public void close() {
    pilots.clear();
    selection = null;
    ascents.clear();
    comparison = null;
    bootstrap = null;
    assumptions = null;
  }
}
