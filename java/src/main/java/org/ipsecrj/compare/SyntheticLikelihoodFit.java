package org.ipsecrj.compare;

import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.BoxSimulations;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.experiment.SimulationTask;
import org.ipsecrj.linalg.Matrices;

/**
 * Maximises a model's synthetic likelihood, from its fit to other statistics. It first simulates
 * about that fit, and is then done until a {@link ModelComparison} gives it the covariance to use.
 * Small boxes then lead to the maximum by Gauss-Newton steps, and the last is filled out.
 */
public final class SyntheticLikelihoodFit implements SimulationTask {
  private static final int MOST_BOXES = 10;
  private static final int SCOUTING_DIVISOR = 6;
  private static final int LEAST_A_STATISTIC = 15;
  /** Steps, in half-widths of the box: the longest taken, and the longest taken on trust. */
  private static final double LONGEST_STEP = 3;
  private static final double TRUSTED_STEP = 0.6;
  /** A fall in the deviance that is too small to go after, however long the step. */
  private static final double SLIGHT_FALL = 0.25;

  private final ParameterSpace space;
  private final DMatrixRMaj ofCoefficients;
  private final StatisticSelection selection;
  private final int simulations;
  private final BoxSimulations atFit;
  private DMatrixRMaj shared;
  private BoxSimulations simulated;
  private int boxes;
  private boolean filled = true;
  private SyntheticDeviance best;
  /** The proportion of a step that is taken; it halves whenever a step leads to worse. */
  private double reach = 1;
  private Batch batch;

  /** Begins at an estimate with its covariance, row by row. Full boxes have so many at centre. */
  public SyntheticLikelihoodFit(ParameterSpace space, double[] start, double[] covariance,
      StatisticSelection selection,
      int simulations) {
    this.space = space;
    ofCoefficients = DMatrixRMaj.wrap(start.length, start.length, covariance.clone());
    this.selection = selection;
    this.simulations = Math.max(simulations, LEAST_A_STATISTIC * selection.columns().size());
    open(start.clone());
    atFit = simulated;
  }

  private void open(double[] centre) {
    simulated = new BoxSimulations(centre, ofCoefficients, space, ++boxes + 1);
    batch = simulated.upTo(filled ? simulations : Math.max(simulations / SCOUTING_DIVISOR,
        LEAST_A_STATISTIC * selection.columns().size()));
  }

  @Override
  public boolean done() {
    return batch == null;
  }

  @Override
  public Batch ask() {
    return batch;
  }

  @Override
  public void tell(double[] values, int retries) {
    simulated.add(batch, selection.columns().of(values));
    batch = null;
    if (shared != null) {
      judge();
    }
  }

  /** Whether enough of the simulations about the fit were usable. */
  public boolean usable() {
    return atFit.regression() != null;
  }

  int coefficients() {
    return ofCoefficients.numRows;
  }

  /** The covariance of the statistics at the fit. */
  DMatrixRMaj ownCovariance() {
    return selection.widened(atFit.central().covariance());
  }

  /** The number of simulations behind it. */
  int ownSimulations() {
    return atFit.central().size();
  }

  /** The least deviance with that covariance, by one step from the fit. */
  public double ownDeviance() {
    return new SyntheticDeviance(atFit, atFit.regression(), selection.target(), ownCovariance())
        .least();
  }

  void resume(DMatrixRMaj covariance) {
    shared = covariance;
    judge();
  }

  private void judge() {
    LinearFit regression = simulated.regression();
    SyntheticDeviance here = regression == null ? null
        : new SyntheticDeviance(simulated, regression, selection.target(), shared);
    boolean better = here != null && (filled || best == null
        || here.atCentre() < best.atCentre() + 2 * Math.sqrt(here.variance() + best.variance()));
    if (better) {
      best = here;
    } else {
      reach /= 2;
    }
    boolean arrived = better && settled();
    if (arrived && !filled) {
      filled = true;
      batch = simulated.upTo(simulations);
    } else if (!arrived && boxes < MOST_BOXES) {
      filled = boxes == MOST_BOXES - 1;
      open(onward());
    }
  }

  /** Whether the maximum lies near enough to the best box for its height to be known. */
  public boolean settled() {
    return Matrices.largest(best.step()) <= TRUSTED_STEP
        || best.atCentre() - best.least() <= SLIGHT_FALL + 3 * best.chanceFall()
        + Math.sqrt(best.variance());
  }

  private double[] onward() {
    double fraction = reach * Math.min(1, LONGEST_STEP / Matrices.largest(best.step()));
    while (fraction > 0 && !space.allows(best.along(fraction))) {
      fraction /= 2;
    }
    return best.along(fraction);
  }

  /** The deviance about the best box. */
  public SyntheticDeviance result() {
    return best;
  }
}
