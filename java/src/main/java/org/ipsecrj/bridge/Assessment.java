package org.ipsecrj.bridge;

import java.util.ArrayList;
import java.util.List;
import org.ipsecrj.calibrate.Ascent;
import org.ipsecrj.calibrate.Bootstrap;
import org.ipsecrj.calibrate.Deviance;
import org.ipsecrj.calibrate.Pilot;
import org.ipsecrj.calibrate.Selection;
import org.ipsecrj.calibrate.Verdict;

/**
 * A comparison of models, or a test of one. Each {@code begin} sets a run an inquiry, which R then
 * drives as it drives a fit. Statistics are numbered from 0, and matrices go row by row.
 */
public final class Assessment implements AutoCloseable {
  private final List<Pilot> pilots = new ArrayList<>();
  private Selection selection;
  private Ascent ascent;
  private Bootstrap bootstrap;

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

  /** Begins to maximise a model's synthetic likelihood on those statistics. */
  public void beginAscent(Run run, double[] beta, double[] covariance, int simulations) {
    ascent = new Ascent(run.estimator().space(), beta, covariance, selection, simulations);
    run.pursue(ascent);
  }

  /** A part of what that found; nothing if it found nothing. */
  public double[] ascent(String part) {
    if (ascent.result().isEmpty()) {
      return new double[0];
    }
    Deviance deviance = ascent.result().orElseThrow();
    return switch (part) {
      case "score" -> new double[] {deviance.least(), deviance.error(), ascent.settled() ? 1 : 0};
      case "beta" -> deviance.centre();
      case "mean" -> deviance.mean();
      case "covariance" -> deviance.covariance();
      case "slopes" -> deviance.slopes();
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

  /** Lets go of everything now, since R may not collect its reference for a long time. */
  @Override
  public void close() {
    pilots.clear();
    selection = null;
    ascent = null;
    bootstrap = null;
  }
}
