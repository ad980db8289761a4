package org.ipsecrj.simulate;

import java.util.SplittableRandom;
import org.ipsecrj.model.Distribution;
import org.ipsecrj.refusal.Refusal;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;

/**
 * Activity centres in clusters: a Thomas process. Clusters fall at random; each has a Poisson
 * number of members, normally scattered about it. Members off the habitat are dropped, and the rest
 * thinned to its density. The process runs on a torus somewhat larger than the habitat, so density
 * is exact up to the edge.
 */
final class Clusters {
  private static final double MARGIN_IN_DEVIATIONS = 3;
  private static final double MOST_MEMBERS = 1e8;

  private final PointIndex cells;
  private final double half;
  private final double[] kept;
  private final double size;
  private final double scatter;
  private final double margin;
  private final double width;
  private final double height;
  private final double expected;

  /** Takes one density or one a cell, the mean size of a cluster, and its SD along one axis. */
  Clusters(Habitat habitat, PointIndex cells, double[] density, double size, double scatter) {
    this.cells = cells;
    this.size = size;
    this.scatter = scatter;
    half = habitat.spacing() / 2;
    double most = 0;
    for (double value : density) {
      most = Math.max(most, value);
    }
    kept = new double[density.length];
    for (int cell = 0; cell < kept.length; cell++) {
      kept[cell] = density[cell] / most;
    }
    margin = half + Math.min(MARGIN_IN_DEVIATIONS * scatter, cells.width() + cells.height());
    width = cells.width() + 2 * margin;
    height = cells.height() + 2 * margin;
    expected = most * habitat.cellArea() * width * height / (4 * half * half) / size;
    if (Math.max(expected, 1) * Math.max(size, 1) > MOST_MEMBERS) {
      throw new Refusal("the search came to clusters too many or too large to "
          + "simulate; check details$extraparam, or fix mu or hsigma");
    }
  }

  /** Replaces a population. Unless it is Poisson, the number of clusters is fixed. */
  void draw(Distribution distribution, SplittableRandom random, Population out) {
    out.clear();
    long count = distribution == Distribution.POISSON ? Poisson.draw(expected, random)
        : (long) (expected + random.nextDouble());
    for (; count > 0; count--) {
      double middleX = width * random.nextDouble();
      double middleY = height * random.nextDouble();
      for (long members = Poisson.draw(size, random); members > 0; members--) {
        double x = cells.west() - margin + wrap(middleX + scatter * random.nextGaussian(), width);
        double y = cells.south() - margin + wrap(middleY + scatter * random.nextGaussian(), height);
        int cell = cells.within(x, y, half);
        if (cell >= 0 && (kept.length == 1 || random.nextDouble() < kept[cell])) {
          out.add(x, y, cell);
        }
      }
    }
  }

  private static double wrap(double value, double length) {
    return value - length * Math.floor(value / length);
  }
}
