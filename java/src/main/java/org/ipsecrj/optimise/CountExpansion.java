package org.ipsecrj.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.likelihood.AuxiliaryLikelihood;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.SessionModel;

/**
 * The shape of an auxiliary likelihood about one point. The number of animals of each stratum is
 * Poisson with a log-linear mean, and the rest is quadratic. In factors of density that is exact,
 * however far one goes and however few the animals.
 *
 * @param counts the count of each stratum
 * @param curvature the information that is not due to the counts, with that of the slight penalty
 */
public record CountExpansion(List<Count> counts, DMatrixRMaj curvature) {
  /**
   * The expected number of animals of one stratum.
   *
   * @param mean its value at the point
   * @param places the coefficients on which it depends
   * @param slopes the slope of its log in each of those
   */
  public record Count(double mean, int[] places, double[] slopes) {
    /** The change in the log of the mean over a step in the coefficients. */
    public double change(double[] step) {
      double change = 0;
      for (int j = 0; j < places.length; j++) {
        change += slopes[j] * step[places[j]];
      }
      return change;
    }

    /** Adds a multiple of the slopes to a vector of all the coefficients. */
    public void addTo(double[] whole, double factor) {
      for (int j = 0; j < places.length; j++) {
        whole[places[j]] += factor * slopes[j];
      }
    }

    /** Adds a multiple of their outer product to a matrix. */
    public void addTo(DMatrixRMaj whole, double factor) {
      for (int j = 0; j < places.length; j++) {
        for (int k = 0; k < places.length; k++) {
          whole.add(places[j], places[k], factor * slopes[j] * slopes[k]);
        }
      }
    }

    /** The variance of the log of the mean, given a covariance of the coefficients. */
    public double variance(DMatrixRMaj covariance) {
      double variance = 0;
      for (int j = 0; j < places.length; j++) {
        for (int k = 0; k < places.length; k++) {
          variance += slopes[j] * covariance.get(places[j], places[k]) * slopes[k];
        }
      }
      return variance;
    }
  }

  /** Expands a likelihood about its maximum. */
  public static CountExpansion at(Maximum fit) {
    AuxiliaryLikelihood likelihood = fit.likelihood();
    double[] beta = fit.beta();
    List<Count> counts = new ArrayList<>();
    DMatrixRMaj curvature = new DMatrixRMaj(beta.length, beta.length);
    Penalty.of(likelihood.data()).apply(beta, new double[beta.length], curvature);
    for (int i = 0; i < likelihood.data().strata().size(); i++) {
      SessionModel own = likelihood.data().strata().get(i);
      int size = own.size();
      double[] detected = likelihood.detected(i, beta);
      double mean = Math.max(Double.MIN_NORMAL, detected[size]);
      double[] local = Matrices.plus(new double[size], 1 / mean, Arrays.copyOf(detected, size));
      DMatrixRMaj rest = DMatrixRMaj.wrap(size, size, likelihood.information(i, beta));
      new Count(mean, IntStream.range(0, size).toArray(), local).addTo(rest, -mean);
      // One sparse stratum's likelihood may curve upwards, which would not hold far from the point.
      Matrices.Spectrum spectrum = Matrices.spectrum(rest);
      rest = spectrum.with(Arrays.stream(spectrum.values()).map(v -> Math.max(0, v)).toArray());
      own.addMatrix(rest.data, curvature.data, beta.length);
      double[] slopes = new double[beta.length];
      own.addGradient(local, slopes);
      int[] places = IntStream.range(0, beta.length).filter(j -> slopes[j] != 0).toArray();
      counts.add(
          new Count(mean, places, Arrays.stream(places).mapToDouble(j -> slopes[j]).toArray()));
    }
    return new CountExpansion(counts, curvature);
  }
}
