package org.ipsecrj.series;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.SessionModel;

/**
 * The orthogonal directions along which a session's slopes are found, one for each of its local
 * coefficients. Groups hardly affect the curvature of each other's proxies, so their corresponding
 * coefficients are varied together, as in a factorial experiment, with the signs and sizes of a
 * Hartley matrix. Each simulation then informs the slopes of every group, and the number needed
 * does not grow with the number of groups. Immutable.
 */
final class Directions {
  private final double[][] directions;

  /** The coefficients marked {@code alone}, and those that groups share, are varied singly. */
  Directions(SessionModel own, boolean[] alone) {
    directions = new double[own.size()][own.size()];
    Map<Object, List<Integer>> families = new LinkedHashMap<>();
    for (int j = 0, rank = 0; j < own.size(); j++) {
      boolean sameBlock = j > 0 && own.group(j) == own.group(j - 1)
          && own.model().owner(j).equals(own.model().owner(j - 1));
      rank = sameBlock ? rank + 1 : 0;
      Object key = alone[j] ? j : List.of(own.model().owner(j), rank);
      families.computeIfAbsent(key, same -> new ArrayList<>()).add(j);
    }
    for (List<Integer> family : families.values()) {
      for (int h = 0; h < family.size(); h++) {
        for (int k = 0; k < family.size(); k++) {
          double angle = 2 * Math.PI * h * k / family.size();
          directions[family.get(h)][family.get(k)] = Math.cos(angle) + Math.sin(angle);
        }
      }
    }
  }

  /** A direction, which must not be changed. */
  double[] get(int number) {
    return directions[number];
  }

  /** The multiples of the directions that sum to a change in the coefficients. */
  double[] components(double[] change) {
    double[] components = new double[change.length];
    for (int j = 0; j < components.length; j++) {
      components[j] =
          Matrices.dot(directions[j], change) / Matrices.dot(directions[j], directions[j]);
    }
    return components;
  }

  /** The slopes in the coefficients, from those along the directions. */
  double[] inCoefficients(double[] slopes) {
    // The matrix of the directions is symmetric, so one transformation serves both ways.
    return components(slopes);
  }
}
