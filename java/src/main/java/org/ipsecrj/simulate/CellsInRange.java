package org.ipsecrj.simulate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.model.Hazard;
import org.ipsecrj.model.Shape;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * The cells of a habitat whose animals could be detected. The rest are so far away that all their
 * animals together have less chance of an encounter than a pick of 32 random bits can represent.
 * Distances are rounded up to the rungs of a ladder, so a few lists serve every box point.
 */
final class CellsInRange {
  private static final double RESOLUTION = 0x1p-32;
  private static final double STEP = 0.1;
  /** With over this proportion of the cells in range, it is quicker to place every animal. */
  private static final double WORTHWHILE = 0.75;

  private final Habitat habitat;
  private final PointIndex detectors;
  private final Map<Integer, int[]> lists = new HashMap<>();

  CellsInRange(Habitat habitat, Points detectors) {
    this.habitat = habitat;
    this.detectors = new PointIndex(detectors);
  }

  /**
   * Returns the cells; null stands for all.
   *
   * @param exposure the expected animals, times the effort summed over detectors and occasions
   */
  int[] of(Hazard[] hazards, double exposure) {
    double highest = 0;
    double sigma = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Hazard hazard : hazards) {
      highest = Math.max(highest, hazard.ofShape(1));
      sigma = Math.max(sigma, hazard.sigma());
      least = Math.min(least, hazard.form());
      most = Math.max(most, hazard.form());
    }
    Shape shape = hazards[0].function().shape();
    double reach =
        sigma * new ShapeBand(shape, least, most).range(RESOLUTION / (1 + exposure * highest));
    return Double.isFinite(reach) ? within((int) Math.ceil(Math.log(reach) / STEP)) : null;
  }

  private synchronized int[] within(int rung) {
    if (!lists.containsKey(rung)) {
      double reach = Math.exp(rung * STEP) + habitat.spacing() / 2;
      int[] cells = new int[habitat.size()];
      int count = 0;
      for (int cell = 0; cell < cells.length; cell++) {
        if (detectors.within(habitat.cells().x(cell), habitat.cells().y(cell), reach) >= 0) {
          cells[count++] = cell;
        }
      }
      boolean helps = count > 0 && count <= WORTHWHILE * cells.length;
      lists.put(rung, helps ? Arrays.copyOf(cells, count) : null);
    }
    return lists.get(rung);
  }
}
