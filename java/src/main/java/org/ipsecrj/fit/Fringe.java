package org.ipsecrj.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Session;

/**
 * The animals that a session would detect from beyond its buffer, were there habitat all round. A
 * mask may be cut short by a real edge, so the buffer is taken from its widest side. Internal.
 *
 * <p>The expected catch is an integral over the plane. It is split among the detectors by their
 * shares of the hazard, and sampled in rings about them, so its cost does not grow with the array.
 */
public final class Fringe {
  private static final int SAMPLES = 800;
  /** Where sigma varies, so many of its values stand for all. */
  private static final int CLASSES = 6;
  private static final double NEGLIGIBLE = 1e-4;
  /** A hazard-rate curve may have no finite reach. */
  private static final double MOST_SIGMAS = 30;

  private final PointIndex index;
  private final double[] effort;
  private final Shape shape;
  private final double peak;
  private final double third;
  private final int[] near;
  /** For each sample: its distance from the nearest detector, and the catch that it stands for. */
  private final List<double[]> samples = new ArrayList<>();
  private double total;
  private double beyond;
  /** How far the mask reaches outside the detectors' rectangle, and from the nearest detector. */
  private double margin;
  private double farthest;

  Fringe(Session session, int number, Model model, double[] beta) {
    Detectors detectors = session.detectors();
    index = new PointIndex(detectors.points());
    near = new int[detectors.size()];
    effort = new double[detectors.size()];
    for (int s = 0; s < detectors.occasions(); s++) {
      for (int k = 0; k < effort.length; k++) {
        effort[k] += detectors.effort(k, s);
      }
    }
    shape = model.function().shape();
    peak = quantiles(model, Parameter.PEAK, beta, number, 1)[0];
    third = shape.hasForm() ? quantiles(model, Parameter.SHAPE, beta, number, 1)[0] : 1;
    double[] sigmas = quantiles(model, Parameter.SIGMA, beta, number, CLASSES);
    measure(session.habitat(), reach(sigmas[CLASSES - 1]));
    for (double sigma : sigmas[0] == sigmas[CLASSES - 1] ? new double[] {sigmas[0]} : sigmas) {
      sample(sigma);
    }
  }

  /** The middle values of so many equal classes of a session's animals, places and occasions. */
  private static double[] quantiles(
      Model model, Parameter parameter, double[] beta, int session, int classes) {
    Design design = model.predictor(parameter).design();
    List<double[]> ofTraits =
        model.traits().stream().map(trait -> trait.weights(model, beta)).toList();
    double[] values = model.values(parameter, beta);
    double[] weights = new double[values.length];
    for (int unit = 0; unit < design.units(session); unit++) {
      double weight = 1;
      for (int t = 0; t < ofTraits.size(); t++) {
        int stride = design.stride(session, Axis.TRAIT + t);
        weight *= stride == 0 ? 1 : ofTraits.get(t)[unit / stride % ofTraits.get(t).length];
      }
      weights[design.row(session, unit)] += weight;
    }
    MathArrays.sortInPlace(values, weights);
    double each = Arrays.stream(weights).sum() / classes;
    double[] middles = new double[classes];
    double passed = weights[0];
    for (int j = 0, row = 0; j < classes; j++) {
      while (passed < (j + 0.5) * each) {
        passed += weights[++row];
      }
      middles[j] = values[row];
    }
    return middles;
  }

  private double reach(double sigma) {
    double form = shape.form(third, sigma);
    double floor = Math.max(NEGLIGIBLE, shape.ceiling(MOST_SIGMAS * MOST_SIGMAS, form));
    return sigma * shape.range(floor, form);
  }

  /** Cells that are out of reach, such as those about another session's grid, are no buffer. */
  private void measure(Habitat habitat, double reach) {
    Points cells = habitat.cells();
    for (int cell = 0; cell < cells.size(); cell++) {
      double outside = outside(cells.x(cell), cells.y(cell));
      double limit = reach + 2 * habitat.spacing();
      double distance = outside > limit ? outside : fromNearest(cells.x(cell), cells.y(cell));
      if (distance <= limit) {
        margin = Math.max(margin, outside + habitat.spacing() / 2);
        farthest = Math.max(farthest, distance + habitat.spacing() / 2);
      }
    }
  }

  private void sample(double sigma) {
    double reach = reach(sigma);
    double form = shape.form(third, sigma);
    for (int j = 0; j < SAMPLES; j++) {
      Ring ring = Ring.sample(index.points(), reach, j, SAMPLES);
      double x = ring.x();
      double y = ring.y();
      double hazard = Double.MIN_NORMAL;
      for (int i = index.around(x, y, reach, near) - 1; i >= 0; i--) {
        double squared = index.points().squaredDistance(near[i], x, y);
        hazard += effort[near[i]] * shape.at(squared / (sigma * sigma), form);
      }
      double own = effort[ring.detector()] * shape.at(Math.pow(ring.radius() / sigma, 2), form);
      double weight = ring.area() * own / hazard * -Math.expm1(-peak * hazard);
      double distance = fromNearest(x, y);
      samples.add(new double[] {distance, weight});
      total += weight;
      beyond += outside(x, y) > margin || distance > farthest ? weight : 0;
    }
  }

  /** How far a place is outside the detectors' rectangle, along one axis. */
  private double outside(double x, double y) {
    double east = x - index.west();
    double north = y - index.south();
    return Math.max(
        Math.max(-east, east - index.width()), Math.max(-north, north - index.height()));
  }

  private double fromNearest(double x, double y) {
    return Math.sqrt(index.points().squaredDistance(index.nearest(x, y), x, y));
  }

  /** The share of the animals detected that would come from beyond the buffer. */
  public double share() {
    return beyond / total;
  }

  /** The buffer that would leave out at most this share. */
  public double bufferLeaving(double share) {
    samples.sort(Comparator.comparingDouble(sample -> -sample[0]));
    double left = 0;
    int j = 0;
    while (j < samples.size() - 1 && left + samples.get(j)[1] <= share * total) {
      left += samples.get(j++)[1];
    }
    return samples.get(j)[0];
  }
}
