package org.stormcal.benchmarks.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.hipparchus.random.Well19937c;
import org.stormcal.design.Design;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SimulatedLikelihood;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.Monitor;

/**
 * Computes a reference posterior by importance sampling, with a SWMM run behind every draw.
 *
 * <p>A calibration only suggests where to draw: from a normal distribution like its posterior, a
 * quarter of the time 1.6 times as wide, in the logarithms of the values. The weights use SWMM's
 * likelihood and that density, so the emulator's errors cost efficiency but cause no bias.
 */
final class Reference {
  private static final int PILOT_RUNS = 192;
  private static final double WIDE_SHARE = 0.25;
  private static final double WIDENING = 1.6;

  /** The error parameters cost no run, so each run is weighed with many draws of them. */
  private static final int ERROR_DRAWS = 64;

  private Reference() {}

  /** Returns name, mean, sd and the effective size, for the model's parameters. */
  static Table compute(Case known, int runs) {
    Table pilot =
        known.calibrate(0, PILOT_RUNS, Schedule.ADAPTIVE, EmulatorKind.GP).posterior().draws();
    Parameters parameters = known.parameters();
    Proposal forParameters = new Proposal(pilot, parameters.names());
    Proposal forErrors =
        new Proposal(pilot, Likelihood.errorNames(known.likelihood().seriesNames()));
    double[][] drawn =
        Stream.generate(forParameters::draw)
            .filter(point -> Double.isFinite(logPrior(parameters, point)))
            .limit(runs)
            .toArray(double[][]::new);
    RunSet set = RunSet.read(known.simulate(Design.of(parameters, drawn, 1, 0)), Monitor.silent());
    double[][] points = parameters.points(set.runs());
    double[][] logWeights = new double[points.length][ERROR_DRAWS];
    for (int run = 0; run < points.length; run++) {
      for (int k = 0; k < ERROR_DRAWS; k++) {
        double[] sigmas = forErrors.draw();
        logWeights[run][k] =
            logPrior(parameters, points[run])
                + logPrior(known.likelihood(), sigmas)
                + SimulatedLikelihood.of(known.likelihood(), set, run, sigmas)
                - forParameters.logDensity(points[run])
                - forErrors.logDensity(sigmas);
      }
    }
    double top = Arrays.stream(logWeights).flatMapToDouble(Arrays::stream).max().orElseThrow();
    double[] weights =
        Arrays.stream(logWeights)
            .mapToDouble(row -> Arrays.stream(row).map(value -> Math.exp(value - top)).sum())
            .toArray();
    double total = Arrays.stream(weights).sum();
    TableBuilder table =
        new TableBuilder(
            Table.of(
                Column.ofText("name"),
                Column.ofNumbers("mean"),
                Column.ofNumbers("sd"),
                Column.ofIntegers("runs"),
                Column.ofIntegers("effective_size")));
    for (String name : parameters.names()) {
      double[] values = set.runs().numbers(name);
      double mean = Vectors.dot(weights, values) / total;
      double variance =
          Vectors.dot(
                  weights,
                  Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray())
              / total;
      table.add(
          name,
          mean,
          Math.sqrt(variance),
          points.length,
          total * total / Vectors.dot(weights, weights));
    }
    return table.build();
  }

  private static double logPrior(Parameters parameters, double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(j -> parameters.get(j).prior().logDensity(point[j]))
        .sum();
  }

  /** Written out here, so that the reference does not rest on the sampler's own code. */
  private static double logPrior(Likelihood likelihood, double[] sigmas) {
    return IntStream.range(0, likelihood.series().size())
        .mapToDouble(
            s -> {
              ErrorSettings errors = likelihood.series().get(s).errors();
              double noise = Math.pow(sigmas[2 * s], 2);
              double bias = Math.pow(sigmas[2 * s + 1], 2);
              return Math.log(noise * bias) / 2
                  - Math.pow((noise - errors.noiseMean()) / errors.noiseSd(), 2) / 2
                  - bias / errors.biasMean();
            })
        .sum();
  }

  /** A mixture of two log-normal distributions, fitted to positive columns. */
  private static final class Proposal {
    private final Well19937c random;
    private final MultivariateNormalDistribution narrow;
    private final MultivariateNormalDistribution wide;

    Proposal(Table draws, List<String> names) {
      random = new Well19937c(names.hashCode());
      double[][] logs =
          names.stream()
              .map(name -> Arrays.stream(draws.numbers(name)).map(Math::log).toArray())
              .toArray(double[][]::new);
      narrow = normal(random, logs, 1);
      wide = normal(random, logs, WIDENING);
    }

    private static MultivariateNormalDistribution normal(
        Well19937c random, double[][] logs, double widening) {
      return new MultivariateNormalDistribution(
          random,
          Arrays.stream(logs).mapToDouble(Moments::mean).toArray(),
          Arrays.stream(logs)
              .map(
                  a ->
                      Arrays.stream(logs)
                          .mapToDouble(b -> widening * widening * Moments.covariance(a, b))
                          .toArray())
              .toArray(double[][]::new));
    }

    double[] draw() {
      return Arrays.stream((random.nextDouble() < WIDE_SHARE ? wide : narrow).sample())
          .map(Math::exp)
          .toArray();
    }

    double logDensity(double[] values) {
      double[] logs = Arrays.stream(values).map(Math::log).toArray();
      return Math.log(WIDE_SHARE * wide.density(logs) + (1 - WIDE_SHARE) * narrow.density(logs))
          - Arrays.stream(logs).sum();
    }
  }
}
