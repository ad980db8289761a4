package org.ipsecrj.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A parametric bootstrap of statistics that a fit did not match. The real data are nearer to their
 * own fit than simulated data are, so each simulated data set is fitted too, by one linear step
 * from its proxies. Without that step the test would seldom reject.
 */
public final class Bootstrap implements Inquiry {
  private static final double MOST_MISSING = 0.1;
  /** A statistic with less of its variance left after fitting is, in effect, a proxy. */
  private static final double LEAST_FREE_SHARE = 0.1;
  private static final double LEAST_VARIATION = 1e-9;

  private final double[] target;
  private final int proxies;
  private final Cloud cloud;
  private final Batch batch;
  private Verdict verdict;

  /**
   * Takes an estimate with its covariance, row by row, and the statistics of the data, of which so
   * many at the front are the proxies.
   */
  public Bootstrap(Space space, double[] beta, double[] covariance, double[] target, int proxies,
      int simulations) {
    this.target = target.clone();
    this.proxies = proxies;
    cloud = new Cloud(
        beta.clone(), DMatrixRMaj.wrap(beta.length, beta.length, covariance.clone()), space, 2);
    batch = cloud.upTo(simulations);
  }

  @Override
  public boolean done() {
    return verdict != null;
  }

  @Override
  public Batch ask() {
    return batch;
  }

  @Override
  public void tell(double[] values, int retries) {
    double unfitted = IntStream.range(0, proxies)
        .mapToDouble(i -> Columns.missing(values, target.length, i)).max().orElse(0);
    Columns columns = new Columns(target.length, IntStream.range(0, target.length)
        .filter(i -> i < proxies || Double.isFinite(target[i])
            && Columns.missing(values, target.length, i) <= unfitted + MOST_MISSING)
        .toArray());
    cloud.add(batch, columns.of(values));
    Plane plane = cloud.plane();
    if (plane == null) {
      throw new IllegalArgumentException("too few simulated data sets had finite proxies for a "
          + "test; raise nsim, or test a simpler model");
    }
    double[] observed = columns.of(target);
    double[][] residuals = residuals(observed, refitting(plane));
    DMatrixRMaj covariance = cloud.central().covariance();
    List<Verdict.Residuals> free = new ArrayList<>();
    for (int i = proxies; i < observed.length; i++) {
      // With the real data counted in, a statistic that only they move is still tested.
      double variance = StatUtils.variance(residuals[i]);
      if (variance > LEAST_FREE_SHARE * covariance.get(i, i)
          && Math.sqrt(variance) > LEAST_VARIATION * Math.abs(observed[i])) {
        free.add(new Verdict.Residuals(columns.taken()[i], observed[i], residuals[i]));
      }
    }
    verdict = new Verdict(free);
  }

  /** Takes the deviations of a data set's proxies to what fitting them does to every mean. */
  private DMatrixRMaj refitting(Plane plane) {
    double[] mean = cloud.central().mean(0);
    DMatrixRMaj whitening = Matrices.whitening(
        CommonOps_DDRM.extract(cloud.central().covariance(), 0, proxies, 0, proxies),
        Inversion.leastDeviations(Arrays.copyOf(mean, proxies)));
    DMatrixRMaj slopes = plane.slopes();
    DMatrixRMaj white =
        Matrices.times(whitening, CommonOps_DDRM.extract(slopes, 0, proxies, 0, slopes.numCols));
    DMatrixRMaj gain = CheckedSolver.solve(white, whitening);
    if (Double.isNaN(gain.get(0))) {
      throw new IllegalArgumentException(
          "the proxies do not determine every coefficient, so the fit cannot be tested");
    }
    return Matrices.times(slopes, gain);
  }

  /** A row for each statistic: its residual in the real data, and then in each simulation. */
  private double[][] residuals(double[] observed, DMatrixRMaj refitting) {
    Sample sample = cloud.central();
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

  /** The result; null until the simulations have been told. */
  public Verdict verdict() {
    return verdict;
  }
}
