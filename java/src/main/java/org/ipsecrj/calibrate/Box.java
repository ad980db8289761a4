package org.ipsecrj.calibrate;

import org.ejml.data.DMatrixRMaj;

/**
 * Design points about a centre: centre + axes z, for coded vectors z. A box of set size has its
 * edges along the coefficients; one that the search sizes may lean, to follow their covariance.
 */
final class Box {
  private final double[] centre;
  private final DMatrixRMaj axes;
  private final double[][] coded;
  private final int vertices;

  Box(double[] centre, DMatrixRMaj axes, double[][] vertices, int centrePoints) {
    this.centre = centre;
    this.axes = axes;
    this.vertices = vertices.length;
    coded = new double[vertices.length + centrePoints][centre.length];
    System.arraycopy(vertices, 0, coded, 0, vertices.length);
  }

  double[] centre() {
    return centre;
  }

  DMatrixRMaj axes() {
    return axes;
  }

  /** The number of design points. The vertices come first. */
  int size() {
    return coded.length;
  }

  boolean isVertex(int point) {
    return point < vertices;
  }

  double[] coded(int point) {
    return coded[point];
  }

  double[] decode(double[] z) {
    return Matrices.plus(centre, 1, Matrices.times(axes, z));
  }

  double[][] points() {
    double[][] points = new double[coded.length][];
    for (int point = 0; point < points.length; point++) {
      points[point] = decode(coded[point]);
    }
    return points;
  }
}
