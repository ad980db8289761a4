package org.ipsecrj.proxy;

import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * For clusters: the log of an animal's mean number of neighbours, counted between centroids with a
 * biweight of distance. It is a smooth Ripley's K times the density of animals seen. It needs no
 * edge correction, since simulated data have the same edges.
 */
public final class NeighbourCount implements Statistic {
  private final double radius;

  /** The biweight reaches to {@code radius} metres. */
  public NeighbourCount(double radius) {
    this.radius = radius;
  }

  /**
   * The radius that holds the centroids of most of a cluster's other members.
   *
   * @param movement the RPSV of the data, in metres
   * @param scatter the SD of a cluster's activity centres, in metres
   */
  public static double radius(double movement, double scatter) {
    return Math.sqrt(3 * (movement * movement) + 12 * (scatter * scatter));
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(CaptureTotals[] sessions, double[] out, int at) {
    double neighbours = 0.5;
    double individuals = 0;
    for (CaptureTotals totals : sessions) {
      for (double count : neighbours(totals, radius)) {
        neighbours += count;
      }
      individuals += totals.individuals();
    }
    out[at] = Math.log(neighbours / individuals);
  }

  /** The number of neighbours of each animal detected. */
  public static double[] neighbours(CaptureTotals totals, double radius) {
    double[] counts = new double[totals.individuals()];
    if (counts.length < 2) {
      return counts;
    }
    double[] x = new double[totals.individuals()];
    double[] y = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = totals.x(totals.animal(j));
      y[j] = totals.y(totals.animal(j));
    }
    Points centroids = new Points(x, y);
    PointIndex index = new PointIndex(centroids);
    int[] near = new int[x.length];
    double perSquare = 1 / (radius * radius);
    for (int j = 0; j < x.length; j++) {
      // Each animal finds itself too.
      counts[j] = -1;
      for (int i = index.around(x[j], y[j], radius, near) - 1; i >= 0; i--) {
        double inside = 1 - centroids.squaredDistance(near[i], x[j], y[j]) * perSquare;
        inside = (inside + Math.abs(inside)) / 2;
        counts[j] += inside * inside;
      }
    }
    return counts;
  }
}
