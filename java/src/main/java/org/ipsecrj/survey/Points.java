package org.ipsecrj.survey;

import java.util.Arrays;
import org.ipsecrj.refusal.Require;

/** An immutable list of places in the plane, in metres. */
public final class Points {
  private final double[] xs;
  private final double[] ys;

  /** Makes the list from coordinates of equal length, at least one of each. */
  public Points(double[] x, double[] y) {
    Require.that(x.length == y.length && x.length > 0, "x and y must have the same length, not 0");
    xs = Require.finite(x, "coordinates");
    ys = Require.finite(y, "coordinates");
  }

  /** Makes a square grid, row by row from its south-west point. */
  public static Points grid(int columns, int rows, double spacing, double west, double south) {
    double[] x = new double[columns * rows];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = west + spacing * (i % columns);
      y[i] = south + spacing * (i / columns);
    }
    return new Points(x, y);
  }

  /** The number of points. */
  public int size() {
    return xs.length;
  }

  /** The easting of a point. */
  public double x(int point) {
    return xs[point];
  }

  /** The northing of a point. */
  public double y(int point) {
    return ys[point];
  }

  /** The squared distance from a point to a place. */
  public double squaredDistance(int point, double x, double y) {
    double dx = xs[point] - x;
    double dy = ys[point] - y;
    return dx * dx + dy * dy;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Points that && Arrays.equals(xs, that.xs) && Arrays.equals(ys, that.ys);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(xs) + Arrays.hashCode(ys);
  }
}
