package org.ipsecrj.proxy;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.ipsecrj.model.Design;

/**
 * The distinct rows of a design as QR, so that GLMs work on orthonormal columns whatever the units
 * of the covariates. Immutable.
 */
final class OrthonormalBasis {
  private static final double DEPENDENT = 1e-10;

  private final int columns;
  private final int rows;
  /** Null if the columns are not independent. */
  private final DMatrixRMaj orthonormal;
  private final DMatrixRMaj triangle;
  private final double[] sums;

  OrthonormalBasis(Design design) {
    columns = design.columns();
    rows = design.rows();
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    double[] squares = new double[columns];
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < columns; j++) {
        matrix.set(row, j, design.get(row, j));
        squares[j] += design.get(row, j) * design.get(row, j);
      }
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(rows, columns);
    boolean independent = rows >= columns && qr.decompose(matrix);
    triangle = independent ? qr.getR(null, true) : CommonOps_DDRM.identity(columns);
    for (int j = 0; j < columns; j++) {
      independent &= Math.abs(triangle.get(j, j)) > DEPENDENT * Math.sqrt(squares[j]);
    }
    orthonormal = independent ? qr.getQ(null, true) : null;
    sums = independent ? CommonOps_DDRM.sumCols(orthonormal, null).data : null;
  }

  boolean independent() {
    return orthonormal != null;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** The orthonormal columns, row by row. */
  double[] values() {
    return orthonormal.data;
  }

  /** The sum of an orthonormal column: its coefficient in the nearest fit to a constant 1. */
  double sum(int column) {
    return sums[column];
  }

  /** Turns coefficients of the orthonormal columns into those of the design, in place. */
  void restore(double[] coefficients) {
    TriangularSolver_DDRM.solveU(triangle.data, coefficients, columns);
  }
}
