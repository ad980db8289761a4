package org.ipsecrj.score;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.ipsecrj.survey.Habitat;
import org.ipsecrj.survey.PointIndex;
import org.ipsecrj.survey.Points;

/**
 * The nodes at which the auxiliary likelihood sums over the places where an animal may live. A node
 * stands for a square block of the habitat's cells or, if those are too large, for part of one.
 * Habitat out of reach of every detector has none. Immutable.
 */
final class Quadrature {
  private static final int MOST_DIVISIONS = 12;

  private final List<int[]> cells = new ArrayList<>();
  private final PointIndex nodes;
  private final double area;

  Quadrature(Habitat habitat, Points detectors, Resolution resolution) {
    double spacing = habitat.spacing();
    // Cells a little over the step are kept whole, as the other programs that use a mask keep them.
    int divisions = (int) Math.min(MOST_DIVISIONS, Math.ceil(spacing / resolution.step() / 1.25));
    area = habitat.cellArea() / (divisions * divisions);
    PointIndex index = new PointIndex(detectors);
    double side = spacing * Math.max(1, Math.floor(1.1 * resolution.step() / spacing));
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (List<Integer> block : blocks(habitat, side)) {
      int[] members = new int[block.size()];
      double x = 0;
      double y = 0;
      for (int i = 0; i < members.length; i++) {
        members[i] = block.get(i);
        x += habitat.cells().x(members[i]) / members.length;
        y += habitat.cells().y(members[i]) / members.length;
      }
      boolean near = isNear(index, x, y, resolution.reach() + spacing);
      for (int part = 0; part < (near ? divisions * divisions : 1); part++) {
        double east = x + spacing * ((part % divisions + 0.5) / divisions - 0.5);
        double north = y + spacing * ((part / divisions + 0.5) / divisions - 0.5);
        // There is always one node, so that every history has a likelihood.
        if (cells.isEmpty() || near && isNear(index, east, north, resolution.reach())) {
          xs.add(east);
          ys.add(north);
          cells.add(members);
        }
      }
    }
    nodes = new PointIndex(new Points(xs.build().toArray(), ys.build().toArray()));
  }

  private static boolean isNear(PointIndex detectors, double x, double y, double reach) {
    return detectors.within(x, y, reach) >= 0
        && detectors.points().squaredDistance(detectors.nearest(x, y), x, y) <= reach * reach;
  }

  private static Collection<List<Integer>> blocks(Habitat habitat, double side) {
    Points all = habitat.cells();
    Map<Long, List<Integer>> blocks = new LinkedHashMap<>();
    for (int cell = 0; cell < all.size(); cell++) {
      long column = (long) Math.floor((all.x(cell) - all.x(0) + habitat.spacing() / 2) / side);
      long row = (long) Math.floor((all.y(cell) - all.y(0) + habitat.spacing() / 2) / side);
      long key = row * 1_000_000_007L + column;
      blocks.putIfAbsent(key, new ArrayList<>());
      blocks.get(key).add(cell);
    }
    return blocks.values();
  }

  int size() {
    return cells.size();
  }

  PointIndex nodes() {
    return nodes;
  }

  /** The cells for which a node stands, which must not be changed. */
  int[] cells(int node) {
    return cells.get(node);
  }

  /** The hectares of each of those cells for which it stands. */
  double area() {
    return area;
  }
}
