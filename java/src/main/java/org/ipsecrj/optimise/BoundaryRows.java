package org.ipsecrj.optimise;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;

/**
 * Gives flat directions each a row of one parameter's design, by Gauss-Jordan elimination. The rows
 * are the extreme ones, such as the first and last years of an empty site, so that every other row
 * that the directions move lies between them. They are found by successive projection (Gillis and
 * Vavasis 2014), once all rows are scaled to lie in one plane.
 */
final class BoundaryRows {
  /** A row that moves less than this in a scaled step of 1 does so only by rounding. */
  private static final double SLIGHT = 0.02;
  private static final double RIDGE = 1e-6;
  private static final double TIE = 1.001;

  private final Parameter parameter;
  private final List<double[]> directions;
  private final double least;
  /** The rows that any direction moves, the highest first, and how far each direction does. */
  private final Map<Integer, double[]> moves = new LinkedHashMap<>();

  /** The directions are changed in place. */
  BoundaryRows(Model model, Parameter parameter, double[] beta, List<double[]> directions) {
    this.parameter = parameter;
    this.directions = directions;
    least = SLIGHT * model.predictor(parameter).meanUnit(beta, model.first(parameter));
    double[] values = model.values(parameter, beta);
    DMatrixRMaj columns = Matrices.transpose(new DMatrixRMaj(directions.toArray(new double[0][])));
    for (int row : IntStream.range(0, values.length).boxed()
        .sorted(Comparator.comparingDouble(row -> -values[row])).toList()) {
      double[] own = Matrices.combineRows(model.covariates(parameter, row), columns);
      if (Matrices.largest(own) >= least) {
        moves.put(row, own);
      }
    }
  }

  /**
   * Adds a boundary for as many as it can of the directions that have none yet, which come last.
   */
  void addTo(List<ZeroBoundary> found) {
    double[] down = commonDirection();
    Map<Integer, Double> depths = new HashMap<>();
    moves.forEach((row, own) -> depths.put(row, Math.max(SLIGHT, Matrices.dot(own, down))));
    while (found.size() < directions.size()) {
      int next = found.size();
      int best = -1;
      double greatest = 0;
      for (Map.Entry<Integer, double[]> entry : moves.entrySet()) {
        double[] rest = Arrays.copyOfRange(entry.getValue(), next, directions.size());
        double size = Matrices.norm(rest) / depths.get(entry.getKey());
        if (Matrices.largest(rest) >= least && size > TIE * greatest) {
          best = entry.getKey();
          greatest = size;
        }
      }
      if (best < 0) {
        return;
      }
      pivot(moves.get(best).clone(), next);
      found.add(new ZeroBoundary(parameter, best, directions.get(next)));
    }
  }

  /**
   * Whether a row falls as the row of some boundary rises, as when an empty site has the terms of
   * two crossed factors. The limits along that direction would then be too low.
   */
  boolean crossed(int boundary) {
    return moves.values().stream().anyMatch(own -> own[boundary] < -SLIGHT);
  }

  /** The combination of the directions that comes nearest to moving every row by 1. */
  private double[] commonDirection() {
    int size = directions.size();
    DMatrixRMaj products = CommonOps_DDRM.identity(size);
    CommonOps_DDRM.scale(RIDGE * least * least, products);
    double[] sums = new double[size];
    for (double[] own : moves.values()) {
      DMatrixRMaj column = DMatrixRMaj.wrap(size, 1, own);
      CommonOps_DDRM.multAddTransB(column, column, products);
      sums = Matrices.plus(sums, 1, own);
    }
    return Matrices.solveDefinite(products, sums);
  }

  /** Makes the next direction move a row by 1, and every other leave it alone. */
  private void pivot(double[] ofRow, int next) {
    int chosen = next;
    for (int i = next; i < ofRow.length; i++) {
      chosen = Math.abs(ofRow[i]) > Math.abs(ofRow[chosen]) ? i : chosen;
    }
    double[] direction = directions.get(chosen);
    for (int j = 0; j < direction.length; j++) {
      direction[j] /= ofRow[chosen];
      for (int i = 0; i < ofRow.length; i++) {
        directions.get(i)[j] -= i == chosen ? 0 : ofRow[i] * direction[j];
      }
    }
    Collections.swap(directions, chosen, next);
    for (double[] own : moves.values()) {
      double move = own[chosen] / ofRow[chosen];
      for (int i = 0; i < own.length; i++) {
        own[i] -= ofRow[i] * move;
      }
      own[chosen] = own[next];
      own[next] = move;
    }
  }
}
