package org.stormcal.emulator;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.numeric.Vectors;

/**
 * The Matérn 3/2 correlation {@code (1 + r) exp(−r)}, where {@code r² = ‖ℓ ∘ Δ‖² + ‖B Δ‖²}.
 *
 * <p>ℓ holds an inverse length for each parameter. The few rows of B are further directions along
 * which the output changes fast, such as the mix of parameters that sets a wave's arrival time.
 *
 * @param state ℓ, then the rows of B, then the logarithm of the nugget
 */
record MaternKernel(int dimension, double[] state) {
  private static final double LEAST_NUGGET = 1e-8;

  int directions() {
    return (state.length - 1) / dimension - 1;
  }

  double nugget() {
    return LEAST_NUGGET + Math.exp(state[state.length - 1]);
  }

  /** Returns the inputs that the correlation depends on. */
  int[] used() {
    return IntStream.range(0, dimension)
        .filter(
            j ->
                IntStream.rangeClosed(0, directions())
                    .anyMatch(row -> state[row * dimension + j] != 0))
        .toArray();
  }

  /** Returns this kernel on some of its inputs alone. */
  MaternKernel narrowed(int[] places) {
    double[] narrow = new double[places.length * (directions() + 1) + 1];
    for (int i = 0; i < narrow.length - 1; i++) {
      narrow[i] = state[i / places.length * dimension + places[i % places.length]];
    }
    narrow[narrow.length - 1] = state[state.length - 1];
    return new MaternKernel(places.length, narrow);
  }

  /** Returns this kernel on more inputs, among which its own have the given places. */
  MaternKernel widened(int[] places, int inputs) {
    double[] wide = new double[inputs * (directions() + 1) + 1];
    for (int i = 0; i < state.length - 1; i++) {
      wide[i / dimension * inputs + places[i % dimension]] = state[i];
    }
    wide[wide.length - 1] = state[state.length - 1];
    return new MaternKernel(inputs, wide);
  }

  /** Turns a gradient in the embedded coordinates into that along the inputs. */
  double[] pullBack(double[] embedded) {
    double[] slopes = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      slopes[j] = state[j] * embedded[j];
      for (int k = dimension; k < embedded.length; k++) {
        slopes[j] += state[(k - dimension + 1) * dimension + j] * embedded[k];
      }
    }
    return slopes;
  }

  /** Returns the length of an embedded point. */
  int embeddedSize() {
    return dimension + directions();
  }

  /** Maps an input to coordinates in which r is the Euclidean distance. */
  double[] embed(double[] input, double[] out) {
    for (int j = 0; j < dimension; j++) {
      out[j] = state[j] * input[j];
    }
    for (int k = dimension; k < out.length; k++) {
      int row = (k - dimension + 1) * dimension;
      double sum = 0;
      for (int j = 0; j < dimension; j++) {
        sum += state[row + j] * input[j];
      }
      out[k] = sum;
    }
    return out;
  }

  double[][] embed(double[][] inputs) {
    return Arrays.stream(inputs)
        .map(input -> embed(input, new double[embeddedSize()]))
        .toArray(double[][]::new);
  }

  /** Returns a function from an input to its correlations with points, in an array it reuses. */
  UnaryOperator<double[]> correlationsWith(double[][] axes) {
    double[] embedded = new double[axes.length];
    double[] decays = new double[axes[0].length];
    double[] out = new double[decays.length];
    return input -> {
      correlations(embed(input, embedded), axes, decays, out);
      return out;
    };
  }

  /**
   * Writes the correlations of an embedded point with others, held as {@code [axis][i]}.
   *
   * @param decays receives {@code exp(−r)}
   */
  static void correlations(double[] embedded, double[][] axes, double[] decays, double[] out) {
    Vectors.squaredDistances(embedded, axes, out);
    Vectors.squareRoots(out);
    Vectors.decays(out, decays);
    for (int i = 0; i < out.length; i++) {
      out[i] = (1 + out[i]) * decays[i];
    }
  }
}
