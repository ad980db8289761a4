package org.ipsecrj.diagnose;

import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/** Whether a mask covers its detectors, and whether its cells fit together. */
public final class MaskCheck {
  private static final int CELLS_TRIED = 60;
  private static final double MOST_OVERLAPPING = 0.05;
  /** Neighbouring cells may be this much nearer or further than their side, for rounding. */
  private static final double TOLERANCE = 0.1;

  private final PointIndex index;
  private final Points cells;
  private final double side;

  /** How the cells lie. Density is per area of the cells, so it is right only if they touch. */
  public enum Tiling { TOUCHING, OVERLAPPING, APART }

  /** Takes a habitat and the index of its cells. */
  public MaskCheck(Habitat habitat, PointIndex index) {
    this.index = index;
    cells = habitat.cells();
    side = habitat.spacing();
  }

  /** How far each place is outside the mask, in metres; at most 0 for one that is on it. */
  public double[] distancesOutside(Points places) {
    double[] distances = new double[places.size()];
    for (int k = 0; k < distances.length; k++) {
      double x = places.x(k);
      double y = places.y(k);
      distances[k] =
          Math.sqrt(cells.squaredDistance(index.nearest(x, y), x, y)) - side / Math.sqrt(2);
    }
    return distances;
  }

  /** Judges by the nearest neighbours of some evenly spaced cells. */
  public Tiling tiling() {
    int[] near = new int[cells.size()];
    int overlapping = 0;
    int apart = 0;
    for (int i = 0; i < CELLS_TRIED; i++) {
      int cell = (int) Math.rint(i * (cells.size() - 1.0) / (CELLS_TRIED - 1));
      double gap = toNearestOther(cell, near);
      overlapping += gap < (1 - TOLERANCE) * side ? 1 : 0;
      apart += gap > (1 + TOLERANCE) * side ? 1 : 0;
    }
    if (overlapping > MOST_OVERLAPPING * CELLS_TRIED) {
      return Tiling.OVERLAPPING;
    }
    return apart == CELLS_TRIED && cells.size() > 1 ? Tiling.APART : Tiling.TOUCHING;
  }

  private double toNearestOther(int cell, int[] near) {
    double x = cells.x(cell);
    double y = cells.y(cell);
    double least = Double.POSITIVE_INFINITY;
    for (int i = index.around(x, y, 2 * side, near) - 1; i >= 0; i--) {
      least = near[i] == cell ? least : Math.min(least, cells.squaredDistance(near[i], x, y));
    }
    return Math.sqrt(least);
  }
}
