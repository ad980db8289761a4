package org.ipsecrj.start;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.DiscSample;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Session;

/**
 * Rough expected catches at a density of 1, for a first guess. They come from a sample of habitat
 * cells or, if few of those are near a detector, of places about the detectors.
 */
final class ExpectedCatch {
  private static final int MOST_CELLS = 400;
  private static final int FEWEST_NEAR = 30;
  private static final double GOLDEN = 0.6180339887498949;
  private static final double NEGLIGIBLE = 1e-3;
  private static final double LEAST = 1e-9;

  private final Detectors detectors;
  private final double[] effort;
  private final PointIndex index;
  private final int[] near;
  /** For each sample: the hazard of a mean occasion, over the peak, at all detectors. */
  private double[] totals;
  /** The hectares that each stands for. */
  private double[] areas;
  /** The most hazard that one detector can turn into detections, on a mean occasion. */
  private final double capacity;

  ExpectedCatch(Session session, Shape shape, double sigma, double form) {
    detectors = session.detectors();
    Habitat habitat = session.habitat();
    effort = new double[detectors.size()];
    double trials = 0;
    for (int s = 0; s < detectors.occasions(); s++) {
      for (int k = 0; k < effort.length; k++) {
        effort[k] += detectors.effort(k, s) / detectors.occasions();
        trials = Math.max(trials, detectors.trials(k, s));
      }
    }
    // An animal is in good reach of a few detectors, and can fill the trials of each.
    capacity = detectors.type().holdsAnimal() ? 1 : 10 * trials;
    index = new PointIndex(detectors.points());
    near = new int[detectors.size()];
    double range = sigma * shape.range(NEGLIGIBLE, form);
    DoubleUnaryOperator curve = squared -> shape.at(squared / (sigma * sigma), form);
    sampleCells(habitat, range, curve);
    if (Arrays.stream(totals).filter(total -> total > NEGLIGIBLE).count() < FEWEST_NEAR) {
      sampleRings(habitat, range, curve);
    }
  }

  private void sampleCells(Habitat habitat, double range, DoubleUnaryOperator curve) {
    totals = new double[Math.min(MOST_CELLS, habitat.size())];
    areas = new double[totals.length];
    Arrays.fill(areas, habitat.cellArea() * habitat.size() / totals.length);
    for (int j = 0; j < totals.length; j++) {
      int cell = totals.length == habitat.size() ? j : (int) (j * GOLDEN % 1 * habitat.size());
      totals[j] = total(habitat.cells().x(cell), habitat.cells().y(cell), range, curve);
    }
  }

  /** Where discs overlap, each takes its detector's proportion of the hazard. */
  private void sampleRings(Habitat habitat, double range, DoubleUnaryOperator curve) {
    PointIndex cells = new PointIndex(habitat.cells());
    totals = new double[MOST_CELLS];
    areas = new double[MOST_CELLS];
    for (int j = 0; j < MOST_CELLS; j++) {
      DiscSample place = DiscSample.sample(detectors.points(), range, j, MOST_CELLS);
      totals[j] = total(place.x(), place.y(), range, curve);
      double own = effort[place.detector()] * curve.applyAsDouble(place.radius() * place.radius());
      boolean inhabited = cells.within(place.x(), place.y(), habitat.spacing() / 2) >= 0;
      areas[j] = LEAST
          + (inhabited ? place.area() * own / totals[j] / Habitat.SQUARE_METRES_A_HECTARE : 0);
    }
  }

  private double total(double x, double y, double range, DoubleUnaryOperator curve) {
    double total = LEAST;
    for (int i = index.around(x, y, range, near) - 1; i >= 0; i--) {
      total += effort[near[i]] * curve.applyAsDouble(index.points().squaredDistance(near[i], x, y));
    }
    return total;
  }

  /** The individuals expected with this hazard at distance 0. */
  double individuals(double peak) {
    double sum = 0;
    for (int j = 0; j < totals.length; j++) {
      sum += areas[j] * (1 - Math.exp(-peak * totals[j] * detectors.occasions()));
    }
    return sum;
  }

  /** The detections expected with this hazard at distance 0. */
  double detections(double peak) {
    double sum = 0;
    for (int j = 0; j < totals.length; j++) {
      sum += areas[j] * (Double.isInfinite(capacity) ? peak * totals[j]
          : capacity * (1 - Math.exp(-peak * totals[j] / capacity)));
    }
    return sum * detectors.occasions();
  }
}
