package org.stormcal.emulator;

import java.util.Arrays;
import java.util.Optional;
import org.stormcal.numeric.Cholesky;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.ComputationException;

/**
 * A kernel conditioned on the runs' inputs, for outputs with an unknown constant mean.
 *
 * <p>With {@code a = K⁻¹ 1} and {@code P = K⁻¹ − a aᵀ / Σa}, outputs Y have the mean {@code aᵀ Y /
 * Σa}, the prediction {@code mean + kᵀ P Y}, and leave-one-out errors {@code (P Y)[α] / P[α,α]}.
 *
 * @param axes the embedded inputs, as {@code [axis][run]}
 * @param contrast P
 * @param meanWeights {@code a / Σa}
 * @param meanVariance {@code 1 / Σa}
 * @param logDeterminant {@code log |K| + log Σa}
 */
record Kriging(
    MaternKernel kernel,
    double[][] axes,
    double[][] contrast,
    double[] meanWeights,
    double meanVariance,
    double logDeterminant) {
  /** Conditions the kernel; empty if its matrix is singular to rounding. */
  static Optional<Kriging> tryOn(MaternKernel kernel, double[][] inputs) {
    int n = inputs.length;
    double[][] embedded = kernel.embed(inputs);
    double[][] axes = Vectors.transpose(embedded);
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] earlier = new double[i];
      MaternKernel.correlations(embedded[i], axes, new double[i], earlier);
      for (int j = 0; j < i; j++) {
        matrix[i][j] = earlier[j];
        matrix[j][i] = earlier[j];
      }
      matrix[i][i] = 1 + kernel.nugget();
    }
    return Cholesky.of(matrix)
        .map(
            cholesky -> {
              double[][] contrast = cholesky.inverse();
              double[] sums =
                  Arrays.stream(contrast).mapToDouble(row -> n * Moments.mean(row)).toArray();
              double total = n * Moments.mean(sums);
              double[] meanWeights = Arrays.stream(sums).map(sum -> sum / total).toArray();
              for (int i = 0; i < n; i++) {
                Vectors.addScaled(-sums[i], meanWeights, contrast[i]);
              }
              return new Kriging(
                  kernel,
                  axes,
                  contrast,
                  meanWeights,
                  1 / total,
                  cholesky.logDeterminant() + Math.log(total));
            });
  }

  static Kriging on(MaternKernel kernel, double[][] inputs) {
    return tryOn(kernel, inputs)
        .orElseThrow(
            () ->
                new ComputationException(
                    "The Gaussian process cannot be conditioned on these runs. Remove repeated runs, or use the mechanistic emulator."));
  }

  /** Returns an input's correlations with the runs. */
  double[] correlations(double[] input) {
    return kernel.correlationsWith(axes).apply(input);
  }

  double[] mean(double[][] outputs) {
    return Vectors.multiply(new double[][] {meanWeights}, outputs)[0];
  }

  /** Returns {@code P Y}. The mean is taken out first, or rounding in P would amplify it. */
  double[][] weights(double[][] outputs) {
    double[] mean = mean(outputs);
    double[][] centred =
        Arrays.stream(outputs).map(row -> Vectors.difference(row, mean)).toArray(double[][]::new);
    return Vectors.multiply(contrast, centred);
  }

  /** Returns what the other runs miss of each run's outputs, given their {@link #weights}. */
  double[][] leaveOneOutErrors(double[][] weights) {
    double[][] errors = new double[weights.length][weights[0].length];
    for (int run = 0; run < errors.length; run++) {
      Vectors.addScaled(1 / contrast[run][run], weights[run], errors[run]);
    }
    return errors;
  }

  /** Returns the prediction's variance over the process variance, given the correlations k. */
  double unexplained(double[] correlations, double[] scratch) {
    double variance =
        1
            + kernel.nugget()
            - Vectors.quadraticForm(contrast, correlations, scratch)
            + meanVariance
            - 2 * Vectors.dot(meanWeights, correlations);
    return Math.max(variance, kernel.nugget());
  }
}
