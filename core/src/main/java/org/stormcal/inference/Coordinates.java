package org.stormcal.inference;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;

/**
 * The sampler's unbounded coordinates, and the prior on them. They stand for the logit of each
 * parameter's place between its bounds, then for the logarithms of σE and σB of each series, over
 * their priors' scales.
 *
 * <p>A coordinate x stands for {@code x √(1 + x²/8)}. Logits and logarithms themselves have
 * exponential tails under these priors, in which walkers stick. Those of x are normal.
 */
final class Coordinates {
  /** Beyond this a logit no longer rounds to a point inside the bounds. */
  private static final double LIMIT = 25;

  private static final double BEND = 1 / 8.0;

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
    return Math.max(-LIMIT, Math.min(LIMIT, unbent(coordinate)));
  }

  private static double unbent(double x) {
    return x * Math.sqrt(1 + BEND * x * x);
  }

  private static double bent(double y) {
    return y * Math.sqrt(2 / (1 + Math.sqrt(1 + 4 * BEND * y * y)));
  }

  static boolean isValid(double[] point) {
    for (double coordinate : point) {
      if (!(Math.abs(unbent(coordinate)) < LIMIT)) {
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
      sum += Math.log(sigmaE * sigmaB) + errors[s].logPrior(sigmaE * sigmaE, sigmaB * sigmaB);
    }
    return sum;
  }

  /** Returns the logarithm of the values' volume for each unit of the coordinates' volume. */
  double logJacobian(double[] point, double[] values) {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < values.length; j++) {
      double bend = BEND * point[j] * point[j];
      product *= (1 + 2 * bend) / Math.sqrt(1 + bend);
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
      point[j] = bent(Math.log(share / (1 - share)));
    }
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (int s = 0; s < errors.length; s++) {
      double variance = 0;
      while (variance <= 0) {
        variance = errors[s].noiseMean() / errors[s].noiseSd() + normal.sample();
      }
      point[parameters.length + 2 * s] = bent(Math.log(variance) / 2);
      point[parameters.length + 2 * s + 1] = bent(Math.log(-Math.log(1 - random.nextDouble())) / 2);
    }
  }
}
