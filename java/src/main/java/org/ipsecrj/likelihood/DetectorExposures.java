package org.ipsecrj.likelihood;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ipsecrj.model.Axis;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * The parts of an {@link Exposure}, detector by detector. Where a detector responds to what it has
 * caught, each data set has exposures of its own, which are sums of these. Threads may share it.
 */
final class DetectorExposures {
  private final SessionLayout layout;
  private final NodeHazards hazards;
  private final Map<Long, Part[]> parts = new ConcurrentHashMap<>();

  /**
   * The part of one detector.
   *
   * @param nodes those in its reach
   * @param values for each in turn, the hazard and then its gradient
   */
  record Part(int[] nodes, double[] values) {
  }

  DetectorExposures(SessionLayout layout, NodeHazards hazards) {
    this.layout = layout;
    this.hazards = hazards;
  }

  /** The exposure of a unit on an occasion, given the further move at each detector. */
  Exposure sum(int unit, int occasion, int[] moves) {
    Exposure exposure = new Exposure(layout.quadrature().size(), hazards.size());
    for (int k = 0; k < moves.length; k++) {
      int moved = unit + moves[k];
      Part[] each =
          parts.computeIfAbsent(layout.key(moved, occasion), key -> new Part[moves.length]);
      // A record's fields are final, so a thread that sees one sees it whole.
      Part part = each[k] == null ? make(moved, k, occasion) : each[k];
      each[k] = part;
      exposure.add(part);
    }
    for (int node = 0; node < layout.quadrature().size(); node++) {
      exposure.finish(node);
    }
    return exposure;
  }

  private Part make(int unit, int detector, int occasion) {
    PointIndex index = layout.quadrature().nodes();
    Points detectors = layout.detectors().points();
    double x = detectors.x(detector);
    double y = detectors.y(detector);
    double reach = layout.resolution().reach();
    int[] near = new int[index.points().size()];
    int[] nodes = Arrays.stream(near, 0, index.around(x, y, reach, near))
        .filter(node -> index.points().squaredDistance(node, x, y) <= reach * reach).toArray();
    int width = 1 + hazards.size();
    double[] values = new double[nodes.length * width];
    double[] sums = new double[3];
    int own = unit + detector * layout.grid().stride(Axis.DETECTOR);
    for (int i = 0; i < nodes.length; i++) {
      values[i * width] = hazards.add(
          own, nodes[i], detector, layout.effort(detector, occasion), sums, values, i * width + 1);
    }
    return new Part(nodes, values);
  }
}
