package org.stormcal.benchmarks.speed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.inference.Likelihood;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.Seeds;

/**
 * A simulator that costs next to nothing: nonlinear reservoirs along one pipe, under random storms
 * at 5-minute steps. Each has four parameters. Its thresholds put kinks in the flow, as SWMM's do.
 */
final class SyntheticSewer implements StandIn {
  private static final List<String> PROPERTIES =
      List.of("imperviousness", "width", "storage_impervious", "n_conduit");
  private static final long STEP_MILLIS = 300_000;
  private static final double BASE_FLOW = 20;

  private final Parameters parameters;
  private final SeriesGrid grid;
  private final double[] rain;

  SyntheticSewer(int parameterCount, int steps) {
    parameters =
        new Parameters(
            IntStream.range(0, parameterCount)
                .mapToObj(j -> Parameter.of("p" + j, 0.5, 1.5, PROPERTIES.get(j % 4), "", "", ""))
                .toList());
    grid =
        new SeriesGrid(
            SeriesGrid.DEFAULT_NAME,
            LongStream.rangeClosed(1, steps).map(i -> i * STEP_MILLIS).toArray(),
            "");
    rain = new double[steps];
    UniformRandomProvider random = Seeds.stream(1, "storms");
    for (int start = 10; start < steps; start += 80 + random.nextInt(200)) {
      double intensity = random.nextDouble(0.2, 3);
      for (int i = Math.min(steps - 1, start + 4 + random.nextInt(30)); i >= start; i--) {
        rain[i] = intensity * random.nextDouble();
      }
    }
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }

  @Override
  public List<SeriesGrid> grids() {
    return List.of(grid);
  }

  @Override
  public double[] rain() {
    return rain;
  }

  /** Each property is off in all reservoirs alike as well, or many of them would average out. */
  @Override
  public double[] truth() {
    return IntStream.range(0, parameters.size())
        .mapToDouble(j -> 1 + 0.2 * Math.sin(j % 4 + 4.0) + 0.1 * Math.sin(3.0 * j + 1))
        .toArray();
  }

  @Override
  public Likelihood measure() {
    return SyntheticMeter.measure(grid, flows(truth())[0]);
  }

  @Override
  public double[][] flows(double[] point) {
    double[] factors = Arrays.stream(point).map(value -> Double.isNaN(value) ? 1 : value).toArray();
    int reservoirs = factors.length / 4;
    double[] flow = new double[rain.length];
    for (int r = 0; r < reservoirs; r++) {
      double release = factors[4 * r + 1] * 0.2 / (1 + r % 3);
      double pipeRelease = 1 / (1 + factors[4 * r + 3] * 4 / reservoirs);
      double depth = 0;
      double piped = 0;
      for (int i = 0; i < flow.length; i++) {
        depth = Math.max(0, depth + factors[4 * r] * rain[i] - 0.02);
        double excess = Math.max(0, depth - 1.5 * factors[4 * r + 2]);
        double runoff = Math.min(excess, release * excess * Math.sqrt(excess));
        depth -= runoff;
        piped += flow[i] + 600 * runoff / reservoirs;
        flow[i] = pipeRelease * piped;
        piped -= flow[i];
      }
    }
    return new double[][] {Arrays.stream(flow).map(value -> (float) (value + BASE_FLOW)).toArray()};
  }
}
