package org.ipsecrj.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ipsecrj.refusal.Require;

/**
 * Every combination of cell, detector, occasion, history and traits that one session's detection
 * parameters tell apart, numbered as a unit: the sum over axes of index times stride. Units with
 * the same row in every design are of one kind, and share a hazard. Immutable. Internal.
 */
public final class CovariateGrid {
  private static final int MOST_UNITS = 10_000_000;

  private final int[] strides;
  private final int[] extents;
  private final ResponseStrides responses;
  private final int[] kindOfUnit;
  private final List<int[]> rowsOfKind = new ArrayList<>();

  /** Makes the grid of one session of a model. */
  public CovariateGrid(Model model, int session) {
    List<Design> designs = new ArrayList<>();
    for (Parameter parameter : model.detectionParameters()) {
      designs.add(model.predictor(parameter).design());
    }
    int axes = Axis.TRAIT + model.traits().size();
    strides = new int[axes];
    extents = new int[axes];
    long size = 1;
    for (int axis = 0; axis < axes; axis++) {
      for (Design design : designs) {
        extents[axis] = Math.max(extents[axis], design.extent(session, axis));
      }
      strides[axis] = extents[axis] > 1 ? (int) size : 0;
      size *= extents[axis];
      Require.that(size <= MOST_UNITS, "the detection formulas tell apart over ten million "
          + "combinations of cell, detector, occasion and animal; use a coarser mask");
    }
    responses = new ResponseStrides(strides);
    kindOfUnit = new int[(int) size];
    Map<Long, Integer> kinds = new HashMap<>();
    for (int unit = 0; unit < size; unit++) {
      int[] rows = new int[designs.size()];
      long key = 0;
      for (int d = 0; d < rows.length; d++) {
        rows[d] = rowOf(designs.get(d), session, unit);
        key = Math.addExact(Math.multiplyExact(key, designs.get(d).rows()), rows[d]);
      }
      if (kinds.putIfAbsent(key, rowsOfKind.size()) == null) {
        rowsOfKind.add(rows);
      }
      kindOfUnit[unit] = kinds.get(key);
    }
  }

  /** Makes a grid in which each of so many cells is a kind by itself. */
  public CovariateGrid(int cells) {
    strides = new int[] {cells > 1 ? 1 : 0};
    extents = new int[] {cells};
    responses = new ResponseStrides(strides);
    kindOfUnit = new int[cells];
    for (int cell = 0; cell < cells; cell++) {
      kindOfUnit[cell] = cell;
    }
  }

  private int rowOf(Design design, int session, int unit) {
    int own = 0;
    for (int axis = 0; axis < strides.length; axis++) {
      if (strides[axis] > 0) {
        own += unit / strides[axis] % extents[axis] * design.stride(session, axis);
      }
    }
    return design.row(session, own);
  }

  /** The step in units along an axis; 0 if detection does not vary along it. */
  public int stride(int axis) {
    return axis < strides.length ? strides[axis] : 0;
  }

  /** The steps that learned responses make. */
  public ResponseStrides responses() {
    return responses;
  }

  /** The length of an axis; 1 if detection does not vary along it. */
  public int extent(int axis) {
    return stride(axis) == 0 ? 1 : extents[axis];
  }

  /** The number of units. */
  public int units() {
    return kindOfUnit.length;
  }

  /** The kind of a unit. */
  public int kind(int unit) {
    return kindOfUnit[unit];
  }

  /** For each kind, its row in the design of each detection parameter. */
  public List<int[]> rowsOfKinds() {
    return rowsOfKind;
  }
}
