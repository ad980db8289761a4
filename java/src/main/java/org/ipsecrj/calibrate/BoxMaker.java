package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Lays out boxes: as the tuning sets them, or else sized by the standard errors.
 *
 * <p>The Monte Carlo error of a slope, and so of a standard error, falls in proportion to the
 * width of the box, while the bias from curvature grows with its square. Centre points measure
 * that bias in the intercept and the design keeps it out of the slopes, so boxes can be wide.
 */
final class BoxMaker {
  /** The natural half-width while no standard errors are known. */
  private static final double OPENING = 0.2;
  private static final double STANDARD_ERRORS = 2;
  /** With no centre points nothing corrects for curvature. */
  private static final double UNWATCHED_SHARE = 0.25;
  /** The most natural half-width, unless that is under half a standard error. */
  private static final double USUAL_LIMIT = 0.3;
  private static final double HARD_LIMIT = 0.75;
  private static final double LEAST = 1e-4;
  private static final int MOST_HALVINGS = 30;

  private final Space space;
  private final Tuning tuning;
  private final double[][] vertices;
  private double share;

  BoxMaker(Space space, Tuning tuning, int coefficients) {
    this.space = space;
    this.tuning = tuning;
    vertices = tuning.vertices(coefficients);
    if (vertices.length <= coefficients || vertices[0].length != coefficients) {
      throw new IllegalArgumentException(
          "the design needs a column for each coefficient, and more vertices than that");
    }
    share = tuning.centrePoints().orElse(1) > 0 ? 1 : UNWATCHED_SHARE;
  }

  /** Whether the tuning leaves the size of a box, counted from 1, to the search. */
  boolean sizes(int number) {
    return tuning.halfWidths(number).isEmpty();
  }

  /** Whether boxes may still be narrowed. */
  boolean wide() {
    return share > UNWATCHED_SHARE;
  }

  /** Halves the boxes to come. */
  void narrow() {
    share /= 2;
  }

  /** Makes a box; the covariance of the estimates is null if it is not yet known. */
  Box make(int number, double[] centre, Frame frame, DMatrixRMaj covariance) {
    if (!sizes(number)) {
      return new Box(centre, setAxes(number, centre), vertices, tuning.centrePoints().orElse(1));
    }
    DMatrixRMaj natural = CommonOps_DDRM.identity(centre.length);
    CommonOps_DDRM.scale(OPENING * share, natural);
    double narrowest = STANDARD_ERRORS;
    if (covariance != null) {
      Matrices.Spectrum spectrum =
          Matrices.spectrum(Matrices.sandwich(frame.toNatural(), covariance));
      double[] widths = new double[centre.length];
      for (int j = 0; j < widths.length; j++) {
        double error = Math.sqrt(Math.max(0, spectrum.values()[j]));
        double limit = Math.max(USUAL_LIMIT, Math.min(error / 2, HARD_LIMIT));
        widths[j] = Math.max(LEAST, share * Math.min(STANDARD_ERRORS * error, limit));
        narrowest = Math.min(narrowest, widths[j] / error);
      }
      natural = spectrum.with(widths);
    }
    DMatrixRMaj axes = Matrices.times(frame.fromNatural(), natural);
    // In this proportion the centre and the vertices reach their precisions together.
    double centres = Math.ceil(vertices.length * Math.pow(Budget.SLOPE_SHARE * narrowest, 2));
    Box box = new Box(centre, axes, vertices, tuning.centrePoints().orElse((int) centres));
    for (int halving = 0; halving < MOST_HALVINGS && !allowed(box); halving++) {
      CommonOps_DDRM.scale(0.5, axes);
    }
    return box;
  }

  private DMatrixRMaj setAxes(int number, double[] centre) {
    double[] given = tuning.halfWidths(number).orElseThrow();
    if (given.length != 1 && given.length != centre.length) {
      throw new IllegalArgumentException("a box size must be one value, or one a coefficient");
    }
    double[] widths = new double[centre.length];
    for (int j = 0; j < widths.length; j++) {
      widths[j] = given[j % given.length] * (tuning.relative() ? Math.abs(centre[j]) : 1);
      if (widths[j] == 0) {
        throw new IllegalArgumentException("a relative box has no width at coefficient " + (j + 1)
            + ", which is 0; start it elsewhere, or use boxtype 'absolute'");
      }
    }
    return CommonOps_DDRM.diag(widths);
  }

  private boolean allowed(Box box) {
    for (int point = 0; point < vertices.length; point++) {
      if (!space.allows(box.decode(box.coded(point)))) {
        return false;
      }
    }
    return true;
  }
}
