package org.stormcal.assessment;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.stormcal.inference.BiasFilter;
import org.stormcal.inference.BoxCox;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.mcmc.Diagnostics;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * One series of one event under the posterior.
 *
 * @param curves the series for some posterior draws, as {@code [draw][compared time]}
 * @param sigmaE each of those draws' σE
 * @param sigmaB each of those draws' σB
 */
record SeriesPrediction(
    SeriesLikelihood likelihood, double[][] curves, double[] sigmaE, double[] sigmaB) {
  private static final int SAMPLES_A_STEP = 1000;

  /**
   * Returns the band with bias and noise.
   *
   * @param conditioned whether the bias is smoothed from the observations, or follows its prior
   */
  Band total(boolean conditioned, UniformRandomProvider random, Monitor monitor) {
    BoxCox transformation = likelihood.transformation();
    double[] observed = Arrays.stream(likelihood.observed()).map(transformation::apply).toArray();
    double[][] centres = new double[curves.length][];
    double[][] variances = new double[curves.length][];
    for (int k = 0; k < curves.length; k++) {
      monitor.checkCancelled();
      centres[k] = Arrays.stream(curves[k]).map(transformation::apply).toArray();
      variances[k] = Vectors.filled(observed.length, sigmaB[k] * sigmaB[k]);
      if (conditioned) {
        double[] residuals = Vectors.difference(observed, centres[k]);
        BiasFilter.Bias bias =
            likelihood.filter().smooth(residuals, sigmaE[k] * sigmaE[k], sigmaB[k] * sigmaB[k]);
        Vectors.addScaled(1, bias.mean(), centres[k]);
        variances[k] = bias.variance();
      }
    }
    // The same deviates at every step keep the band's edges smooth.
    int count = curves.length * Math.max(1, SAMPLES_A_STEP / curves.length);
    double[] deviates = stratifiedNormal(count, random);
    return Band.of(
        observed.length,
        step -> {
          monitor.checkCancelled();
          double[] samples = new double[count];
          for (int i = 0; i < count; i++) {
            int k = i % curves.length;
            samples[i] =
                centres[k][step]
                    + deviates[i] * Math.sqrt(variances[k][step] + sigmaE[k] * sigmaE[k]);
          }
          return samples;
        },
        transformation::invert);
  }

  private static double[] stratifiedNormal(int count, UniformRandomProvider random) {
    return Arrays.stream(new PermutationSampler(random, count, count).sample())
        .mapToDouble(rank -> Diagnostics.normalQuantile((rank + 0.5) / count))
        .toArray();
  }
}
