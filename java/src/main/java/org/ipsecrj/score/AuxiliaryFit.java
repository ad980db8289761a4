package org.ipsecrj.score;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.linalg.Matrices;

/**
 * The maximum of a penalised auxiliary likelihood, by Newton's method with Levenberg and
 * Marquardt's damping. A coefficient whose best value is infinite goes on until it hardly matters.
 */
public final class AuxiliaryFit {
  private static final int MOST_STEPS = 100;
  private static final int MOST_ADAPTATIONS = 15;
  private static final int MOST_TRIALS = 40;
  private static final double LONGEST_STEP = 1.5;
  private static final double LEAST_DAMPING = 1e-7;
  private static final double CONVERGED = 1e-4;
  /** A rise this small is taken on trust, as the tables of the likelihood are not exact. */
  private static final double SLIGHT = 0.01;

  private final AuxiliaryLikelihood likelihood;
  private final Penalty penalty;
  private final ParameterSpace space;
  private double[] beta;
  private double[] gradient;
  private double height;
  private DMatrixRMaj information;
  private double damping = LEAST_DAMPING;

  /** Maximises a likelihood whose nodes suit the start. */
  public AuxiliaryFit(AuxiliaryLikelihood likelihood, ParameterSpace space, double[] start) {
    this.likelihood = likelihood;
    this.space = space;
    penalty = Penalty.of(likelihood.data());
    beta = start.clone();
    int adaptations = 0;
    boolean moving = true;
    for (int step = 0; moving && step < MOST_STEPS; step++) {
      boolean adapted = adaptations < MOST_ADAPTATIONS && likelihood.adapt(beta);
      adaptations += adapted ? 1 : 0;
      if (adapted || gradient == null) {
        gradient = new double[beta.length];
        height = height(beta, gradient);
      }
      information = likelihood.information(beta);
      penalty.apply(beta, new double[beta.length], information);
      moving = climb();
    }
  }

  private double height(double[] at, double[] slopes) {
    return likelihood.log(at, slopes) - penalty.apply(at, slopes, null);
  }

  /** Takes one step, and returns whether another is worth taking. */
  private boolean climb() {
    DMatrixRMaj metric = space.metric(beta);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double[] step = Matrices.solveDefinite(
          CommonOps_DDRM.add(information, damping, metric, null), gradient);
      double length = step == null ? Double.NaN : likelihood.data().stepLength(beta, step);
      double[] next = length <= LONGEST_STEP ? Matrices.plus(beta, 1, step) : null;
      if (next != null && space.allows(next)) {
        double promised = Matrices.dot(step, gradient);
        double[] slopes = new double[beta.length];
        double reached = height(next, slopes);
        if (reached > height - (promised < SLIGHT ? SLIGHT : 0)) {
          beta = next;
          gradient = slopes;
          height = reached;
          damping = Math.max(LEAST_DAMPING, damping / 100);
          return promised > CONVERGED;
        }
      }
      damping = Math.max(4 * damping, 1e-3);
    }
    return false;
  }

  /** The coefficients at the maximum. */
  public double[] beta() {
    return beta.clone();
  }

  /** The likelihood, with nodes that suit the maximum. */
  public AuxiliaryLikelihood likelihood() {
    return likelihood;
  }

  /** The penalty. */
  public Penalty penalty() {
    return penalty;
  }

  /** The log likelihood at the maximum, without the penalty. */
  public double logLikelihood() {
    return height + penalty.apply(beta, new double[beta.length], null);
  }

  /** Whether the coefficients are at the maximum, as nearly as makes no difference. */
  public boolean converged() {
    double[] step = Matrices.solveDefinite(
        CommonOps_DDRM.add(information, SLIGHT, space.metric(beta), null), gradient);
    return step != null && Matrices.dot(step, gradient) < 10 * SLIGHT;
  }

  /** The information there, with the penalty's. */
  DMatrixRMaj information() {
    return information;
  }

  ParameterSpace space() {
    return space;
  }
}
