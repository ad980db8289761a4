package org.ipsecrj.simulate;

import java.util.Arrays;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * For each square block of ground, a list of the detectors where the shape of a detection function
 * can exceed a small floor, for any sigma up to a given one. One more entry in each list stands for
 * the floor itself at all detectors, so nothing is cut off. Immutable.
 *
 * <p>A pick should touch one line of cache, so all lists lie in one int array, each as its own
 * alias table: for each column a proportion, its {@link ReachEntries entry}, and its alias's entry.
 */
final class ReachTable {
  /**
   * Smaller blocks give tighter bounds, and a larger table. So the blocks that span the range are
   * as many as keep the table's entries in a processor's cache, between these limits.
   */
  private static final double FEWEST_IN_RANGE = 5.5;
  private static final double MOST_IN_RANGE = 9;
  private static final double CACHED_ENTRIES = 1 << 15;
  /** Blocks grow until neither their number nor all their lists' entries pass about these. */
  private static final double MOST_BLOCKS = 1 << 18;
  private static final double MOST_ENTRIES = 1 << 19;
  private static final int STEPS = 512;
  private static final int WIDTH = 3;

  private final double floor;
  private final double perSide;
  private final double west;
  private final double south;
  private final int across;
  private final int up;
  /** The list of block b is columns starts[b] up to starts[b + 1]. The last is all other ground. */
  private final int[] starts;
  private final double[] masses;
  private final int[] columns;

  ReachTable(PointIndex detectors, ShapeBand band, double sigma) {
    int count = detectors.points().size();
    floor = ReachEntries.FAR_MASS / count;
    double reach = band.range(floor);
    double range = sigma * reach;
    double width = detectors.width() + 2 * range;
    double height = detectors.height() + 2 * range;
    double inRange = Math.max(FEWEST_IN_RANGE,
        Math.min(MOST_IN_RANGE, Math.sqrt(CACHED_ENTRIES / (Math.PI * count))));
    // A long tail must not make blocks large beside the core of the shape.
    double fine = Math.min(range / inRange, sigma * band.range(0.5));
    double crowded = range * Math.sqrt(Math.PI * count / MOST_ENTRIES);
    double sprawling =
        Math.max(Math.sqrt(width * height / MOST_BLOCKS), Math.max(width, height) / MOST_BLOCKS);
    double side = Math.max(fine, Math.max(crowded, sprawling));
    perSide = 1 / side;
    west = detectors.west() - range;
    south = detectors.south() - range;
    across = (int) (width * perSide) + 1;
    up = (int) (height * perSide) + 1;
    starts = new int[across * up + 2];
    masses = new double[across * up + 1];
    double[] excesses = new double[STEPS + 1];
    for (int step = 0; step < STEPS; step++) {
      excesses[step] = Math.min(1, band.ceiling(Math.pow(reach * step / STEPS, 2))) - floor;
    }
    columns = build(detectors, excesses, range, side);
  }

  /** {@code excesses} bounds the shape above the floor, from each even step of the range on. */
  private int[] build(PointIndex detectors, double[] excesses, double range, double side) {
    int[] built = new int[WIDTH * 1024];
    int[] entries = new int[detectors.points().size() + 1];
    double[] bounds = new double[entries.length];
    AliasTable table = new AliasTable();
    for (int block = 0; block < masses.length; block++) {
      int size = block == across * up ? 0 : list(detectors, excesses, range, side, block, entries);
      entries[size++] = ReachEntries.far();
      for (int j = 0; j < size; j++) {
        bounds[j] = ReachEntries.bound(entries[j]);
        masses[block] += bounds[j];
      }
      table.build(bounds, size, masses[block]);
      starts[block + 1] = starts[block] + size;
      if (built.length < WIDTH * starts[block + 1]) {
        built = Arrays.copyOf(built, 2 * WIDTH * starts[block + 1]);
      }
      for (int j = 0, at = WIDTH * starts[block]; j < size; j++) {
        built[at++] = table.fraction(j);
        built[at++] = entries[j];
        built[at++] = entries[table.alias(j)];
      }
    }
    return Arrays.copyOf(built, WIDTH * starts[masses.length]);
  }

  private int list(
      PointIndex detectors, double[] excesses, double range, double side, int block,
      int[] entries) {
    Points points = detectors.points();
    double x = west + (block % across + 0.5) * side;
    double y = south + (block / across + 0.5) * side;
    int found = detectors.around(x, y, range + side / 2, entries);
    int size = 0;
    for (int j = 0; j < found; j++) {
      int detector = entries[j];
      double dx = Math.max(0, Math.abs(points.x(detector) - x) - side / 2);
      double dy = Math.max(0, Math.abs(points.y(detector) - y) - side / 2);
      int step = (int) (Math.sqrt(dx * dx + dy * dy) / range * STEPS);
      if (step < STEPS && excesses[step] > 0) {
        entries[size++] = ReachEntries.of(detector, excesses[step]);
      }
    }
    return size;
  }

  /** The value that the shape does not exceed at detectors that are not listed. */
  double floor() {
    return floor;
  }

  /** The block that holds a place. */
  int block(double x, double y) {
    double column = (x - west) * perSide;
    double row = (y - south) * perSide;
    boolean inside = column >= 0 && column < across && row >= 0 && row < up;
    return inside ? (int) row * across + (int) column : across * up;
  }

  /** The sum of the bounds in a block's list. */
  double mass(int block) {
    return masses[block];
  }

  /** The first column of a block's list. */
  int start(int block) {
    return starts[block];
  }

  /** The length of a block's list, whose last entry is that of the floor. */
  int length(int block) {
    return starts[block + 1] - starts[block];
  }

  int entry(int column) {
    return columns[WIDTH * column + 1];
  }

  /** Picks an entry of a list in proportion to its bound, given 32 random bits. */
  int pick(int start, int length, int bits) {
    long scaled = (bits & 0xFFFFFFFFL) * length;
    int at = WIDTH * (start + (int) (scaled >>> Integer.SIZE));
    return columns[at + 2 + (((int) scaled >>> 1) - columns[at] >> 31)];
  }
}
