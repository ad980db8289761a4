package org.ipsecrj.simulate;

import org.ipsecrj.model.DetectionFunction;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * For each square block of ground, the detectors where the shape of a detection function can
 * exceed a small floor, for any sigma up to a given one. Beyond them the shape is under the floor,
 * which is drawn from as well, so nothing is cut off.
 *
 * <p>A block's list is made when an animal first falls in it. Threads may race to make it; they
 * make the same immutable list, so the race is harmless.
 */
final class ReachTable {
  /**
   * Smaller blocks give tighter bounds, and a larger table. So the blocks that span the range are
   * as many as keep the table's entries in a processor's cache, between these limits.
   */
  private static final double FEWEST_IN_RANGE = 5.5;
  private static final double MOST_IN_RANGE = 9;
  private static final double CACHED_ENTRIES = 1 << 15;
  /** Blocks grow until neither their number nor all their lists' entries pass about this. */
  private static final double MOST_ENTRIES = 1 << 20;

  private final PointIndex detectors;
  private final DetectionFunction function;
  private final double sigma;
  private final double floor;
  private final double range;
  private final double side;
  private final double perSide;
  private final double west;
  private final double south;
  private final int columns;
  private final int rows;
  private final Neighbours[] blocks;

  ReachTable(PointIndex detectors, DetectionFunction function, double sigma) {
    this.detectors = detectors;
    this.function = function;
    this.sigma = sigma;
    int count = detectors.points().size();
    floor = Neighbours.FAR_MASS / count;
    range = sigma * function.range(floor);
    double width = detectors.width() + 2 * range;
    double height = detectors.height() + 2 * range;
    double crowded = range * Math.sqrt(Math.PI * count / MOST_ENTRIES);
    double sprawling = Math.max(Math.sqrt(width * height / MOST_ENTRIES),
        Math.max(width, height) / MOST_ENTRIES);
    double inRange = Math.max(FEWEST_IN_RANGE,
        Math.min(MOST_IN_RANGE, Math.sqrt(CACHED_ENTRIES / (Math.PI * count))));
    side = Math.max(range / inRange, Math.max(crowded, sprawling));
    perSide = 1 / side;
    west = detectors.west() - range;
    south = detectors.south() - range;
    columns = (int) (width * perSide) + 1;
    rows = (int) (height * perSide) + 1;
    blocks = new Neighbours[columns * rows];
  }

  /** The value that the shape does not exceed at detectors that are not listed. */
  double floor() {
    return floor;
  }

  /** The detectors in range of the block that holds a place. */
  Neighbours near(double x, double y) {
    double across = (x - west) * perSide;
    double up = (y - south) * perSide;
    if (!(across >= 0 && across < columns && up >= 0 && up < rows)) {
      return Neighbours.NONE;
    }
    int block = (int) up * columns + (int) across;
    Neighbours known = blocks[block];
    if (known == null) {
      known = list(west + ((int) across + 0.5) * side, south + ((int) up + 0.5) * side);
      blocks[block] = known;
    }
    return known;
  }

  private Neighbours list(double middleX, double middleY) {
    Points points = detectors.points();
    double half = side / 2;
    int[] found = detectors.around(middleX, middleY, range + half);
    int[] listed = new int[found.length + 1];
    double[] bounds = new double[listed.length];
    int size = 0;
    for (int detector : found) {
      double dx = Math.max(0, Math.abs(points.x(detector) - middleX) - half);
      double dy = Math.max(0, Math.abs(points.y(detector) - middleY) - half);
      double squared = dx * dx + dy * dy;
      double excess =
          squared > range * range ? 0 : function.shape(squared / (sigma * sigma)) - floor;
      if (excess > 0) {
        listed[size] = detector;
        bounds[size++] = excess;
      }
    }
    return size == 0 ? Neighbours.NONE : new Neighbours(listed, bounds, size);
  }
}
