package org.ipsecrj.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.linalg.Matrices;
import org.ipsecrj.model.Link;
import org.ipsecrj.model.Model;
import org.ipsecrj.model.Parameter;
import org.ipsecrj.model.SessionModel;
import org.ipsecrj.model.Shape;

/**
 * The directions along which a session's slopes are found, one for each of its local
 * coefficients. Groups hardly affect the curvature of each other's proxies, so their corresponding
 * coefficients are varied together, as in a factorial experiment, with the signs and sizes of a
 * Hartley matrix. Each simulation then informs the slopes of every group, and the number needed
 * does not grow with the number of groups.
 *
 * <p>Where it can, the peak of detection falls as sigma rises, so that an animal's encounters stay
 * as many. The proxies are then less curved and less variable, and steps can be wider. Immutable.
 */
final class Directions {
  /** The directions before any peak is lowered. They are orthogonal, and a symmetric matrix. */
  private final double[][] directions;
  /** For each coefficient of sigma, that of the peak which falls twice as fast; else -1. */
  private final int[] partners;

  /** The coefficients marked {@code alone}, and those that groups share, are varied singly. */
  Directions(SessionModel own, boolean[] alone) {
    directions = new double[own.size()][own.size()];
    partners = new int[own.size()];
    Arrays.setAll(partners, j -> partner(own, j));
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

  private static int partner(SessionModel own, int sigma) {
    Model model = own.model();
    Shape shape = model.function().shape();
    boolean suits = own.isIntercept(sigma, Parameter.SIGMA)
        && (shape == Shape.NORMAL || shape == Shape.EXPONENTIAL)
        && model.predictor(Parameter.SIGMA).link() == Link.LOG
        && List.of(Link.LOG, Link.LOGIT).contains(model.predictor(Parameter.PEAK).link());
    for (int j = 0; suits && j < own.size(); j++) {
      if (own.isIntercept(j, Parameter.PEAK) && own.group(j) == own.group(sigma)) {
        return j;
      }
    }
    return -1;
  }

  /** Whether the peak falls along a direction of sigma. */
  boolean keepsEncounters(int number) {
    return partners[number] >= 0;
  }

  double[] get(int number) {
    return withPeaksMoved(directions[number], -2);
  }

  private double[] withPeaksMoved(double[] change, double perSigma) {
    double[] moved = change.clone();
    for (int j = 0; j < moved.length; j++) {
      if (partners[j] >= 0) {
        moved[partners[j]] += perSigma * change[j];
      }
    }
    return moved;
  }

  /** The multiples of the directions that sum to a change in the coefficients. */
  double[] components(double[] change) {
    return projections(withPeaksMoved(change, 2));
  }

  /** The slopes in the coefficients, from those along the directions. */
  double[] inCoefficients(double[] along) {
    double[] slopes = projections(along);
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] += partners[j] < 0 ? 0 : 2 * slopes[partners[j]];
    }
    return slopes;
  }

  private double[] projections(double[] vector) {
    double[] projections = new double[vector.length];
    for (int j = 0; j < projections.length; j++) {
      projections[j] =
          Matrices.dot(directions[j], vector) / Matrices.dot(directions[j], directions[j]);
    }
    return projections;
  }
}
