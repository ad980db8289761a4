package org.ipsecrj.pattern;

import org.ipsecrj.proxy.CaptureTotals;
import org.ipsecrj.proxy.Statistic;

/**
 * How much the sessions' numbers of animals vary about a Poisson regression: the score for a random
 * effect of the session (Dean 1992, JASA 87:451). The regression is refitted to each data set, by
 * one linear step from its expected counts.
 */
public final class CountDispersion implements Statistic {
  private final double[] expected;
  private final double[][] basis;

  /**
   * Takes the expected counts, and a row for each vector of an orthonormal basis of the covariates,
   * each weighted by the root of those counts.
   */
  public CountDispersion(double[] expected, double[][] basis) {
    this.expected = expected.clone();
    this.basis = basis.clone();
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double[] residuals = new double[expected.length];
    for (int s = 0; s < residuals.length; s++) {
      residuals[s] = (sessions[s].individuals() - expected[s]) / Math.sqrt(expected[s]);
    }
    for (double[] vector : basis) {
      double part = 0;
      for (int s = 0; s < residuals.length; s++) {
        part += vector[s] * residuals[s];
      }
      for (int s = 0; s < residuals.length; s++) {
        residuals[s] -= part * vector[s];
      }
    }
    double excess = 0;
    double variance = 0;
    for (int s = 0; s < residuals.length; s++) {
      excess += expected[s] * residuals[s] * residuals[s] - sessions[s].individuals();
      variance += 2 * expected[s] * expected[s];
    }
    out[at] = excess / Math.sqrt(variance);
  }
}
