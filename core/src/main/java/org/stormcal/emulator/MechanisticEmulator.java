package org.stormcal.emulator;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stormcal.numeric.Cholesky;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/**
 * The emulator of Machac et al.: replicas of a linear reservoir, one for each run and one for the
 * new point, coupled through their noise and conditioned on the runs.
 *
 * <p>Each run's replica is Markov and fully observed, so its innovations {@code e[α,i] = r[α,i] −
 * a[α] r[α,i−1]}, with {@code r = (y − z) / h} and {@code a = exp(κ Δt)}, are independent over time
 * with covariance σ²Q. One factorisation of Q then gives the exact mean in O(nT).
 */
final class MechanisticEmulator implements SeriesEmulator {
  /** Keeps Q positive definite when refinement puts runs close together. */
  static final double NUGGET = 1e-9;

  private final LinearReservoir reservoir;
  private final double correlationLength;
  private final SurfaceFactors factors;
  private final double stepSeconds;
  private final double[] laggedRain;
  private final double[] scales;
  private final double[][] axes;
  private final double[] rates;
  private final double[] growths;
  private final double[] outflowFactors;
  private final double[][] precision;
  private final double[][] weights;
  private final double noiseVariance;

  MechanisticEmulator(
      Parameters parameters,
      double[][] points,
      RunSet.Outputs outputs,
      LinearReservoir reservoir,
      double correlationLength) {
    this.reservoir = reservoir;
    this.correlationLength = correlationLength;
    factors = new SurfaceFactors(parameters);
    stepSeconds = stepSeconds(outputs.grid());
    laggedRain = reservoir.laggedRain(outputs.rain(), stepSeconds);
    scales =
        parameters.list().stream().mapToDouble(p -> 1 / (p.span() * correlationLength)).toArray();
    int n = points.length;
    axes =
        Vectors.transpose(
            Arrays.stream(points)
                .map(point -> scaled(point, new double[point.length]))
                .toArray(double[][]::new));
    rates = Arrays.stream(points).map(factors::at).mapToDouble(reservoir::rate).toArray();
    growths = Arrays.stream(rates).map(rate -> Math.expm1(rate * stepSeconds)).toArray();
    outflowFactors =
        Arrays.stream(points).map(factors::at).mapToDouble(reservoir::outflowFactor).toArray();
    double[][] covariance = new double[n][n];
    double[][] innovations = new double[n][];
    for (int run = 0; run < n; run++) {
      covariance(scaled(points[run], new double[scales.length]), rates[run], covariance[run]);
      covariance[run][run] *= 1 + NUGGET;
      innovations[run] = innovations(run, points[run], outputs.values()[run]);
    }
    precision =
        Cholesky.of(covariance)
            .orElseThrow(
                () ->
                    new ComputationException(
                        "The mechanistic emulator cannot be conditioned on these runs. Use the gp emulator."))
            .inverse();
    weights = Vectors.multiply(precision, innovations);
    noiseVariance =
        IntStream.range(0, n).mapToDouble(run -> Vectors.dot(innovations[run], weights[run])).sum()
            / n
            / laggedRain.length;
  }

  /** Says why a series cannot have this emulator; empty if it can. */
  static Optional<String> obstacle(RunSet.Outputs outputs) {
    long[] millis = outputs.grid().millis();
    if (outputs.rain().length == 0) {
      return Optional.of("has no rain. Add a \"rain\" column to the series table");
    }
    if (millis.length < 2
        || IntStream.range(2, millis.length)
            .anyMatch(i -> millis[i] - millis[i - 1] != millis[1] - millis[0])) {
      return Optional.of("does not have even time steps. Report it at one fixed step");
    }
    return Optional.empty();
  }

  /** Fits the reservoir to the runs that {@code first} picks, and conditions on all. */
  static MechanisticEmulator learn(
      Parameters parameters,
      double[][] points,
      RunSet.Outputs outputs,
      int[] first,
      double correlationLength,
      Monitor monitor) {
    SurfaceFactors factors = new SurfaceFactors(parameters);
    LinearReservoir reservoir =
        LinearReservoir.fit(
            Arrays.stream(first).mapToObj(run -> factors.at(points[run])).toList(),
            Arrays.stream(first).mapToObj(run -> outputs.values()[run]).toList(),
            outputs.rain(),
            stepSeconds(outputs.grid()),
            monitor);
    return new MechanisticEmulator(parameters, points, outputs, reservoir, correlationLength);
  }

  static MechanisticEmulator restore(
      Parameters parameters, double[][] points, RunSet.Outputs outputs, double[] state) {
    return new MechanisticEmulator(
        parameters,
        points,
        outputs,
        new LinearReservoir(state[0], state[1], state[2], state[3]),
        state[4]);
  }

