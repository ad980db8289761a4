package org.ipsecrj.likelihood;

import java.util.Arrays;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * Which nodes and detectors are in reach of each other, and how far apart they are. That depends on
 * no coefficient, so it is kept, up to a limit. Threads may share it.
 */
final class Neighbours {
  /** The most pairs that are kept, at 12 bytes each. Any more are found again when needed. */
  private static final int MOST_KEPT = 1_000_000;

  private final PointIndex nodes;
  private final PointIndex detectors;
  private final double reach;
  private final Near[] ofDetectors;
  private final Near[] ofNodes;
  private int kept;
  private int[] room;

  /**
   * What is in reach of one place. Its arrays must not be changed.
   *
   * @param numbers their numbers
   * @param distances their distances from it
   */
  record Near(int[] numbers, double[] distances) {
    /** Those that are no further off than this. */
    Near within(double reach) {
      int[] kept = new int[numbers.length];
      double[] apart = new double[numbers.length];
      int size = 0;
      for (int i = 0; i < numbers.length; i++) {
        kept[size] = numbers[i];
        apart[size] = distances[i];
        size += distances[i] <= reach ? 1 : 0;
      }
      return new Near(Arrays.copyOf(kept, size), Arrays.copyOf(apart, size));
    }
  }

  Neighbours(PointIndex nodes, Points detectors, double reach) {
    this.nodes = nodes;
    this.detectors = new PointIndex(detectors);
    this.reach = reach;
    ofDetectors = new Near[detectors.size()];
    ofNodes = new Near[nodes.points().size()];
  }

  /** The nodes in reach of a detector. */
  Near ofDetector(int detector) {
    // A record's fields are final, so a thread that sees one sees it whole.
    Near near = ofDetectors[detector];
    return near != null ? near : find(nodes, detectors.points(), detector, ofDetectors);
  }

  /** The detectors in reach of a node. */
  Near ofNode(int node) {
    Near near = ofNodes[node];
    return near != null ? near : find(detectors, nodes.points(), node, ofNodes);
  }

  private synchronized Near find(PointIndex others, Points places, int place, Near[] store) {
    room = room == null ? new int[Math.max(ofDetectors.length, ofNodes.length)] : room;
    double x = places.x(place);
    double y = places.y(place);
    int found = others.around(x, y, reach, room);
    double[] distances = new double[found];
    int size = 0;
    for (int i = 0; i < found; i++) {
      room[size] = room[i];
      distances[size] = others.points().squaredDistance(room[i], x, y);
      size += distances[size] <= reach * reach ? 1 : 0;
    }
    distances = Arrays.copyOf(distances, size);
    for (int i = 0; i < size; i++) {
      distances[i] = Math.sqrt(distances[i]);
    }
    Near near = new Near(Arrays.copyOf(room, size), distances);
    if (kept < MOST_KEPT) {
      store[place] = near;
      kept += size;
    }
    return near;
  }
}
