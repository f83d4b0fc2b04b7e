package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * The runs' series as {@code mean + coefficients · basis}, found by pivoted Cholesky factorisation
 * of their inner products. Hydrographs vary in far fewer ways than they have steps.
 *
 * @param coefficients as {@code [run][k]}, in coordinates that are orthonormal after whitening
 */
record LowRank(double[] mean, double[][] coefficients, double[][] basis) {
  /** Below this share of the largest squared norm, what is left is rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Compresses rows until no row's error, whitened, has a squared norm above the tolerance.
   *
   * @param share a further tolerance, as a share of the largest squared norm; the larger one holds
   */
  static LowRank of(
      double[][] rows,
      UnaryOperator<double[]> whiten,
      double tolerance,
      double share,
      Monitor monitor) {
    int n = rows.length;
    double[] mean = new double[rows[0].length];
    for (double[] row : rows) {
      Vectors.addScaled(1.0 / n, row, mean);
    }
    double[][] white =
        Arrays.stream(rows)
            .map(row -> whiten.apply(Vectors.difference(row, mean)))
            .toArray(double[][]::new);
    double[] left = Arrays.stream(white).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    double floor =
        Math.max(tolerance, Math.max(share, ROUNDING) * left[Vectors.indexOfLargest(left)]);
    List<double[]> columns = new ArrayList<>();
    List<double[]> basis = new ArrayList<>();
    for (int pivot = Vectors.indexOfLargest(left);
        left[pivot] > floor;
        pivot = Vectors.indexOfLargest(left)) {
      monitor.checkCancelled();
      double[] column = new double[n];
      for (int i = 0; i < n; i++) {
        column[i] = Vectors.dot(white[i], white[pivot]);
      }
      double[] shape = Vectors.difference(rows[pivot], mean);
      for (int k = 0; k < columns.size(); k++) {
        Vectors.addScaled(-columns.get(k)[pivot], columns.get(k), column);
        Vectors.addScaled(-columns.get(k)[pivot], basis.get(k), shape);
      }
      double norm = Math.sqrt(left[pivot]);
      for (int i = 0; i < n; i++) {
        column[i] /= norm;
        left[i] -= column[i] * column[i];
      }
      left[pivot] = 0;
      columns.add(column);
      basis.add(Arrays.stream(shape).map(value -> value / norm).toArray());
    }
    double[][] coefficients =
        columns.isEmpty() ? new double[n][0] : Vectors.transpose(columns.toArray(double[][]::new));
    return new LowRank(mean, coefficients, basis.toArray(double[][]::new));
  }
}
