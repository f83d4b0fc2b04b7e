package org.stormcal.mcmc;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/**
 * A weighted location and scale: one component of a {@link Mixture}.
 *
 * @param factor the lower Cholesky factor of the covariance, row by row
 * @param whitening its inverse
 * @param logScale the logarithm of the weight over the factor's determinant
 */
record Ellipsoid(
    double weight, double[] mean, double[] factor, double[] whitening, double logScale) {
  /** Keeps a covariance positive definite when the draws are nearly collinear. */
  private static final double RIDGE = 1e-9;

  static Ellipsoid standard(int dimension) {
    double[] identity = CommonOps_DDRM.identity(dimension).data;
    return new Ellipsoid(1, new double[dimension], identity, identity, 0);
  }

  /**
   * Fits the weighted mean and covariance; empty if the draws span no volume.
   *
   * @param axes the draws as {@code [coordinate][draw]}
   * @param shares how far each draw belongs, from 0 to 1
   */
  static Optional<Ellipsoid> fit(double[][] axes, double[] shares) {
    int d = axes.length;
    double weight = Moments.mean(shares);
    double count = weight * shares.length;
    double[] mean = new double[d];
    double[][] centred = new double[d][];
    double[] weighted = new double[shares.length];
    DMatrixRMaj covariance = new DMatrixRMaj(d, d);
    for (int i = 0; i < d; i++) {
      mean[i] = Vectors.dot(axes[i], shares) / count;
      centred[i] = Vectors.filled(shares.length, -mean[i]);
      Vectors.addScaled(1, axes[i], centred[i]);
      Vectors.products(shares, centred[i], weighted);
      for (int j = 0; j <= i; j++) {
        covariance.set(i, j, Vectors.dot(weighted, centred[j]) / count * (i == j ? 1 + RIDGE : 1));
        covariance.set(j, i, covariance.get(i, j));
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(d, true);
    if (!(count > d) || !cholesky.decompose(covariance)) {
      return Optional.empty();
    }
    double[] factor = cholesky.getT(null).data;
    double[] whitening = factor.clone();
    TriangularSolver_DDRM.invertLower(whitening, d);
    double logScale = Math.log(weight);
    for (int i = 0; i < d; i++) {
      logScale -= Math.log(factor[i * d + i]);
    }
    return Optional.of(new Ellipsoid(weight, mean, factor, whitening, logScale));
  }

  Ellipsoid weightedBy(double share) {
    return new Ellipsoid(weight * share, mean, factor, whitening, logScale + Math.log(share));
  }

  Ellipsoid widenedBy(double times) {
    return new Ellipsoid(
        weight,
        mean,
        Arrays.stream(factor).map(entry -> entry * times).toArray(),
        Arrays.stream(whitening).map(entry -> entry / times).toArray(),
        logScale - mean.length * Math.log(times));
  }

  /** Writes a point in the coordinates that make this a unit ball, and returns its squared norm. */
  double whiten(double[] point, double[] out) {
    int d = mean.length;
    for (int j = 0; j < d; j++) {
      out[j] = point[j] - mean[j];
    }
    double norm = 0;
    // From the last row up, so that each reads only entries that still hold the difference. Two
    // rows at a time halve the loops, which are too short to be fast.
    for (int i = d - 1; i >= 0; i -= 2) {
      int above = Math.max(0, i - 1);
      double sum = 0;
      double sumAbove = 0;
      for (int j = 0; j <= i; j++) {
        sum += whitening[i * d + j] * out[j];
        sumAbove += whitening[above * d + j] * out[j];
      }
      out[above] = sumAbove;
      out[i] = sum;
      norm += sum * sum + (i > 0 ? sumAbove * sumAbove : 0);
    }
    return norm;
  }

  /** The inverse of {@link #whiten}. */
  void colour(double[] whitened, double[] out) {
    int d = mean.length;
    for (int i = 0; i < d; i++) {
      double sum = mean[i];
      for (int j = 0; j <= i; j++) {
        sum += factor[i * d + j] * whitened[j];
      }
      out[i] = sum;
    }
  }

  /** Returns the weighted normal log density of each draw, up to a constant. */
  double[] logDensities(double[][] axes) {
    int d = mean.length;
    double[] out = Vectors.filled(axes[0].length, logScale);
    double[] coordinate = new double[out.length];
    for (int i = 0; i < d; i++) {
      double[] row = Arrays.copyOfRange(whitening, i * d, i * d + i + 1);
      Arrays.fill(coordinate, -Vectors.dot(row, mean));
      Vectors.addCombination(row, Arrays.copyOf(axes, i + 1), coordinate);
      Vectors.products(coordinate, coordinate, coordinate);
      Vectors.addScaled(-0.5, coordinate, out);
    }
    return out;
  }
}
