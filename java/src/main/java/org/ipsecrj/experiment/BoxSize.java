package org.ipsecrj.experiment;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.Matrices;

/**
 * The axes of a box that is sized by the standard errors of the coefficients.
 *
 * <p>The Monte Carlo error of a slope, and so of a standard error, falls in proportion to the
 * width of the box, while the bias from curvature grows with its square. Centre points measure
 * that bias in the intercept and the factorial keeps it out of the slopes, so boxes can be wide.
 *
 * @param axes takes coded coordinates to changes in the coefficients
 * @param narrowest the least half-width, in standard errors
 */
public record BoxSize(DMatrixRMaj axes, double narrowest) {
  /** The scaled half-width while no standard errors are known. */
  private static final double OPENING = 0.2;
  private static final double STANDARD_ERRORS = 2;
  /** The greatest scaled half-width, unless that is under one standard error. */
  private static final double USUAL_LIMIT = 0.4;
  private static final double HARD_LIMIT = 0.75;
  private static final double LEAST = 1e-4;
  private static final int MOST_HALVINGS = 30;

  /** A fraction of the usual size, for a covariance of the estimates that is null if unknown. */
  public static BoxSize of(ScaledCoordinates coordinates, DMatrixRMaj covariance, double fraction) {
    int size = coordinates.toScaled().numRows;
    DMatrixRMaj scaled = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.scale(OPENING * fraction, scaled);
    double narrowest = STANDARD_ERRORS;
    if (covariance != null) {
      Matrices.Spectrum spectrum =
          Matrices.spectrum(Matrices.sandwich(coordinates.toScaled(), covariance));
      double[] widths = new double[size];
      for (int j = 0; j < size; j++) {
        double error = Math.sqrt(Math.max(0, spectrum.values()[j]));
        double limit = Math.max(USUAL_LIMIT, Math.min(error, HARD_LIMIT));
        widths[j] = Math.max(LEAST, fraction * Math.min(STANDARD_ERRORS * error, limit));
        narrowest = Math.min(narrowest, widths[j] / error);
      }
      scaled = spectrum.with(widths);
    }
    return new BoxSize(Matrices.times(coordinates.fromScaled(), scaled), narrowest);
  }

  /** A box of this size, halved as often as it takes for every vertex to be in the space. */
  public Box around(double[] centre, double[][] vertices, int centrePoints, ParameterSpace space) {
    Box box = new Box(centre, axes.copy(), vertices, centrePoints);
    for (int halving = 0; halving < MOST_HALVINGS && !isInside(box, space); halving++) {
      CommonOps_DDRM.scale(0.5, box.axes());
    }
    return box;
  }

  private static boolean isInside(Box box, ParameterSpace space) {
    for (int point = 0; box.isVertex(point); point++) {
      if (!space.allows(box.decode(box.coded(point)))) {
        return false;
      }
    }
    return true;
  }
}
