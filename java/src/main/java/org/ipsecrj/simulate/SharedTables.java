package org.ipsecrj.simulate;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.Points;

/**
 * The tables that the sessions of one model share. Those of the latest array of detectors also
 * pass to the next model, as in the replicates of a study. They cannot change its results.
 */
final class SharedTables {
  private static volatile SoftReference<ReachTables> latest = new SoftReference<>(null);

  private final Map<Points, ReachTables> reaches = new HashMap<>();
  private final Map<List<Object>, CellsInRange> ranges = new HashMap<>();

  ReachTables reach(Points detectors, Shape shape) {
    if (!reaches.containsKey(detectors)) {
      ReachTables tables = latest.get();
      if (tables == null || !tables.isWorthKeepingFor(detectors, shape)) {
        tables = new ReachTables(detectors, shape);
        latest = new SoftReference<>(tables);
      }
      reaches.put(detectors, tables);
    }
    return reaches.get(detectors);
  }

  CellsInRange cells(Habitat habitat, Points detectors) {
    List<Object> key = List.of(habitat.cells(), habitat.spacing(), detectors);
    if (!ranges.containsKey(key)) {
      ranges.put(key, new CellsInRange(habitat, detectors));
    }
    return ranges.get(key);
  }
}
