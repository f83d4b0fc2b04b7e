package org.stormcal.benchmarks.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.multivariate.MixtureMultivariateNormalDistribution;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.fitting.MultivariateNormalMixtureExpectationMaximization;
import org.hipparchus.util.Pair;
import org.stormcal.numeric.Vectors;
import org.stormcal.table.Table;

/**
 * A mixture of log-normal distributions, fitted to positive columns. Each component has a wider
 * twin, which covers what the draws missed. It uses none of StormCal's sampler.
 */
final class Proposal {
  private static final double WIDE_SHARE = 0.25;
  private static final double WIDENING = 1.4;

  private final MixtureMultivariateNormalDistribution mixture;

  Proposal(Table draws, List<String> names, int components) {
    double[][] logs =
        Vectors.transpose(
            names.stream().map(name -> logarithms(draws.numbers(name))).toArray(double[][]::new));
    var fit = new MultivariateNormalMixtureExpectationMaximization(logs);
    fit.fit(MultivariateNormalMixtureExpectationMaximization.estimate(logs, components), 200, 1e-3);
    Well19937c random = new Well19937c(names.hashCode());
    List<Pair<Double, MultivariateNormalDistribution>> parts = new ArrayList<>();
    for (var part : fit.getFittedModel().getComponents()) {
      double[] mean = part.getSecond().getMeans();
      RealMatrix narrow = part.getSecond().getCovariances();
      RealMatrix wide = narrow.scalarMultiply(WIDENING * WIDENING);
      parts.add(
          Pair.create(
              part.getFirst() * (1 - WIDE_SHARE),
              new MultivariateNormalDistribution(random, mean, narrow.getData())));
      parts.add(
          Pair.create(
              part.getFirst() * WIDE_SHARE,
              new MultivariateNormalDistribution(random, mean, wide.getData())));
    }
    mixture = new MixtureMultivariateNormalDistribution(random, parts);
  }

  double[] draw() {
    return Arrays.stream(mixture.sample()).map(Math::exp).toArray();
  }

  double logDensity(double[] values) {
    double[] logs = logarithms(values);
    return Math.log(mixture.density(logs)) - Arrays.stream(logs).sum();
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }
}
