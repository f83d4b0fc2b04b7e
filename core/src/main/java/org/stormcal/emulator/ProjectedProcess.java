package org.stormcal.emulator;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * A Gaussian process on the runs as a likelihood sees them, with a kernel fitted to them as the
 * likelihood weighs them. That is more accurate where it matters than transforming the series' own
 * emulator, and it leaves no transformation in the sampler's loop.
 */
final class ProjectedProcess {
  /** What compression may cost any run in the squares of its whitened residuals. */
  static final double COMPRESSION_TOLERANCE = 0.02;

  private final InputScale scale;
  private final Projection projection;
  private final Kriging kriging;
  private final double[][] basis;
  private final double[] offset;
  private final double[][] loadings;

  ProjectedProcess(
      InputScale scale,
      double[][] inputs,
      double[][] values,
      Projection projection,
      Monitor monitor) {
    this.scale = scale;
    this.projection = projection;
    double[][] projected = new double[values.length][projection.size()];
    for (int run = 0; run < values.length; run++) {
      projection.project(values[run], projected[run]);
    }
    LowRank compressed =
        LowRank.of(projected, projection::whiten, COMPRESSION_TOLERANCE, 0, monitor);
    kriging = Kriging.on(KernelFit.fit(inputs, compressed.coefficients(), monitor), inputs);
    basis = compressed.basis();
    offset = compressed.mean().clone();
    Vectors.addCombination(kriging.mean(compressed.coefficients()), basis, offset);
    loadings = kriging.weights(compressed.coefficients());
  }

  /** Returns surrogates that give the mean. */
  Supplier<Surrogate> plain() {
    return () -> new Mean(basis, loadings, (correlations, coefficients) -> 0);
  }

  /**
   * Returns surrogates that integrate the emulator's own error out of the likelihood.
   *
   * <p>Along each principal direction of the leave-one-out errors, let z be the whitened residual
   * and v the emulator's variance there. The likeliest error shrinks z to {@code z / (1 + v)}, and
   * costs {@code (z² v / (1 + v)² + log(1 + v)) / 2}. Far from the runs a poor predicted fit then
   * rules little out, so the refinement goes and looks.
   */
  Supplier<Surrogate> hedged() {
    int rank = basis.length;
    if (rank == 0) {
      return plain();
    }
    DMatrixRMaj errors = new DMatrixRMaj(rank, rank);
    for (int run = 0; run < loadings.length; run++) {
      DMatrixRMaj error = new DMatrixRMaj(loadings[run]);
      CommonOps_DDRM.multAddTransB(
          1 / (kriging.contrast()[run][run] * loadings.length), error, error, errors);
    }
    var principal = DecompositionFactory_DDRM.eig(rank, true, true);
    if (!principal.decompose(errors)) {
      return plain();
    }
    double[] variances =
        IntStream.range(0, rank)
            .mapToDouble(k -> Math.max(0, principal.getEigenvalue(k).real))
            .toArray();
    double[][] rotation =
        IntStream.range(0, rank)
            .mapToObj(k -> principal.getEigenVector(k).data)
            .toArray(double[][]::new);
    double[][] turnedBasis = Vectors.multiply(rotation, basis);
    double[][] turnedLoadings = Vectors.multiply(loadings, Vectors.transpose(rotation));
    double[] whiteOffset = projection.whiten(offset);
    double[] centre =
        Arrays.stream(turnedBasis)
            .mapToDouble(shape -> Vectors.dot(projection.whiten(shape), whiteOffset))
            .toArray();
    return () -> {
      double[] scratch = new double[loadings.length];
      return new Mean(
          turnedBasis,
          turnedLoadings,
          (correlations, coefficients) ->
              shrink(coefficients, centre, variances, kriging.unexplained(correlations, scratch)));
    };
  }

  private static double shrink(
      double[] coefficients, double[] centre, double[] variances, double unexplained) {
    double cost = 0;
    double volume = 1;
    for (int k = 0; k < coefficients.length; k++) {
      double v = unexplained * variances[k];
      double left = (centre[k] + coefficients[k]) / (1 + v);
      coefficients[k] = left - centre[k];
      cost += left * left * v;
      volume *= 1 + v;
      if (volume > 1e100) {
        cost += Math.log(volume);
        volume = 1;
      }
    }
    return -(cost + Math.log(volume)) / 2;
  }

  private final class Mean implements LinearSurrogate {
    private final double[][] shapes;
    private final double[][] weights;
    private final ToDoubleBiFunction<double[], double[]> adjust;
    private final double[] input = new double[kriging.kernel().dimension()];
    private final double[] coefficients = new double[basis.length];
    private final UnaryOperator<double[]> correlate = kriging.correlations();

    /** {@code adjust} may change the coefficients, and returns what the surrogate returns. */
    Mean(double[][] shapes, double[][] weights, ToDoubleBiFunction<double[], double[]> adjust) {
      this.shapes = shapes;
      this.weights = weights;
      this.adjust = adjust;
    }

    @Override
    public double[] offset() {
      return offset;
    }

    @Override
    public double[][] shapes() {
      return shapes;
    }

    @Override
    public double coefficients(double[] point, double[] out) {
      double[] correlations = correlate.apply(scale.apply(point, input));
      Arrays.fill(out, 0);
      Vectors.addCombination(correlations, weights, out);
      return adjust.applyAsDouble(correlations, out);
    }

    @Override
    public double predict(double[] point, double[] out) {
      double adjustment = coefficients(point, coefficients);
      System.arraycopy(offset, 0, out, 0, out.length);
      Vectors.addCombination(coefficients, shapes, out);
      return adjustment;
    }
  }
}
