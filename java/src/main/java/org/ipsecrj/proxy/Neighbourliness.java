package org.ipsecrj.proxy;

import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * For groups: the log of an animal's mean number of neighbours, counted between centroids with a
 * biweight of distance. It is a smooth Ripley's K times the density of animals seen. It needs no
 * edge correction, since simulated data have the same edges.
 */
public final class Neighbourliness implements Statistic {
  private final double radius;

  /** The biweight reaches to {@code radius} metres. */
  public Neighbourliness(double radius) {
    this.radius = radius;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void compute(Tally[] sessions, double[] out, int at) {
    double neighbours = 0.5;
    double individuals = 0;
    for (Tally tally : sessions) {
      for (double count : neighbours(tally, radius)) {
        neighbours += count;
      }
      individuals += tally.individuals();
    }
    out[at] = Math.log(neighbours / individuals);
  }

  /** The number of neighbours of each animal detected. */
  static double[] neighbours(Tally tally, double radius) {
    double[] counts = new double[tally.individuals()];
    if (counts.length < 2) {
      return counts;
    }
    double[] x = new double[tally.individuals()];
    double[] y = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = tally.x(tally.animal(j));
      y[j] = tally.y(tally.animal(j));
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
