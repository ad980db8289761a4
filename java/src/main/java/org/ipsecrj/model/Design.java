package org.ipsecrj.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.ipsecrj.survey.Require;

/**
 * A model matrix with a row for each unit (a habitat cell, say, or a detector) of each session. A
 * session whose units are all alike may give one row. Equal rows are stored once, so work follows
 * the number of distinct rows. Immutable.
 */
public final class Design {
  private final int columns;
  private final double[][] distinct;
  private final int[][] rowOfUnit;

  /**
   * Makes the design.
   *
   * @param matrix the values column by column, as R stores them; the sessions' rows follow in turn
   * @param unitsBySession the number of rows that each session gives
   */
  public Design(double[] matrix, int[] unitsBySession) {
    int rows = Arrays.stream(unitsBySession).sum();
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
    int[] units = new int[sessions];
    Arrays.fill(ones, 1);
    Arrays.fill(units, 1);
    return new Design(ones, units);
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
