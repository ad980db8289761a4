package org.ipsecrj.simulate;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.model.Shape;
import org.ipsecrj.refusal.Require;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * The reach tables and shape grids of one array of detectors. Sigma and the form are rounded to the
 * rungs of geometric ladders, so a few tables serve every box point, session and thread of a
 * fit. A table depends on its rungs alone, so whether it was kept or made afresh cannot change a
 * result.
 */
final class ReachTables {
  private static final double SIGMA_STEP = 0.06;
  private static final double FORM_STEP = 0.06;
  private static final double FINE_FORM_STEP = 0.02;
  private static final long RUNGS = 1 << 16;
  private static final int MOST_KEPT = 40;

  private final PointIndex detectors;
  private final Shape shape;
  private final Map<Long, SoftReference<ReachTable>> tables = new HashMap<>();
  private final Map<Integer, ShapeGrid> grids = new HashMap<>();

  ReachTables(Points detectors, Shape shape) {
    Require.that(detectors.size() < ReachEntries.FAR,
        "a session can have at most a million detectors");
    this.detectors = new PointIndex(detectors);
    this.shape = shape;
  }

  /** Whether these are the tables of some detectors and a shape, and are still few. */
  synchronized boolean isWorthKeepingFor(Points points, Shape wanted) {
    return shape == wanted && detectors.points().equals(points)
        && Math.max(tables.size(), grids.size()) <= MOST_KEPT;
  }

  private static int rungBelow(double value, double step) {
    return (int) Math.floor(Math.log(value) / step);
  }

  private ShapeBand band(int low, int high, double step) {
    return new ShapeBand(shape, Math.exp(low * step), Math.exp((high + 1) * step));
  }

  /** Returns brackets on the shape with this form. */
  synchronized ShapeGrid grid(double form) {
    int rung = rungBelow(form, FINE_FORM_STEP);
    if (!grids.containsKey(rung)) {
      double floor = ReachEntries.FAR_MASS / detectors.points().size();
      grids.put(rung, new ShapeGrid(band(rung, rung, FINE_FORM_STEP), floor));
    }
    return grids.get(rung);
  }

  /** Returns a table whose bounds hold up to this sigma, for any form between the two. */
  synchronized ReachTable covering(double sigma, double leastForm, double mostForm) {
    int rung = rungBelow(sigma, SIGMA_STEP) + 1;
    int low = rungBelow(leastForm, FORM_STEP);
    int high = rungBelow(mostForm, FORM_STEP);
    long key = (rung * RUNGS + low) * RUNGS + high;
    SoftReference<ReachTable> kept = tables.get(key);
    ReachTable table = kept == null ? null : kept.get();
    if (table == null) {
      table = new ReachTable(detectors, band(low, high, FORM_STEP), Math.exp(rung * SIGMA_STEP));
      tables.put(key, new SoftReference<>(table));
    }
    return table;
  }
}
