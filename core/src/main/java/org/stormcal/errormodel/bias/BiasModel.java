package org.stormcal.errormodel.bias;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.stormcal.errormodel.Band;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.errormodel.Finding;
import org.stormcal.errormodel.Forecast;
import org.stormcal.errormodel.Transformation;
import org.stormcal.mcmc.Diagnostics;
import org.stormcal.numeric.Simplex;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/** {@code g(observed) = g(simulated) + bias + noise}, with the unknowns σE and σB. */
public final class BiasModel implements ErrorModel {
  /** From the priors, in logarithms. A run that fits exactly would take the variances to 0. */
  private static final double FARTHEST = 25;

  private static final int SAMPLES_A_STEP = 1000;

  private final double[] transformed;
  private final Transformation transformation;
  private final KalmanFilter filter;
  private final BiasPrior prior;

  /** Takes observations in order of time. */
  public BiasModel(
      long[] millis,
      double[] observed,
      Transformation transformation,
      double tauMinutes,
      BiasPrior prior) {
    this.transformation = transformation;
    this.prior = prior;
    transformed = Arrays.stream(observed).map(transformation::apply).toArray();
    filter = new KalmanFilter(millis, tauMinutes);
  }

  @Override
  public ErrorPrior prior() {
    return prior;
  }

  @Override
  public int size() {
    return transformed.length;
  }

  /** Writes {@code g(observed) − g(simulated)}. */
  @Override
  public void project(double[] simulated, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = transformed[i] - transformation.apply(simulated[i]);
    }
  }

  /** The density has the 2π term, and not the transformation's Jacobian. */
  @Override
  public Density density() {
    return (residuals, sigmas, shared) ->
        filter.logDensity(residuals, square(sigmas[0]), square(sigmas[1]));
  }

  @Override
  public Optional<Supplier<Density>> condensed(double[][] shapes, Monitor monitor) {
    return CondensedFilter.of(filter, shapes, monitor)
        .map(
            condensed ->
                () -> {
                  CondensedFilter.Density density = condensed.density();
                  return (coefficients, sigmas, shared) ->
                      density.at(coefficients, square(sigmas[0]), square(sigmas[1]));
                });
  }

  @Override
  public Supplier<Smooth> smooth(double[][] shapes) {
    return () -> new SmoothFilter(filter, shapes);
  }

  @Override
  public UnaryOperator<double[]> whitening(double[][] projected) {
    double noise = prior.noiseMean() + prior.noiseSd();
    double bias = prior.biasMean();
    double[] fits =
        Arrays.stream(projected).mapToDouble(run -> filter.logDensity(run, noise, bias)).toArray();
    double[] best = projected[Vectors.indexOfLargest(fits)];
    double[] logs =
        Simplex.climb(
            at ->
                Vectors.dot(at, at) < FARTHEST * FARTHEST
                    ? logDensityOfLogs(best, noise * Math.exp(at[0]), bias * Math.exp(at[1]))
                    : Double.NEGATIVE_INFINITY,
            new double[2]);
    return residuals ->
        filter.innovations(residuals, noise * Math.exp(logs[0]), bias * Math.exp(logs[1]));
  }

  /** Returns the log posterior density of the two variances' logarithms. */
  private double logDensityOfLogs(double[] residuals, double noise, double bias) {
    return filter.logDensity(residuals, noise, bias)
        + prior.ofVariances(noise, bias)
        + Math.log(noise * bias);
  }

  @Override
  public Map<String, Double> learn(double[] best) {
    return Map.of();
  }

  /** Returns the one-step errors, which are white under this model. */
  @Override
  public double[] standardised(double[] simulated, double[] sigmas) {
    double[] residuals = new double[size()];
    project(simulated, residuals);
    return filter.innovations(residuals, square(sigmas[0]), square(sigmas[1]));
  }

  @Override
  public List<Finding> findings(String series, double[] simulated, double[] sigmas) {
    return ResidualCheck.findings(series, standardised(simulated, sigmas), simulated);
  }

  /** The bias is smoothed from measurements that were seen, and otherwise follows its prior. */
  @Override
  public Band totalBand(Forecast forecast, UniformRandomProvider random, Monitor monitor) {
    double[][] curves = forecast.curves();
    double[][] sigmas = forecast.unknowns();
    double[][] centres = new double[curves.length][];
    double[][] variances = new double[curves.length][];
    for (int k = 0; k < curves.length; k++) {
      monitor.checkCancelled();
      centres[k] = Arrays.stream(curves[k]).map(transformation::apply).toArray();
      variances[k] = Vectors.filled(size(), square(sigmas[k][1]));
      if (forecast.seen()) {
        double[] residuals = Vectors.difference(transformed, centres[k]);
        KalmanFilter.Bias bias =
            filter.smooth(residuals, square(sigmas[k][0]), square(sigmas[k][1]));
        Vectors.addScaled(1, bias.mean(), centres[k]);
        variances[k] = bias.variance();
      }
    }
    // The same deviates at every step keep the band's edges smooth.
    int count = curves.length * Math.max(1, SAMPLES_A_STEP / curves.length);
    double[] deviates = stratifiedNormal(count, random);
    return Band.of(
        size(),
        step -> {
          monitor.checkCancelled();
          double[] samples = new double[count];
          for (int i = 0; i < count; i++) {
            int k = i % curves.length;
            samples[i] =
                centres[k][step]
                    + deviates[i] * Math.sqrt(variances[k][step] + square(sigmas[k][0]));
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

  private static double square(double sigma) {
    return sigma * sigma;
  }
}
