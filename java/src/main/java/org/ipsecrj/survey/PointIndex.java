package org.ipsecrj.survey;

import org.ipsecrj.refusal.Require;

/**
 * Finds points by place, through square buckets that hold about one point each. Building costs
 * one pass over the points; a query costs the buckets that it covers. Internal.
 */
public final class PointIndex {
  private final Points points;
  private final double west;
  private final double south;
  private final double width;
  private final double height;
  private final double side;
  private final int columns;
  private final int rows;
  /** The points of bucket b are members[starts[b]] to members[starts[b + 1] - 1]. */
  private final int[] starts;
  private final int[] members;

  /** Indexes the points. */
  public PointIndex(Points points) {
    this.points = points;
    int size = points.size();
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      minX = Math.min(minX, points.x(i));
      minY = Math.min(minY, points.y(i));
      maxX = Math.max(maxX, points.x(i));
      maxY = Math.max(maxY, points.y(i));
    }
    west = minX;
    south = minY;
    width = maxX - minX;
    height = maxY - minY;
    double even = Math.max(Math.sqrt(width * height / size), Math.max(width, height) / size);
    side = even > 0 ? even : 1;
    columns = (int) (width / side) + 1;
    rows = (int) (height / side) + 1;
    starts = new int[columns * rows + 1];
    members = new int[size];
    for (int i = 0; i < size; i++) {
      starts[bucket(i)]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    for (int i = size - 1; i >= 0; i--) {
      members[--starts[bucket(i)]] = i;
    }
  }

  /** The points that are indexed. */
  public Points points() {
    return points;
  }

  /** The least easting. */
  public double west() {
    return west;
  }

  /** The least northing. */
  public double south() {
    return south;
  }

  /** The extent from west to east. */
  public double width() {
    return width;
  }

  /** The extent from south to north. */
  public double height() {
    return height;
  }

  /**
   * Finds every point within {@code reach} of a place in both x and y, and some others. Writes them
   * to {@code found}, which must have room for all points, and returns their number.
   */
  public int around(double x, double y, double reach, int[] found) {
    int left = column(x - reach);
    int right = column(x + reach) + 1;
    int count = 0;
    for (int row = row(y - reach), top = row(y + reach); row <= top; row++) {
      int from = starts[row * columns + left];
      int length = starts[row * columns + right] - from;
      System.arraycopy(members, from, found, count, length);
      count += length;
    }
    return count;
  }

  /** Returns the point nearest to a place; of several equally near, the first. */
  public int nearest(double x, double y) {
    for (double reach = side; ; reach *= 2) {
      int best = -1;
      double least = reach * reach;
      int left = column(x - reach);
      int right = column(x + reach) + 1;
      for (int row = row(y - reach), top = row(y + reach); row <= top; row++) {
        for (int at = starts[row * columns + left]; at < starts[row * columns + right]; at++) {
          int point = members[at];
          double distance = points.squaredDistance(point, x, y);
          if (distance < least || distance == least && (best < 0 || point < best)) {
            least = distance;
            best = point;
          }
        }
      }
      if (best >= 0) {
        return best;
      }
      Require.that(Double.isFinite(reach), "coordinates must be finite");
    }
  }

  /** Returns a point within {@code reach} of a place in both x and y, or -1 if there is none. */
  public int within(double x, double y, double reach) {
    int left = column(x - reach);
    int right = column(x + reach) + 1;
    for (int row = row(y - reach), top = row(y + reach); row <= top; row++) {
      for (int at = starts[row * columns + left]; at < starts[row * columns + right]; at++) {
        int point = members[at];
        if (Math.max(Math.abs(points.x(point) - x), Math.abs(points.y(point) - y)) <= reach) {
          return point;
        }
      }
    }
    return -1;
  }

  private int bucket(int point) {
    return row(points.y(point)) * columns + column(points.x(point));
  }

  private int column(double x) {
    return Math.max(0, Math.min(columns - 1, (int) ((x - west) / side)));
  }

  private int row(double y) {
    return Math.max(0, Math.min(rows - 1, (int) ((y - south) / side)));
  }
}
