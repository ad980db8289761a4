package org.ipsecrj.experiment;

import org.ejml.data.DMatrixRMaj;
import org.ipsecrj.linalg.Matrices;

/**
 * Points about a centre: centre + axes z, for coded vectors z. A box of set size has its
 * edges along the coefficients; one that the search sizes may lean, to follow their covariance.
 */
public final class Box {
  private final double[] centre;
  private final DMatrixRMaj axes;
  private final double[][] coded;
  private final int vertices;

  /** Makes a box from its coded vertices and its number of centre points. */
  public Box(double[] centre, DMatrixRMaj axes, double[][] vertices, int centrePoints) {
    this.centre = centre;
    this.axes = axes;
    this.vertices = vertices.length;
    coded = new double[vertices.length + centrePoints][centre.length];
    System.arraycopy(vertices, 0, coded, 0, vertices.length);
  }

  /** The coefficients at the centre. */
  public double[] centre() {
    return centre;
  }

  /** The matrix that takes coded coordinates to changes in the coefficients. */
  public DMatrixRMaj axes() {
    return axes;
  }

  /** The number of box points. The vertices come first. */
  public int size() {
    return coded.length;
  }

  /** Whether a point is a vertex, and not at the centre. */
  public boolean isVertex(int point) {
    return point < vertices;
  }

  /** The coded coordinates of a point: -1 or 1 at a vertex, and 0 at the centre. */
  public double[] coded(int point) {
    return coded[point];
  }

  /** The coefficients at coded coordinates. */
  public double[] decode(double[] z) {
    return Matrices.plus(centre, 1, Matrices.times(axes, z));
  }

  /** The coefficients at every point. */
  public double[][] points() {
    double[][] points = new double[coded.length][];
    for (int point = 0; point < points.length; point++) {
      points[point] = decode(coded[point]);
    }
    return points;
  }
}
