package org.ipsecrj.calibrate;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximises a model's synthetic likelihood, from a fit to other statistics. Small clouds lead to
 * the maximum by Newton's steps, and the last is filled out to give its height.
 */
public final class Ascent implements Inquiry {
  private static final int MOST_CLOUDS = 12;
  private static final int SCOUTING_DIVISOR = 6;
  private static final int LEAST_A_STATISTIC = 15;
  /** In half-widths of the box. */
  private static final double LONGEST_STEP = 2;
  /** A fall in the deviance that is small enough to take on trust. */
  private static final double TRUSTED_FALL = 1;

  private final Space space;
  private final DMatrixRMaj covariance;
  private final Selection selection;
  private final int simulations;
  private Cloud cloud;
  private int clouds;
  private boolean filled;
  private Deviance last;
  /** The share of a step that is taken; it halves whenever a step leads to worse. */
  private double reach = 1;
  private Batch batch;

  /**
   * Begins at an estimate with its covariance, row by row. The height comes from at least so many
   * simulations.
   */
  public Ascent(Space space, double[] start, double[] covariance, Selection selection,
      int simulations) {
    this.space = space;
    this.covariance = DMatrixRMaj.wrap(start.length, start.length, covariance.clone());
    this.selection = selection;
    this.simulations = Math.max(simulations, LEAST_A_STATISTIC * selection.columns().size());
    open(start.clone());
  }

  private void open(double[] centre) {
    cloud = new Cloud(centre, covariance, space, ++clouds + 1);
    filled = clouds == MOST_CLOUDS;
    batch = cloud.upTo(filled ? simulations : Math.max(simulations / SCOUTING_DIVISOR,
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
    cloud.add(batch, selection.columns().of(values));
    batch = null;
    Plane plane = cloud.plane();
    Deviance here = plane == null ? null : new Deviance(cloud, plane, selection);
    boolean sound = here != null && Double.isFinite(here.least()) && (filled || !worse(here));
    if (sound) {
      last = here;
    } else {
      reach /= 2;
    }
    boolean arrived = sound && clouds > 1 && settled();
    if (arrived && !filled) {
      filled = true;
      batch = cloud.upTo(simulations);
    } else if (!arrived && last != null && clouds < MOST_CLOUDS) {
      open(onward());
    }
  }

  private boolean worse(Deviance here) {
    return last != null && here.atCentre() - last.atCentre() > TRUSTED_FALL + 2 * last.error();
  }

  /** Whether the maximum lies near enough to the last cloud for its height to be known. */
  public boolean settled() {
    return last.atCentre() - last.least() <= Math.max(TRUSTED_FALL, last.error());
  }

  private double[] onward() {
    double[] none = new double[last.step().length];
    double share = reach * Math.min(1, LONGEST_STEP / Matrices.largest(last.step()));
    while (!space.allows(last.decode(Matrices.plus(none, share, last.step())))) {
      share /= 2;
    }
    return last.decode(Matrices.plus(none, share, last.step()));
  }

  /** The deviance about the last cloud; empty if none had enough usable simulations. */
  public Optional<Deviance> result() {
    return Optional.ofNullable(last);
  }
}
