package org.stormcal.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A Crank-Nicolson move that leaves a Student t distribution unchanged, fitted to earlier draws.
 *
 * <p>In the t's whitened coordinates, {@code y = √(1 − s²) x + s √Z ξ}, where ξ is standard normal
 * and Z is inverse gamma with shape {@code (ν + d)/2} and scale {@code (ν + ‖x‖²)/2}. At step s = 1
 * it is nearly an independent draw, so a posterior close to the fit mixes in a few steps.
 */
final class FittedMove implements Move {
  private static final double DEGREES = 12;
  private static final double WANTED_ACCEPTANCE = 0.3;

  private final ContinuousSampler normal;
  private final ContinuousSampler gamma;
  private final double[] mean;
  private final double[] whitened;
  private double[] factor;
  private double step = 0.7;

  FittedMove(UniformRandomProvider random, int dimension) {
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, (DEGREES + dimension) / 2, 1);
    mean = new double[dimension];
    whitened = new double[dimension];
    factor = CommonOps_DDRM.identity(dimension).data;
  }

  /** Fits the mean and covariance. Draws that span no volume leave the covariance as it was. */
  void fit(List<double[]> draws) {
    int d = mean.length;
    Arrays.fill(mean, 0);
    for (double[] draw : draws) {
      for (int j = 0; j < d; j++) {
        mean[j] += draw[j] / draws.size();
      }
    }
    DMatrixRMaj centred = new DMatrixRMaj(draws.size(), d);
    for (int i = 0; i < draws.size(); i++) {
      for (int j = 0; j < d; j++) {
        centred.set(i, j, draws.get(i)[j] - mean[j]);
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(d, d);
    CommonOps_DDRM.multTransA(1.0 / draws.size(), centred, centred, covariance);
    for (int j = 0; j < d; j++) {
      covariance.set(j, j, covariance.get(j, j) * (1 + 1e-9));
    }
    var cholesky = DecompositionFactory_DDRM.chol(d, true);
    if (cholesky.decompose(covariance)) {
      factor = cholesky.getT(null).data;
    }
  }

  /** Adjusts the step to the share of proposals just accepted. Only warm-up may call this. */
  void tune(double acceptance) {
    step = Math.max(0.02, Math.min(1, step * Math.exp(acceptance - WANTED_ACCEPTANCE)));
  }

  @Override
  public double propose(double[] current, double[][] others, double[] proposal) {
    int d = mean.length;
    double before = 0;
    for (int i = 0; i < d; i++) {
      double rest = current[i] - mean[i];
      for (int j = 0; j < i; j++) {
        rest -= factor[i * d + j] * whitened[j];
      }
      whitened[i] = rest / factor[i * d + i];
      before += whitened[i] * whitened[i];
    }
    double kept = Math.sqrt(1 - step * step);
    double spread = step * Math.sqrt((DEGREES + before) / (2 * gamma.sample()));
    double after = 0;
    for (int i = 0; i < d; i++) {
      whitened[i] = kept * whitened[i] + spread * normal.sample();
      after += whitened[i] * whitened[i];
      double value = mean[i];
      for (int j = 0; j <= i; j++) {
        value += factor[i * d + j] * whitened[j];
      }
      proposal[i] = value;
    }
    return (DEGREES + d) / 2 * Math.log((DEGREES + after) / (DEGREES + before));
  }
}
