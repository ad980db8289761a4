package org.ipsecrj.fit;

import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Session;

/** Rough expected catches at a density of 1, from a sample of habitat cells, for a first guess. */
final class Exposure {
  private static final int MOST_CELLS = 400;
  private static final double GOLDEN = 0.6180339887498949;
  private static final double NEGLIGIBLE = 1e-3;
  private static final double LEAST = 1e-9;

  private final Detectors detectors;
  /** For each sampled cell: the hazard of a mean occasion, over the peak, at all detectors. */
  private final double[] totals;
  private final double area;
  /** The most hazard that one detector can turn into detections, on a mean occasion. */
  private final double capacity;

  Exposure(Session session, Shape shape, double sigma, double form) {
    detectors = session.detectors();
    Habitat habitat = session.habitat();
    double[] effort = new double[detectors.size()];
    double trials = 0;
    for (int s = 0; s < detectors.occasions(); s++) {
      for (int k = 0; k < effort.length; k++) {
        effort[k] += detectors.effort(k, s) / detectors.occasions();
        trials = Math.max(trials, detectors.trials(k, s));
      }
    }
    // An animal is in good reach of a few detectors, and can fill the trials of each.
    capacity = detectors.type().holdsAnimal() ? 1 : 10 * trials;
    totals = new double[Math.min(MOST_CELLS, habitat.size())];
    area = habitat.cellArea() * habitat.size() / totals.length;
    PointIndex index = new PointIndex(detectors.points());
    int[] near = new int[detectors.size()];
    double range = sigma * shape.range(NEGLIGIBLE, form);
    for (int j = 0; j < totals.length; j++) {
      int cell = totals.length == habitat.size() ? j : (int) (j * GOLDEN % 1 * habitat.size());
      double x = habitat.cells().x(cell);
      double y = habitat.cells().y(cell);
      totals[j] = LEAST;
      for (int i = index.around(x, y, range, near) - 1; i >= 0; i--) {
        double squared = detectors.points().squaredDistance(near[i], x, y);
        totals[j] += effort[near[i]] * shape.at(squared / (sigma * sigma), form);
      }
    }
  }

  /** The individuals expected with this hazard at distance 0. */
  double individuals(double peak) {
    double sum = 0;
    for (double total : totals) {
      sum += 1 - Math.exp(-peak * total * detectors.occasions());
    }
    return sum * area;
  }

  /** The detections expected with this hazard at distance 0. */
  double detections(double peak) {
    double sum = 0;
    for (double total : totals) {
      sum += Double.isInfinite(capacity) ? peak * total
          : capacity * (1 - Math.exp(-peak * total / capacity));
    }
    return sum * area * detectors.occasions();
  }
}
