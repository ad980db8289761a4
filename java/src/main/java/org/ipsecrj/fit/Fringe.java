package org.ipsecrj.fit;

import java.util.Arrays;
import java.util.Comparator;
import org.ipsecrj.model.Design;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Detectors;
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
  private static final double NEGLIGIBLE = 1e-4;
  /** A hazard-rate curve may have no finite reach. */
  private static final double MOST_SIGMAS = 30;
  /** Steps that spread samples evenly in two dimensions at once (the plastic number's). */
  private static final double TURN = 0.7548776662466927;
  private static final double HOP = 0.5698402909980532;

  private final PointIndex index;
  private final double[] effort;
  private final Shape shape;
  private final double peak;
  private final double sigma;
  private final double form;
  private final double reach;
  private final int[] near;
  /** For each sample: its distance from the nearest detector, and the catch that it stands for. */
  private final double[][] samples = new double[SAMPLES][];
  private double total;
  private double beyond;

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
    peak = typical(model, Parameter.PEAK, beta, number);
    sigma = typical(model, Parameter.SIGMA, beta, number);
    form = shape.hasForm() ? shape.form(typical(model, Parameter.SHAPE, beta, number), sigma) : 1;
    double floor = Math.max(NEGLIGIBLE, shape.ceiling(MOST_SIGMAS * MOST_SIGMAS, form));
    reach = sigma * shape.range(floor, form);
    sample(session);
  }

  /** The geometric mean over a session's rows. */
  private static double typical(Model model, Parameter parameter, double[] beta, int session) {
    Design design = model.predictor(parameter).design();
    double[] values = design.spread(model.values(parameter, beta), session, design.units(session));
    return Math.exp(Arrays.stream(values).map(Math::log).average().orElseThrow());
  }

  private void sample(Session session) {
    Points cells = session.habitat().cells();
    double margin = 0;
    double farthest = 0;
    for (int cell = 0; cell < cells.size(); cell++) {
      margin = Math.max(margin, outside(cells.x(cell), cells.y(cell)));
      farthest = Math.max(farthest, fromNearest(cells.x(cell), cells.y(cell)));
    }
    double half = session.habitat().spacing() / 2;
    for (int j = 0; j < SAMPLES; j++) {
      int detector = (int) (j * HOP % 1 * effort.length);
      double radius = reach * (j + 0.5) / SAMPLES;
      double x = index.points().x(detector) + radius * Math.cos(2 * Math.PI * TURN * j);
      double y = index.points().y(detector) + radius * Math.sin(2 * Math.PI * TURN * j);
      double own = effort[detector] * shape.at(radius * radius / (sigma * sigma), form);
      double weight = own > 0 ? radius * own * detectedOverHazard(x, y) : 0;
      samples[j] = new double[] {fromNearest(x, y), weight};
      total += weight;
      beyond += outside(x, y) > margin + half || samples[j][0] > farthest + half ? weight : 0;
    }
  }

  private double detectedOverHazard(double x, double y) {
    double hazard = Double.MIN_NORMAL;
    for (int i = index.around(x, y, reach, near) - 1; i >= 0; i--) {
      double squared = index.points().squaredDistance(near[i], x, y);
      hazard += effort[near[i]] * shape.at(squared / (sigma * sigma), form);
    }
    return -Math.expm1(-peak * hazard) / hazard;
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
    double[][] sorted = samples.clone();
    Arrays.sort(sorted, Comparator.comparingDouble(sample -> -sample[0]));
    double left = 0;
    int j = 0;
    while (j < SAMPLES - 1 && left + sorted[j][1] <= share * total) {
      left += sorted[j++][1];
    }
    return sorted[j][0];
  }
}
