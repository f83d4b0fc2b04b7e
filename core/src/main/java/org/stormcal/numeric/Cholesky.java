package org.stormcal.numeric;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The inverse and the log determinant of a symmetric positive definite matrix. */
public record Cholesky(double[][] inverse, double logDeterminant) {
  /** Factorises a matrix held as rows; empty if rounding has left it not positive definite. */
  public static Optional<Cholesky> of(double[][] matrix) {
    int n = matrix.length;
    var decomposition = DecompositionFactory_DDRM.chol(n, true);
    if (!decomposition.decompose(new DMatrixRMaj(matrix))) {
      return Optional.empty();
    }
    double[] lower = decomposition.getT(null).data;
    // Whole rows at a time, so that both steps run in SIMD: first L⁻¹, then L⁻ᵀ L⁻¹.
    double[][] rows = new double[n][n];
    double[] weights = new double[n];
    double logDeterminant = 0;
    for (int i = 0; i < n; i++) {
      double pivot = lower[i * n + i];
      logDeterminant += 2 * Math.log(pivot);
      for (int j = 0; j < i; j++) {
        weights[j] = -lower[i * n + j] / pivot;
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
    return Double.isFinite(logDeterminant)
        ? Optional.of(new Cholesky(inverse, logDeterminant))
        : Optional.empty();
  }
}
