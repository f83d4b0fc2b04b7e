package org.stormcal.emulator;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.stormcal.numeric.Ranking;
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

  /**
   * The same in a survey, where each meter has fewer runs for each parameter, and so a coarser
   * emulator.
   */
  private static final double IGNORED_IN_SURVEY = 3e-4;

  /** Simulators write single precision, so no prediction is surer than this share of its size. */
  private static final double PRECISION = 1e-7;

  private static final int NEIGHBOURS = 32;

  private final InputScale scale;
  private final double[][] inputs;
  private final double[][] values;
  private final Kriging kriging;
  private final double[] stepMeans;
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
    boolean negative = Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(y -> y < 0);
    floor = negative ? Double.NEGATIVE_INFINITY : 0;
  }

  static GaussianProcessEmulator learn(
      Parameters parameters, double[][] points, double[][] values, Monitor monitor) {
    LowRank compressed = LowRank.ofSpread(values, IGNORED_IN_FIT, monitor);
    MaternKernel kernel =
        KernelFit.fit(new InputScale(parameters).apply(points), compressed.coefficients(), monitor);
    return new GaussianProcessEmulator(parameters, points, values, kernel.state());
  }

  /** Learns one series of a survey. */
  static GaussianProcessEmulator learnSparse(
      Parameters parameters, double[][] points, double[][] values, Monitor monitor) {
    LowRank compressed = LowRank.ofSpread(values, IGNORED_IN_SURVEY, monitor);
    MaternKernel kernel =
        SparseFit.fit(new InputScale(parameters).apply(points), compressed.coefficients(), monitor);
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
    return kriging.correlations(scale.apply(point, new double[point.length]));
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

  /** Returns the mean in a few orthonormal shapes, which keep nearly all of its variance. */
  SparseProcess compressed(Monitor monitor) {
    return SparseProcess.of(
        kriging, inputs, LowRank.ofSpread(values, IGNORED_IN_SURVEY, monitor).coefficients());
  }

  @Override
  public double[] variance(double[] point) {
    double[] correlations = correlations(point);
    return variance(kriging.unexplained(correlations, new double[values.length]), correlations);
  }

  /**
   * Matches each step's variance to the leave-one-out errors of the nearest runs, since a model is
   * rougher in some places than in others.
   */
  private double[] variance(double unexplained, double[] correlations) {
    int[] farthestFirst = Ranking.of(correlations).order();
    int count = Math.min(NEIGHBOURS, values.length);
    double[] out = Arrays.stream(stepMeans).map(mean -> Math.pow(PRECISION * mean, 2)).toArray();
    double[] squares = new double[out.length];
    for (int run : Arrays.copyOfRange(farthestFirst, values.length - count, values.length)) {
      Vectors.products(weights[run], weights[run], squares);
      Vectors.addScaled(unexplained / (count * kriging.contrast()[run][run]), squares, out);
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
    return variance(1 / kriging.contrast()[run][run], kriging.correlations(inputs[run]));
  }

  @Override
  public Supplier<Surrogate> surrogates(Projection projection, boolean exploring, Monitor monitor) {
    ProjectedProcess process = ProjectedProcess.of(scale, inputs, values, projection, monitor);
    return exploring ? process.exploring() : process.expected();
  }
}
