package org.ipsecrj.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.refusal.Require;

/**
 * A model matrix. Within a session it has a row for each unit: each combination of indices along
 * the {@link Axis axes} on which it varies, the first axis changing fastest. Equal rows are stored
 * once, so work follows the number of distinct rows. Immutable. Internal.
 */
public final class Design {
  private final int columns;
  private final double[][] distinct;
  private final int[][] extents;
  private final int[][] strides;
  private final ResponseStrides[] responses;
  private final int[][] rowOfUnit;

  /**
   * Makes the design.
   *
   * @param matrix the values column by column, as R stores them; the sessions' rows follow in turn
   * @param extents for each session, the length of each axis; 1, or left off the end, if unused
   */
  public Design(double[] matrix, int[][] extents) {
    this.extents = new int[extents.length][];
    strides = new int[extents.length][];
    responses = new ResponseStrides[extents.length];
    int[] unitsBySession = new int[extents.length];
    int rows = 0;
    for (int session = 0; session < extents.length; session++) {
      this.extents[session] = extents[session].clone();
      strides[session] = new int[extents[session].length];
      unitsBySession[session] = 1;
      for (int axis = 0; axis < strides[session].length; axis++) {
        strides[session][axis] = extents[session][axis] > 1 ? unitsBySession[session] : 0;
        unitsBySession[session] *= extents[session][axis];
      }
      responses[session] = new ResponseStrides(strides[session]);
      rows += unitsBySession[session];
    }
    Require.that(rows > 0 && matrix.length % rows == 0,
        "a model matrix must have the same number of values in each row");
    Require.finite(matrix, "the values of covariates");
    columns = matrix.length / rows;
    rowOfUnit = new int[unitsBySession.length][];
    Map<Row, Integer> seen = new HashMap<>();
    int at = 0;
    for (int session = 0; session < rowOfUnit.length; session++) {
      Require.that(unitsBySession[session] > 0, "each session needs a row of the model matrix");
      rowOfUnit[session] = new int[unitsBySession[session]];
      for (int unit = 0; unit < unitsBySession[session]; unit++, at++) {
        double[] values = new double[columns];
        for (int column = 0; column < columns; column++) {
          values[column] = matrix[column * rows + at];
        }
        Integer earlier = seen.putIfAbsent(new Row(values), seen.size());
        rowOfUnit[session][unit] = earlier == null ? seen.size() - 1 : earlier;
      }
    }
    distinct = new double[seen.size()][];
    for (Map.Entry<Row, Integer> entry : seen.entrySet()) {
      distinct[entry.getValue()] = entry.getKey().values;
    }
  }

  /** Makes a design of one column of ones. */
  public static Design intercept(int sessions) {
    double[] ones = new double[sessions];
    Arrays.fill(ones, 1);
    return new Design(ones, new int[sessions][0]);
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The number of distinct rows. */
  public int rows() {
    return distinct.length;
  }

  /** The number of sessions. */
  public int sessions() {
    return rowOfUnit.length;
  }

  /** The number of rows that a session gave: 1 if its units are all alike. */
  public int units(int session) {
    return rowOfUnit[session].length;
  }

  /** The length of an axis in a session; 1 if the design does not vary along it. */
  public int extent(int session, int axis) {
    return axis < extents[session].length ? extents[session][axis] : 1;
  }

  /** The length of each axis in a session. */
  int[] extents(int session) {
    return extents[session].clone();
  }

  /** The step in units along an axis; 0 if the design does not vary along it. */
  public int stride(int session, int axis) {
    return axis < strides[session].length ? strides[session][axis] : 0;
  }

  /** The steps that learned responses make in a session. */
  public ResponseStrides responses(int session) {
    return responses[session];
  }

  /** The distinct row of a detector on an occasion, where no other axis is used. */
  public int row(int session, int detector, int occasion) {
    return row(session,
        detector * stride(session, Axis.DETECTOR) + occasion * stride(session, Axis.OCCASION));
  }

  /** The distinct row of a unit. */
  public int row(int session, int unit) {
    int[] rows = rowOfUnit[session];
    return rows[rows.length == 1 ? 0 : unit];
  }

  /** Takes a value for each distinct row to one for each of so many units of a session. */
  public double[] spread(double[] byRow, int session, int units) {
    double[] values = new double[units];
    for (int unit = 0; unit < units; unit++) {
      values[unit] = byRow[row(session, unit)];
    }
    return values;
  }

  /** A value of a distinct row. */
  public double get(int row, int column) {
    return distinct[row][column];
  }

  /** A row as a key of a map. */
  private static final class Row {
    private final double[] values;

    Row(double[] values) {
      this.values = values;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Row that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(values);
    }
  }
}
