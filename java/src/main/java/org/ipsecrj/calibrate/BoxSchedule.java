package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.BoxSize;
import org.ipsecrj.experiment.ParameterSpace;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.refusal.Refusal;

/** Lays out each box of a search: as the tuning sets it, or else by {@link BoxSize}. */
final class BoxSchedule {
  /** The fraction of the usual size with no centre points, as nothing corrects for curvature. */
  private static final double NARROWEST = 0.25;

  private final ParameterSpace space;
  private final Tuning tuning;
  private final double[][] vertices;
  private double fraction;

  BoxSchedule(ParameterSpace space, Tuning tuning, int coefficients) {
    this.space = space;
    this.tuning = tuning;
    vertices = tuning.vertices(coefficients);
    if (vertices.length <= coefficients || vertices[0].length != coefficients) {
      throw new Refusal(
          "the design needs a column for each coefficient, and more vertices than that");
    }
    fraction = tuning.centrePoints().orElse(1) > 0 ? 1 : NARROWEST;
  }

  /** Whether the tuning leaves the size of a box, counted from 1, to the search. */
  boolean sizes(int number) {
    return tuning.halfWidths(number).isEmpty();
  }

  /** Whether boxes may still be narrowed. */
  boolean wide() {
    return fraction > NARROWEST;
  }

  /** Halves the boxes to come. */
  void narrow() {
    fraction /= 2;
  }

  /** Makes a box; the covariance of the estimates is null if it is not yet known. */
  Box make(int number, double[] centre, ScaledCoordinates coordinates, DMatrixRMaj covariance) {
    if (!sizes(number)) {
      return new Box(centre, setAxes(number, centre), vertices, tuning.centrePoints().orElse(1));
    }
    BoxSize size = BoxSize.of(coordinates, covariance, fraction);
    // In this proportion the centre and the vertices reach their precisions together.
    double centres =
        Math.ceil(
        vertices.length * Math.pow(SimulationBudget.SLOPE_PROPORTION * size.narrowest(), 2));
    return size.around(centre, vertices, tuning.centrePoints().orElse((int) centres), space);
  }

  private DMatrixRMaj setAxes(int number, double[] centre) {
    double[] given = tuning.halfWidths(number).orElseThrow();
    if (given.length != 1 && given.length != centre.length) {
      throw new Refusal("a box size must be one value, or one a coefficient");
    }
    double[] widths = new double[centre.length];
    for (int j = 0; j < widths.length; j++) {
      widths[j] = given[j % given.length] * (tuning.relative() ? Math.abs(centre[j]) : 1);
      if (widths[j] == 0) {
        throw new Refusal("a relative box has no width at coefficient " + (j + 1)
            + ", which is 0; start it elsewhere, or use boxtype 'absolute'");
      }
    }
    return CommonOps_DDRM.diag(widths);
  }
}
