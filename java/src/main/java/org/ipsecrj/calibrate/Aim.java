package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.experiment.Box;
import org.ipsecrj.experiment.LinearFit;
import org.ipsecrj.experiment.ScaledCoordinates;
import org.ipsecrj.linalg.Matrices;

/**
 * How well a box is placed, in scaled units. That matters because slopes taken away from the
 * solution are not the right ones.
 *
 * @param distance from the centre to the solution
 * @param error the Monte Carlo error of the solution
 * @param wanted an error that is small enough to place the last box
 */
record Aim(double distance, double error, double wanted) {
  /** The errors wanted for a precision of 1: in scaled units or, if more, in standard errors. */
  private static final double IN_UNITS = 0.5;
  private static final double IN_ERRORS = 2;
  private static final double LARGEST_STANDARD_ERROR = 0.5;
  /** A box may be so many of those errors from the solution. */
  private static final double OFF_CENTRE = 2.5;

  static Aim of(Box box, ScaledCoordinates coordinates, Inversion inversion, LinearFit regression,
      double precision) {
    double standard = largest(coordinates, inversion.covariance(regression.covariance()));
    double inErrors = standard < LARGEST_STANDARD_ERROR ? standard : LARGEST_STANDARD_ERROR;
    return new Aim(Matrices.largest(coordinates.between(box.centre(), inversion.solution())),
        largest(coordinates, inversion.monteCarloCovariance()),
        precision * Math.max(IN_UNITS, IN_ERRORS * inErrors));
  }

  private static double largest(ScaledCoordinates coordinates, DMatrixRMaj covariance) {
    return Matrices.largest(
        Matrices.deviations(Matrices.sandwich(coordinates.toScaled(), covariance)));
  }

  boolean isGood() {
    return error <= wanted;
  }

  /** Whether the solution is clearly too far away; twice as far for a box that has passed once. */
  boolean isOffCentre(boolean passed) {
    return distance > Math.max(OFF_CENTRE * wanted * (passed ? 2 : 1), 3 * error);
  }
}
