package org.stormcal.inference;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;

/**
 * The sampler's unbounded coordinates, and the prior on them: the logit of each parameter's place
 * between its bounds, then the logarithms of σE and σB for each series, over their priors' scales.
 */
final class Coordinates {
  /** Beyond this a logit no longer rounds to a point inside the bounds. */
  private static final double LIMIT = 25;

  private final Parameter[] parameters;
  private final ErrorSettings[] errors;

  Coordinates(Parameters parameters, Likelihood likelihood) {
    this.parameters = parameters.list().toArray(Parameter[]::new);
    errors =
        likelihood.series().stream().map(SeriesLikelihood::errors).toArray(ErrorSettings[]::new);
  }

  int parameterCount() {
    return parameters.length;
  }

  int size() {
    return parameters.length + 2 * errors.length;
  }

  /** Writes the parameters, σE and σB that a point stands for. */
  double[] values(double[] point, double[] out) {
    for (int j = 0; j < parameters.length; j++) {
      out[j] = parameters[j].lower() + parameters[j].span() / (1 + Math.exp(-held(point[j])));
    }
    for (int s = 0; s < errors.length; s++) {
      int at = parameters.length + 2 * s;
      out[at] = Math.sqrt(errors[s].noiseSd()) * Math.exp(held(point[at]));
      out[at + 1] = Math.sqrt(errors[s].biasMean()) * Math.exp(held(point[at + 1]));
    }
    return out;
  }

  private static double held(double coordinate) {
    return Math.max(-LIMIT, Math.min(LIMIT, coordinate));
  }

  static boolean isValid(double[] point) {
    for (double coordinate : point) {
      if (!(Math.abs(coordinate) < LIMIT)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the log prior density of values. Those on σE² and σB² gain a factor σ each. */
  double logPrior(double[] values) {
    double sum = 0;
    for (int j = 0; j < parameters.length; j++) {
      sum += parameters[j].prior().logDensity(values[j]);
    }
    for (int s = 0; s < errors.length; s++) {
      double sigmaE = values[parameters.length + 2 * s];
      double sigmaB = values[parameters.length + 2 * s + 1];
      double z = (sigmaE * sigmaE - errors[s].noiseMean()) / errors[s].noiseSd();
      sum += Math.log(sigmaE * sigmaB) - z * z / 2 - sigmaB * sigmaB / errors[s].biasMean();
    }
    return sum;
  }

  /** Returns the logarithm of the values' volume for each unit of the coordinates' volume. */
  double logJacobian(double[] values) {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < values.length; j++) {
      product *=
          j < parameters.length
              ? (values[j] - parameters[j].lower())
                  * (parameters[j].upper() - values[j])
                  / parameters[j].span()
              : values[j];
      if (product < 1e-150 || product > 1e150) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  void drawFromPrior(UniformRandomProvider random, double[] point) {
    for (int j = 0; j < parameters.length; j++) {
      double share =
          (parameters[j].prior().draw(random) - parameters[j].lower()) / parameters[j].span();
      point[j] = Math.log(share / (1 - share));
    }
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int s = 0; s < errors.length; s++) {
      double variance = 0;
      while (variance <= 0) {
        variance = errors[s].noiseMean() / errors[s].noiseSd() + normal.sample();
      }
      point[parameters.length + 2 * s] = Math.log(variance) / 2;
      point[parameters.length + 2 * s + 1] = Math.log(-Math.log(1 - random.nextDouble())) / 2;
    }
  }
}
