package org.ipsecrj.simulate;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;
import org.ipsecrj.survey.Require;

/**
 * The reach tables of one array of detectors. Sigma is rounded up to a rung of a geometric ladder,
 * so a few tables serve every design point, session and thread of a fit. A table depends on its
 * rung alone, so whether it was kept or made afresh cannot change a result.
 */
final class ReachTables {
  private static final double LOG_STEP = 0.06;

  private final PointIndex detectors;
  private final DetectionFunction function;
  private final ShapeGrid grid;
  private final Map<Integer, SoftReference<ReachTable>> tables = new HashMap<>();

  ReachTables(Points detectors, DetectionFunction function) {
    Require.that(detectors.size() < Neighbours.FAR,
        "a session can have at most a million detectors");
    this.detectors = new PointIndex(detectors);
    this.function = function;
    grid = new ShapeGrid(function, function.range(Neighbours.FAR_MASS / detectors.size()));
  }

  /** Brackets the shape, out to about the range of the tables. */
  ShapeGrid grid() {
    return grid;
  }

  /** Returns a table whose bounds hold for this hazard. */
  synchronized ReachTable covering(Hazard hazard) {
    int rung = (int) Math.floor(Math.log(hazard.sigma()) / LOG_STEP + 1e-9) + 1;
    SoftReference<ReachTable> kept = tables.get(rung);
    ReachTable table = kept == null ? null : kept.get();
    if (table == null) {
      table = new ReachTable(detectors, function, Math.exp(rung * LOG_STEP));
      tables.put(rung, new SoftReference<>(table));
    }
    return table;
  }
}
