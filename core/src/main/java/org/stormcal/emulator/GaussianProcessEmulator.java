package org.stormcal.emulator;

import java.util.Map;
import java.util.function.Supplier;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.Monitor;

/**
 * A Gaussian process over the parameters, with one kernel for all time steps, and a mean and a
 * variance of its own for each.
 */
final class GaussianProcessEmulator implements SeriesEmulator {
  /** The share of the runs' spread, in squares, that the kernel's fit may ignore. */
  private static final double IGNORED_IN_FIT = 1e-5;

  /** Simulators write single precision, so no prediction is surer than this share of its size. */
  private static final double PRECISION = 1e-7;

  private final InputScale scale;
  private final double[][] inputs;
  private final double[][] values;
  private final Kriging kriging;
  private final double[] stepMeans;
  private final double[] stepVariances;
  private final double[][] weights;
  private final double floor;

  GaussianProcessEmulator(
      Parameters parameters, double[][] points, double[][] values, double[] state) {
    scale = new InputScale(parameters);
    inputs = scale.apply(points);
    this.values = values;
    kriging = Kriging.on(new MaternKernel(parameters.size(), state), inputs);
    stepMeans = kriging.mean(values);
    weights = kriging.weights(values);
    // Matching each step's variance to its leave-one-out errors keeps the intervals honest.
    stepVariances = new double[stepMeans.length];
    double least = 0;
    for (int run = 0; run < values.length; run++) {
      double share = 1 / (kriging.contrast()[run][run] * values.length);
      for (int i = 0; i < stepVariances.length; i++) {
        stepVariances[i] += share * weights[run][i] * weights[run][i];
        least = Math.min(least, values[run][i]);
      }
    }
    floor = least < 0 ? Double.NEGATIVE_INFINITY : 0;
  }

  static GaussianProcessEmulator learn(
      Parameters parameters, double[][] points, double[][] values, Monitor monitor) {
    LowRank compressed = LowRank.ofSpread(values, IGNORED_IN_FIT, monitor);
    MaternKernel kernel =
        KernelFit.fit(new InputScale(parameters).apply(points), compressed.coefficients(), monitor);
    return new GaussianProcessEmulator(parameters, points, values, kernel.state());
  }

  @Override
  public EmulatorKind kind() {
    return EmulatorKind.GP;
  }

  @Override
  public double[] state() {
    return kriging.kernel().state();
  }

  @Override
  public Map<String, Double> fitted() {
    return Map.of("nugget", kriging.kernel().nugget());
  }

  private double[] correlations(double[] point) {
    return kriging
        .kernel()
        .correlationsWith(kriging.axes())
        .apply(scale.apply(point, new double[point.length]));
  }

  /** A series that was never negative in any run is not predicted to be. */
  @Override
  public double[] mean(double[] point) {
    double[] out = stepMeans.clone();
    Vectors.addCombination(correlations(point), weights, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(floor, out[i]);
    }
    return out;
  }

  @Override
  public double[] variance(double[] point) {
    return variance(kriging.unexplained(correlations(point), new double[values.length]));
  }

  private double[] variance(double unexplained) {
    double[] out = new double[stepMeans.length];
    for (int i = 0; i < out.length; i++) {
      double rounding = PRECISION * stepMeans[i];
      out[i] = unexplained * stepVariances[i] + rounding * rounding;
    }
    return out;
  }

  @Override
  public double[] leaveOneOutError(int run) {
    double[] out = new double[stepMeans.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.min(weights[run][i] / kriging.contrast()[run][run], values[run][i] - floor);
    }
    return out;
  }

  @Override
  public double[] leaveOneOutVariance(int run) {
    return variance(1 / kriging.contrast()[run][run]);
  }

  @Override
  public Supplier<Surrogate> surrogates(Projection projection, boolean hedged, Monitor monitor) {
    ProjectedProcess process = ProjectedProcess.of(scale, inputs, values, projection, monitor);
    return hedged ? process.hedged() : process.expected();
  }
}
