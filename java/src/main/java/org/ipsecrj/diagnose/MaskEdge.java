package org.ipsecrj.diagnose;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * Tells the edges of a mask that a buffer makes from those of real habitat, by their shape. A
 * buffer's edge is either as far from the detectors as any part of the mask, or a long straight
 * side that runs north-south or east-west. A shore is neither.
 */
final class MaskEdge {
  /** A straight side is at least this proportion of the length of the detectors beside it. */
  private static final double LEAST_SIDE = 0.75;
  private static final int FEWEST_SIDE_CELLS = 3;
  /** The cells along a buffer's edge lie within about one cell of it. */
  private static final double EDGE_CELLS = 1.1;

  private final PointIndex detectors;
  private final Points cells;
  private final double spacing;
  /** The cells in reach. Others, such as those about another session's grid, are no buffer. */
  private final int[] local;
  private final double farthest;
  /** The outer edges of the west and east, and south and north, sides; infinite if not straight. */
  private final double[] eastings;
  private final double[] northings;

  MaskEdge(Habitat habitat, PointIndex detectors, double reach, double sigma) {
    this.detectors = detectors;
    cells = habitat.cells();
    spacing = habitat.spacing();
    double limit = reach + 2 * spacing;
    local = IntStream.range(0, cells.size())
        .filter(cell -> detectors.within(cells.x(cell), cells.y(cell), limit) >= 0
            && fromDetectors(cell) <= limit)
        .toArray();
    farthest = range(this::fromDetectors).getMax();
    eastings = sides(cells::x, cells::y, Math.max(detectors.height(), 3 * sigma));
    northings = sides(cells::y, cells::x, Math.max(detectors.width(), 3 * sigma));
  }

  private double fromDetectors(int cell) {
    double x = cells.x(cell);
    double y = cells.y(cell);
    return Math.sqrt(detectors.points().squaredDistance(detectors.nearest(x, y), x, y));
  }

  private DoubleSummaryStatistics range(IntToDoubleFunction ofCell) {
    return IntStream.of(local).mapToDouble(ofCell).summaryStatistics();
  }

  private double[] sides(IntToDoubleFunction across, IntToDoubleFunction along, double length) {
    double least = LEAST_SIDE * Math.min(length, range(along).getMax() - range(along).getMin());
    double[] sides = {range(across).getMin(), range(across).getMax()};
    for (int side = 0; side < sides.length; side++) {
      double end = sides[side];
      long count = IntStream.of(local)
          .filter(cell -> Math.abs(across.applyAsDouble(cell) - end) < spacing / 2).count();
      boolean straight = count >= FEWEST_SIDE_CELLS && count * spacing >= least;
      sides[side] = end + (2 * side - 1) * (straight ? spacing / 2 : Double.POSITIVE_INFINITY);
    }
    return sides;
  }

  /** Whether a place off the mask, with this nearest cell, lies past an edge like a buffer's. */
  boolean isPastBuffer(double x, double y, int nearest) {
    return x < eastings[0] || x > eastings[1] || y < northings[0] || y > northings[1]
        || fromDetectors(nearest) >= farthest - EDGE_CELLS * spacing;
  }
}
