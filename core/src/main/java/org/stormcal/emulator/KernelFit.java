package org.stormcal.emulator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.QuasiNewton;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * Fits a {@link MaternKernel} by restricted maximum likelihood, with one variance for all outputs.
 *
 * <p>For outputs F it minimises {@code f = ((n − 1) log q + log |K| + log Σa) / 2} with {@code q =
 * tr(Fᵀ P F)}, in the symbols of {@link Kriging}, using {@code ∂f/∂K = (P − (n − 1) P F Fᵀ P / q) /
 * 2}.
 */
final class KernelFit implements QuasiNewton.Objective {
  /** A step costs the cube of the runs, so a larger design is fitted on an even part of it. */
  private static final int MOST_RUNS = 256;

  private static final int MOST_DIRECTIONS = 4;
  private static final int ITERATIONS = 60;
  static final double TOLERANCE = 0.02;

  private final double[][] inputs;
  private final double[][] outputs;
  private final Monitor monitor;

  KernelFit(double[][] inputs, double[][] outputs, Monitor monitor) {
    this.inputs = inputs;
    this.outputs = outputs;
    this.monitor = monitor;
  }

  /** Fits a length for each parameter first, then as many directions as the runs can support. */
  static MaternKernel fit(double[][] inputs, double[][] outputs, Monitor monitor) {
    int d = inputs[0].length;
    int n = Math.min(inputs.length, MOST_RUNS);
    double[] state = new double[d + 1];
    Arrays.fill(state, 2 / Math.sqrt(d));
    state[d] = -7;
    if (outputs[0].length == 0) {
      return new MaternKernel(d, state);
    }
    KernelFit fit = onPart(inputs, outputs, n, monitor);
    state = QuasiNewton.minimise(fit, state, 15, TOLERANCE);

    return new MaternKernel(
        d,
        QuasiNewton.minimise(fit, withDirections(state, directions(d, n)), ITERATIONS, TOLERANCE));
  }

  /** Returns the objective on so many evenly spaced runs. */
  static KernelFit onPart(double[][] inputs, double[][] outputs, int runs, Monitor monitor) {
    return new KernelFit(
        evenPart(inputs, runs), Vectors.centredRows(evenPart(outputs, runs)), monitor);
  }

  /** Returns how many directions some runs can support. */
  static int directions(int inputs, int runs) {
    return Math.min(Math.min(MOST_DIRECTIONS, inputs - 1), runs / (2 * inputs));
  }

  private static double[][] evenPart(double[][] rows, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> rows[i * rows.length / count])
        .toArray(double[][]::new);
  }

  /** Moves most of the shortest lengths into rows of B, which are then free to turn. */
  static double[] withDirections(double[] lengths, int directions) {
    int d = lengths.length - 1;
    double[] state = Arrays.copyOf(lengths, d * (directions + 1) + 1);
    state[d] = 0;
    state[state.length - 1] = lengths[d];
    List<Integer> order =
        IntStream.range(0, d)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(lengths[j])))
            .toList();
    for (int k = 0; k < directions; k++) {
      int j = order.get(k);
      state[j] = 0.28 * lengths[j];
      state[(k + 1) * d + j] = 0.96 * lengths[j];
    }
    return state;
  }

  @Override
  public double evaluate(double[] state, double[] gradient) {
    monitor.checkCancelled();
    int n = inputs.length;
    MaternKernel kernel = new MaternKernel(inputs[0].length, state);
    Kriging kriging = Kriging.tryOn(kernel, inputs).orElse(null);
    if (kriging == null) {
      return Double.POSITIVE_INFINITY;
    }
    double[][] weights = Vectors.multiply(kriging.contrast(), outputs);
    double q = IntStream.range(0, n).mapToDouble(i -> Vectors.dot(weights[i], outputs[i])).sum();
    if (!(q > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double[][] slopes = Vectors.multiply(weights, Vectors.transpose(weights));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        slopes[i][j] = (kriging.contrast()[i][j] - (n - 1) * slopes[i][j] / q) / 2;
      }
    }
    chainRule(kernel, kriging.axes(), slopes, gradient);
    return ((n - 1) * Math.log(q) + kriging.logDeterminant()) / 2;
  }

  /**
   * Carries ∂f/∂K to the kernel's state, through {@code ∂K[i,j]/∂z[i] = −exp(−r) (z[i] − z[j])}.
   */
  private void chainRule(
      MaternKernel kernel, double[][] axes, double[][] slopes, double[] gradient) {
    int d = kernel.dimension();
    int last = gradient.length - 1;
    Arrays.fill(gradient, 0);
    double[][] embedded = Vectors.transpose(axes);
    for (int i = 0; i < inputs.length; i++) {
      gradient[last] += slopes[i][i] * Math.exp(kernel.state()[last]);
      slopes[i][i] = 0;
      double[] distances = new double[i];
      Vectors.squaredDistances(embedded[i], axes, distances);
      Vectors.squareRoots(distances);
      Vectors.decays(distances, distances);
      for (int j = 0; j < i; j++) {
        slopes[i][j] *= -2 * distances[j];
        slopes[j][i] = slopes[i][j];
      }
    }
    double[][] neighbours = Vectors.multiply(axes, slopes);
    for (int i = 0; i < inputs.length; i++) {
      double total = inputs.length * Moments.mean(slopes[i]);
      for (int k = 0; k < axes.length; k++) {
        double pull = total * embedded[i][k] - neighbours[k][i];
        if (k < d) {
          gradient[k] += pull * inputs[i][k];
        } else {
          for (int j = 0; j < d; j++) {
            gradient[(k - d + 1) * d + j] += pull * inputs[i][j];
          }
        }
      }
    }
  }
}