  private static double stepSeconds(SeriesGrid grid) {
    return (grid.millis()[1] - grid.millis()[0]) / 1000.0;
  }

  private double[] scaled(double[] point, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = point[j] * scales[j];
    }
    return out;
  }

  private double[] innovations(int run, double[] point, double[] values) {
    double[] out = new double[values.length];
    reservoir.output(factors.at(point), laggedRain, stepSeconds, out);
    double previous = 0;
    for (int i = 0; i < out.length; i++) {
      double residual = (values[i] - out[i]) / outflowFactors[run];
      out[i] = residual - (1 + growths[run]) * previous;
      previous = residual;
    }
    return out;
  }

  /** Writes a point's column of Q: {@code exp(−distance) · expm1((κ + κ') Δt) / (κ + κ')}. */
  private void covariance(double[] scaledPoint, double rate, double[] out) {
    Vectors.squaredDistances(scaledPoint, axes, out);
    Vectors.squareRoots(out);
    Vectors.decays(out, out);
    double growth = Math.expm1(rate * stepSeconds);
    for (int run = 0; run < out.length; run++) {
      out[run] = out[run] * (growth + growths[run] + growth * growths[run]) / (rate + rates[run]);
    }
  }

  @Override
  public EmulatorKind kind() {
    return EmulatorKind.MECHANISTIC;
  }

  @Override
  public double[] state() {
    return new double[] {
      reservoir.conveyance(),
      reservoir.area(),
      reservoir.lagSeconds(),
      reservoir.baseFlow(),
      correlationLength
    };
  }

  @Override
  public Map<String, Double> fitted() {
    return Map.of(
        "k",
        reservoir.conveyance(),
        "area",
        reservoir.area(),
        "lag_minutes",
        reservoir.lagSeconds() / 60,
        "base_flow",
        reservoir.baseFlow(),
        "sigma_squared",
        noiseVariance);
  }

  @Override
  public double[] mean(double[] point) {
    double[] out = new double[laggedRain.length];
    mean(point, new double[scales.length], new double[rates.length], out);
    return out;
  }

  /** The reservoir and its conditioned noise obey the same recursion, so one pass serves both. */
  private void mean(double[] point, double[] scaledPoint, double[] column, double[] out) {
    LinearReservoir.Surface surface = factors.at(point);
    double rate = reservoir.rate(surface);
    covariance(scaled(point, scaledPoint), rate, column);
    Arrays.fill(out, 0);
    Vectors.addScaled(Math.expm1(rate * stepSeconds) / rate, laggedRain, out);
    Vectors.addCombination(column, weights, out);
    accumulate(
        out, Math.exp(rate * stepSeconds), reservoir.outflowFactor(surface), reservoir.baseFlow());
  }

  /**
   * Replaces inputs u by {@code factor · x + offset}, where {@code x[i] = kept · x[i−1] + u[i]}.
   */
  private static double[] accumulate(double[] inputs, double kept, double factor, double offset) {
    double state = 0;
    for (int i = 0; i < inputs.length; i++) {
      state = kept * state + inputs[i];
      inputs[i] = factor * state + offset;
    }
    return inputs;
  }

  @Override
  public double[] variance(double[] point) {
    LinearReservoir.Surface surface = factors.at(point);
    double rate = reservoir.rate(surface);
    double[] column = new double[rates.length];
    covariance(scaled(point, new double[scales.length]), rate, column);
    double own = Math.expm1(2 * rate * stepSeconds) / (2 * rate);
    return variance(
        Math.max(0, own - Vectors.quadraticForm(precision, column, new double[column.length])),
        rate,
        reservoir.outflowFactor(surface));
  }

  private double[] variance(double unexplained, double rate, double outflowFactor) {
    double[] out = new double[laggedRain.length];
    Arrays.fill(out, noiseVariance * unexplained);
    return accumulate(out, Math.exp(2 * rate * stepSeconds), outflowFactor * outflowFactor, 0);
  }

  @Override
  public double[] leaveOneOutError(int run) {
    return accumulate(
        weights[run].clone(), 1 + growths[run], outflowFactors[run] / precision[run][run], 0);
  }

  @Override
  public double[] leaveOneOutVariance(int run) {
    return variance(1 / precision[run][run], rates[run], outflowFactors[run]);
  }

  @Override
  public Supplier<Surrogate> surrogates(Projection projection, boolean exploring, Monitor monitor) {
    return () -> {
      double[] scaledPoint = new double[scales.length];
      double[] column = new double[rates.length];
      double[] simulated = new double[laggedRain.length];
      return (point, out) -> {
        mean(point, scaledPoint, column, simulated);
        projection.project(simulated, out);
        return 0;
      };
    };
  }
}
