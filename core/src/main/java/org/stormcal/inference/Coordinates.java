package org.stormcal.inference;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.parameter.JointPrior;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;

/**
 * The sampler's unbounded coordinates, and the prior on them. They stand for the logit of each
 * parameter's place between its bounds, then for the logarithms of each series' error unknowns,
 * over their priors' scales.
 *
 * <p>A coordinate x stands for {@code x √(1 + x²/8)}. Logits and logarithms themselves have
 * exponential tails under these priors, in which walkers stick. Those of x are normal.
 */
final class Coordinates {
  /** Beyond this a logit no longer rounds to a point inside the bounds. */
  private static final double LIMIT = 25;

  private static final double BEND = 1 / 8.0;

  private static final double NUDGE = 1e-6;

  private final Parameter[] parameters;
  private final JointPrior joint;
  private final ErrorPrior[] priors;
  private final double[] scales;

  Coordinates(Parameters parameters, Likelihood likelihood) {
    this.parameters = parameters.list().toArray(Parameter[]::new);
    joint = new JointPrior(parameters);
    priors =
        likelihood.series().stream().map(one -> one.model().prior()).toArray(ErrorPrior[]::new);
    scales =
        Arrays.stream(priors).flatMapToDouble(prior -> Arrays.stream(prior.scales())).toArray();
  }

  int parameterCount() {
    return parameters.length;
  }

  int size() {
    return parameters.length + scales.length;
  }

  /** Writes the parameters and the error unknowns that a point stands for. */
  double[] values(double[] point, double[] out) {
    for (int j = 0; j < parameters.length; j++) {
      out[j] = parameters[j].lower() + parameters[j].span() / (1 + Math.exp(-held(point[j])));
    }
    for (int j = parameters.length; j < size(); j++) {
      out[j] = scales[j - parameters.length] * Math.exp(held(point[j]));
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

  /** Returns the log prior density of values. */
  double logPrior(double[] values) {
    return logPrior(values, false, new double[parameters.length]);
  }

  /** Writes the derivatives along the parameters too. See {@link JointPrior#logDensity}. */
  double logPrior(double[] values, boolean ofScores, double[] slopes) {
    double sum = joint.logDensity(values, ofScores, slopes);
    for (int s = 0; s < priors.length; s++) {
      sum += priors[s].logDensity(values, parameters.length + s * ErrorPrior.COLUMNS.size());
    }
    return sum;
  }

  /** Writes the log prior's derivatives along the error unknowns. */
  void errorSlopes(double[] values, double[] slopes) {
    int each = ErrorPrior.COLUMNS.size();
    for (int s = 0; s < priors.length; s++) {
      int first = parameters.length + s * each;
      double here = priors[s].logDensity(values, first);
      for (int j = first; j < first + each; j++) {
        double[] nudged = Arrays.copyOfRange(values, first, first + each);
        nudged[j - first] *= 1 + NUDGE;
        slopes[j] = (priors[s].logDensity(nudged, 0) - here) / (NUDGE * values[j]);
      }
    }
  }

  /** Turns derivatives along the values into those along the coordinates. */
  void pullBack(double[] point, double[] values, double[] slopes) {
    for (int j = 0; j < point.length; j++) {
      double bend = BEND * point[j] * point[j];
      slopes[j] *= (1 + 2 * bend) / Math.sqrt(1 + bend) * rate(j, values[j]);
    }
  }

  /** Returns a value's derivative along its logit or logarithm. */
  private double rate(int j, double value) {
    return j < parameters.length
        ? (value - parameters[j].lower()) * (parameters[j].upper() - value) / parameters[j].span()
        : value;
  }

  /** Adds the derivatives of {@link #logJacobian} along the coordinates. */
  void addJacobianSlopes(double[] point, double[] values, double[] slopes) {
    for (int j = 0; j < point.length; j++) {
      double bend = BEND * point[j] * point[j];
      double ofRate =
          j < parameters.length
              ? (parameters[j].lower() + parameters[j].upper() - 2 * values[j])
                  / parameters[j].span()
              : 1;
      slopes[j] +=
          BEND * point[j] * (4 / (1 + 2 * bend) - 1 / (1 + bend))
              + ofRate * (1 + 2 * bend) / Math.sqrt(1 + bend);
    }
  }

  /** Returns the logarithm of the values' volume for each unit of the coordinates' volume. */
  double logJacobian(double[] point, double[] values) {
    double sum = 0;
    double product = 1;
    for (int j = 0; j < values.length; j++) {
      double bend = BEND * point[j] * point[j];
      product *= (1 + 2 * bend) / Math.sqrt(1 + bend);
      product *= rate(j, values[j]);
      if (product < 1e-150 || product > 1e150) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  void drawFromPrior(UniformRandomProvider random, double[] point) {
    double[] drawn = joint.draw(random);
    for (int j = 0; j < parameters.length; j++) {
      double share = (drawn[j] - parameters[j].lower()) / parameters[j].span();
      point[j] = bent(Math.log(share / (1 - share)));
    }
    int at = parameters.length;
    for (ErrorPrior prior : priors) {
      for (double logarithm : prior.drawLogarithms(random)) {
        point[at++] = bent(logarithm);
      }
    }
  }
}
