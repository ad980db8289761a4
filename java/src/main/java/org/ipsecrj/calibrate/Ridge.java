package org.ipsecrj.calibrate;

import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.linalg.Matrices;

/**
 * The direction in which a box's proxies change least. If they hardly change along it, and the data
 * could have come from near the box, then the data cannot place the coefficients along it.
 *
 * @param direction a unit vector in scaled coordinates
 * @param slope the change of the proxies along it, in their standard deviations
 * @param noise the Monte Carlo error of that slope
 * @param spare the number of proxies beyond that of the coefficients
 * @param gap how near a short step comes to the target, in those standard deviations
 */
record Ridge(double[] direction, double slope, double noise, int spare, double gap) {
  /** Under this slope the standard error is over 3: a 95% interval of a factor of 400 each way. */
  private static final double FLAT = 1.0 / 3;
  private static final double ERRORS = 2.5;
  private static final double CLOSE = 3;

  private boolean suitsData() {
    return gap < CLOSE + Math.sqrt(spare);
  }

  boolean isFlat() {
    return suitsData() && slope + ERRORS * noise < FLAT;
  }

  /** The lesser evidence that is enough once a search has failed. */
  boolean looksFlat() {
    return suitsData() && slope < FLAT && noise < FLAT / 2;
  }

  boolean mayBeFlat() {
    return suitsData() && slope - ERRORS * noise * Math.sqrt(spare + 1) < FLAT / 3;
  }

  /** Each coefficient's part in the direction, by the size of its own effect; the greatest is 1. */
  double[] parts(ScaledCoordinates coordinates) {
    double[] parts = Matrices.times(coordinates.fromScaled(), direction);
    for (int j = 0; j < parts.length; j++) {
      double effect =
          Matrices.norm(CommonOps_DDRM.extractColumn(coordinates.toScaled(), j, null).data);
      parts[j] = Math.abs(parts[j]) * effect;
    }
    return Matrices.plus(new double[parts.length], 1 / Matrices.largest(parts), parts);
  }
}
