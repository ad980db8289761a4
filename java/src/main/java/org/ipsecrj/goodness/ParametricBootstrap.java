package org.ipsecrj.goodness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.Batch;
import org.ipsecrj.experiment.BoxSimulations;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.experiment.SimulatedStatistics;
import org.ipsecrj.experiment.SimulationTask;
import org.ipsecrj.experiment.StatisticSubset;
import org.ipsecrj.linalg.CheckedSolver;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.refusal.Refusal;

/**
 * A parametric bootstrap of statistics that a fit did not match. The real data are nearer to their
 * own fit than simulated data are, so each simulated data set is fitted too, by one linear step
 * from its proxies. Without that step the test would seldom reject.
 */
public final class ParametricBootstrap implements SimulationTask {
  private static final double MOST_MISSING = 0.1;
  /** A statistic with less of its variance left after fitting is, in effect, a proxy. */
  private static final double LEAST_FREE_PROPORTION = 0.1;
  private static final double LEAST_VARIATION = 1e-9;

  private final double[] target;
  private final int proxies;
  private final BoxSimulations simulated;
  private final Batch batch;
  private final List<MinPTest.Residuals> free = new ArrayList<>();
  private boolean told;

  /**
   * Takes an estimate with its covariance, row by row, and the statistics of the data, of which so
   * many at the front are the proxies.
   */
  public ParametricBootstrap(ParameterSpace space, double[] beta, double[] covariance,
      double[] target, int proxies,
      int simulations) {
    this.target = target.clone();
    this.proxies = proxies;
    simulated = new BoxSimulations(
        beta.clone(), DMatrixRMaj.wrap(beta.length, beta.length, covariance.clone()), space, 2);
    batch = simulated.upTo(simulations);
  }

  @Override
  public boolean done() {
    return told;
  }

  @Override
  public Batch ask() {
    return batch;
  }

  @Override
  public void tell(double[] values, int retries) {
    double unfitted = IntStream.range(0, proxies)
        .mapToDouble(i -> StatisticSubset.missing(values, target.length, i)).max().orElse(0);
    StatisticSubset columns = new StatisticSubset(target.length, IntStream.range(0, target.length)
        .filter(i -> i < proxies || Double.isFinite(target[i])
            && StatisticSubset.missing(values, target.length, i) <= unfitted + MOST_MISSING)
        .toArray());
    simulated.add(batch, columns.of(values));
    LinearFit regression = simulated.regression();
    if (regression == null) {
      throw new Refusal("too few simulated data sets had finite proxies for a "
          + "test; raise nsim, or test a simpler model");
    }
    double[] observed = columns.of(target);
    double[][] residuals = residuals(observed, refitting(regression));
    DMatrixRMaj covariance = simulated.central().covariance();
    for (int i = proxies; i < observed.length; i++) {
      // With the real data counted in, a statistic that only they move is still tested.
      double variance = StatUtils.variance(residuals[i]);
      if (variance > LEAST_FREE_PROPORTION * covariance.get(i, i)
          && Math.sqrt(variance) > LEAST_VARIATION * Math.abs(observed[i])) {
        free.add(new MinPTest.Residuals(columns.taken()[i], observed[i], residuals[i]));
      }
    }
    told = true;
  }

  /** Takes the deviations of a data set's proxies to what fitting them does to every mean. */
  private DMatrixRMaj refitting(LinearFit regression) {
    double[] mean = simulated.central().mean(0);
    DMatrixRMaj whitening = Matrices.whitening(
        CommonOps_DDRM.extract(simulated.central().covariance(), 0, proxies, 0, proxies),
        Matrices.leastDeviations(Arrays.copyOf(mean, proxies)));
    DMatrixRMaj slopes = regression.slopes();
    DMatrixRMaj white =
        Matrices.times(whitening, CommonOps_DDRM.extract(slopes, 0, proxies, 0, slopes.numCols));
    DMatrixRMaj gain = CheckedSolver.solve(white, whitening);
    if (Double.isNaN(gain.get(0))) {
      throw new Refusal(
          "the proxies do not determine every coefficient, so the fit cannot be tested");
    }
    return Matrices.times(slopes, gain);
  }

  /** A row for each statistic: its residual in the real data, and then in each simulation. */
  private double[][] residuals(double[] observed, DMatrixRMaj refitting) {
    SimulatedStatistics sample = simulated.central();
    double[][] residuals = new double[observed.length][1 + sample.size()];
    for (int set = 0; set <= sample.size(); set++) {
      double[] deviation =
          set == 0 ? Matrices.plus(observed, -1, sample.mean(0)) : sample.deviation(set - 1, 0);
      double[] fitted = Matrices.times(refitting, Arrays.copyOf(deviation, proxies));
      for (int i = 0; i < observed.length; i++) {
        residuals[i][set] = deviation[i] - fitted[i];
      }
    }
    return residuals;
  }

  /** The test of all the statistics before a place. */
  public MinPTest result(int end) {
    return new MinPTest(free.stream().filter(one -> one.column() < end).toList());
  }

  /** A test of the statistics at some places. */
  public DirectedTest directed(int[] columns, boolean onlyExcess) {
    return DirectedTest.of(free.stream()
        .filter(one -> Arrays.stream(columns).anyMatch(column -> column == one.column())).toList(),
        onlyExcess);
  }
}
