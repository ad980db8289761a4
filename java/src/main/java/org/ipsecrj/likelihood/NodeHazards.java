package org.ipsecrj.likelihood;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.model.Axis;
import org.ipsecrj.model.CovariateGrid;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.Predictor;
import org.ipsecrj.survey.Points;

/**
 * The hazard between any node and any detector, with its gradient in the coefficients of detection,
 * for one session at one set of coefficients. Threads may share it.
 */
final class NodeHazards {
  private final SessionLayout layout;
  private final Points nodes;
  private final Points detectors;
  /** What each node adds to a unit of the {@link CovariateGrid}, by its middle cell. */
  private final int[] nodeUnits;
  /** The detection parameter of each coefficient of detection. */
  private final int[] owners;
  private final double[][] values;
  private final double[] theta;
  private final Kind[] kinds;
  private final Map<DoubleBuffer, HazardCurve> curves = new HashMap<>();

  /**
   * The detection function of one kind of unit.
   *
   * @param curve its table
   * @param perSigma the reciprocal of sigma
   * @param chain the slope of the log of each coefficient's parameter in that coefficient
   */
  record Kind(HazardCurve curve, double perSigma, double[] chain) {
  }

  NodeHazards(SessionLayout layout, double[] theta) {
    this.layout = layout;
    this.theta = theta;
    nodes = layout.quadrature().nodes().points();
    detectors = layout.detectors().points();
    nodeUnits = new int[nodes.size()];
    for (int node = 0; variesByNode() && node < nodeUnits.length; node++) {
      Quadrature.Piece piece = layout.quadrature().piece(node);
      nodeUnits[node] = piece.cell(piece.size() / 2) * layout.grid().stride(Axis.CELL);
    }
    Model model = layout.model();
    List<Parameter> parameters = model.detectionParameters();
    values = new double[parameters.size()][];
    int size = 0;
    for (int p = 0; p < values.length; p++) {
      values[p] = model.values(parameters.get(p), theta);
      size += model.predictor(parameters.get(p)).size();
    }
    owners = new int[size];
    for (int j = 0; j < size; j++) {
      owners[j] = parameters.indexOf(model.owner(model.first(Parameter.PEAK) + j));
    }
    kinds = new Kind[layout.grid().rowsOfKinds().size()];
  }

  /** The number of coefficients of detection. They follow those of density. */
  int size() {
    return owners.length;
  }

  /** Whether the kind depends on the node. */
  boolean variesByNode() {
    return layout.grid().stride(Axis.CELL) > 0;
  }

  /** The kind at a node, for a unit that takes no account of the cell. */
  Kind kind(int unit, int node) {
    int number = layout.grid().kind(unit + nodeUnits[node]);
    // A record's fields are final, so a thread that sees one sees it whole.
    Kind kind = kinds[number];
    return kind == null ? make(number) : kind;
  }

  private synchronized Kind make(int number) {
    Model model = layout.model();
    int[] rows = layout.grid().rowsOfKinds().get(number);
    double[] chain = new double[size()];
    int at = 0;
    for (int p = 0; p < rows.length; p++) {
      Parameter parameter = model.detectionParameters().get(p);
      Predictor predictor = model.predictor(parameter);
      double slope =
          predictor.link().logSlope(predictor.linked(rows[p], theta, model.first(parameter)));
      for (int j = 0; j < predictor.size(); j++) {
        chain[at++] = slope * predictor.covariate(rows[p], j);
      }
    }
    double sigma = values[1][rows[1]];
    double[] key = {values[0][rows[0]],
        HazardCurve.form(model.function(), rows.length > 2 ? values[2][rows[2]] : 0, sigma)};
    if (!curves.containsKey(DoubleBuffer.wrap(key))) {
      curves.put(DoubleBuffer.wrap(key), new HazardCurve(model.function(), key[0], key[1]));
    }
    kinds[number] = new Kind(curves.get(DoubleBuffer.wrap(key)), 1 / sigma, chain);
    return kinds[number];
  }

  /**
   * Returns a hazard times an effort, and adds its gradient from {@code out[at]} on. It needs room
   * for three sums, which must be 0 and are left so.
   */
  double add(int unit, int node, int detector, double effort, double[] sums, double[] out, int at) {
    Kind kind = kind(unit, node);
    double place = place(kind, node, detector);
    double hazard = effort * kind.curve().hazard(place);
    kind.curve().addSlopes(place, hazard, sums);
    addGradient(kind, sums, out, at);
    return hazard;
  }

  /** At each of some nodes in turn, a hazard times an effort, and then its gradient. */
  double[] at(int[] some, int unit, int detector, double effort) {
    int width = 1 + size();
    double[] values = new double[some.length * width];
    double[] sums = new double[3];
    for (int i = 0; i < some.length; i++) {
      values[i * width] = add(unit, some[i], detector, effort, sums, values, i * width + 1);
    }
    return values;
  }

  /**
   * The nodes at which a detector is a hazard to a unit. The lattice reaches as far as the widest
   * class needs, and a narrow class needs only a small part of that.
   */
  Neighbours.Near inReach(int unit, int detector) {
    Neighbours.Near near = layout.quadrature().neighbours().ofDetector(detector);
    if (variesByNode() || near.numbers().length == 0) {
      return near;
    }
    Kind kind = kind(unit, 0);
    double reach = kind.curve().reach() / kind.perSigma();
    return reach < layout.resolution().reach() ? near.within(reach) : near;
  }

  /** The hazard of one detector at the nodes near it, and then its slope in each coefficient. */
  double[][] at(Neighbours.Near near, int unit) {
    int[] some = near.numbers();
    double[][] values = new double[1 + size()][some.length];
    for (int from = 0, to; from < some.length; from = to) {
      Kind kind = kind(unit, some[from]);
      to = variesByNode() ? from + 1 : some.length;
      kind.curve().setHazards(near.distances(), kind.perSigma(), from, to, owners, kind.chain(),
          values);
    }
    return values;
  }

  /** A hazard alone, at a node that is this far from the detector. */
  double at(int node, int unit, double distance) {
    Kind kind = kind(unit, node);
    return kind.curve().hazard(kind.curve().place(kind.perSigma() * distance));
  }

  /** Where a node and a detector lie in the table of a kind. */
  double place(Kind kind, int node, int detector) {
    return kind.curve().place(kind.perSigma()
        * Math.sqrt(detectors.squaredDistance(detector, nodes.x(node), nodes.y(node))));
  }

  /**
   * Adds a gradient from {@code out[at]} on, given its sums in the logs of the three parameters,
   * and clears those.
   */
  void addGradient(Kind kind, double[] sums, double[] out, int at) {
    for (int j = 0; j < owners.length; j++) {
      out[at + j] += kind.chain()[j] * sums[owners[j]];
    }
    Arrays.fill(sums, 0);
  }
}
