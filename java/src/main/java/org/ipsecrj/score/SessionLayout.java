package org.ipsecrj.score;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Model;
import org.ipsecrj.survey.Detectors;
import org.ipsecrj.survey.PointIndex;

/**
 * All that a session's auxiliary likelihood needs besides its coefficients and its data. Sessions
 * that are alike share one. Immutable.
 */
final class SessionLayout {
  private final Detectors detectors;
  private final PointIndex index;
  private final Model model;
  private final CovariateGrid grid;
  private final Resolution resolution;
  private final Quadrature quadrature;
  private final double[] effort;
  /** For each occasion, the first that had the same effort at every detector. */
  private final int[] alike;
  private final boolean exchangeable;

  /** Takes the model of the session alone, and the effort by occasion and detector. */
  SessionLayout(Detectors detectors, Model model, double[] effort, Resolution resolution,
      Quadrature quadrature) {
    this.detectors = detectors;
    this.model = model;
    this.effort = effort;
    this.resolution = resolution;
    this.quadrature = quadrature;
    index = new PointIndex(detectors.points());
    grid = new CovariateGrid(model, 0);
    alike = new int[detectors.occasions()];
    Map<DoubleBuffer, Integer> firsts = new HashMap<>();
    for (int s = 0; s < alike.length; s++) {
      DoubleBuffer own = DoubleBuffer.wrap(effort, s * detectors.size(), detectors.size());
      firsts.putIfAbsent(own, s);
      alike[s] = firsts.get(own);
    }
    exchangeable =
        firsts.size() == 1 && grid.stride(Axis.OCCASION) == 0 && !grid.responses().any();
  }

  Detectors detectors() {
    return detectors;
  }

  PointIndex index() {
    return index;
  }

  Model model() {
    return model;
  }

  CovariateGrid grid() {
    return grid;
  }

  Resolution resolution() {
    return resolution;
  }

  Quadrature quadrature() {
    return quadrature;
  }

  double effort(int detector, int occasion) {
    return effort[occasion * detectors.size() + detector];
  }

  /** The first occasion that had the same effort as this one. */
  int alike(int occasion) {
    return alike[occasion];
  }

  /** Whether the order of the occasions makes no difference to the likelihood of a history. */
  boolean exchangeable() {
    return exchangeable;
  }
}
