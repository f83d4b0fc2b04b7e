package org.stormcal.numeric;

import java.util.Arrays;
import java.util.Optional;

/** The inverse and the log determinant of a symmetric positive definite matrix. */
public record Cholesky(double[][] inverse, double logDeterminant) {
  /** Factorises a matrix held as rows; empty if rounding has left it not positive definite. */
  public static Optional<Cholesky> of(double[][] matrix) {
    return factor(matrix).map(Cholesky::invert);
  }

  /**
   * Returns the columns of the lower factor L, each from its last entry up to the diagonal. In that
   * order all columns start together, so that they combine in SIMD, as EJML's rows do not.
   */
  private static Optional<double[][]> factor(double[][] matrix) {
    int n = matrix.length;
    double[][] columns = new double[n][];
    double[] weights = new double[n];
    for (int j = 0; j < n; j++) {
      int diagonal = n - 1 - j;
      double[] column = new double[diagonal + 1];
      for (int i = 0; i <= diagonal; i++) {
        column[i] = matrix[j][n - 1 - i];
      }
      for (int k = 0; k < j; k++) {
        weights[k] = -columns[k][diagonal];
      }
      Vectors.addCombination(weights, Arrays.copyOf(columns, j), column);
      double pivot = Math.sqrt(column[diagonal]);
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return Optional.empty();
      }
      columns[j] = new double[column.length];
      Vectors.addScaled(1 / pivot, column, columns[j]);
    }
    return Optional.of(columns);
  }

  /** Takes whole rows at a time, so that both steps run in SIMD: first L⁻¹, then L⁻ᵀ L⁻¹. */
  private static Cholesky invert(double[][] columns) {
    int n = columns.length;
    double[][] rows = new double[n][n];
    double[] weights = new double[n];
    double logDeterminant = 0;
    for (int i = 0; i < n; i++) {
      double pivot = columns[i][n - 1 - i];
      logDeterminant += 2 * Math.log(pivot);
      for (int j = 0; j < i; j++) {
        weights[j] = -columns[j][n - 1 - i] / pivot;
      }
      double[] left = new double[i];
      Vectors.addCombination(weights, Arrays.copyOf(rows, i), left);
      System.arraycopy(left, 0, rows[i], 0, i);
      rows[i][i] = 1 / pivot;
    }
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        weights[j - i] = rows[j][i];
      }
      double[] left = new double[i + 1];
      Vectors.addCombination(weights, Arrays.copyOfRange(rows, i, n), left);
      for (int j = 0; j <= i; j++) {
        inverse[i][j] = left[j];
        inverse[j][i] = left[j];
      }
    }
    return new Cholesky(inverse, logDeterminant);
  }
}
