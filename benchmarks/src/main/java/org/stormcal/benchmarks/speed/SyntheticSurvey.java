package org.stormcal.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.JointPrior;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.Seeds;

/**
 * A flow survey that costs next to nothing: a tree of zones, each a nonlinear reservoir with five
 * factors, a pipe and a meter, under three storms at 5-minute steps.
 */
final class SyntheticSurvey implements StandIn {
  private static final List<String> PROPERTIES =
      List.of("imperviousness", "width", "storage_impervious", "n_conduit", "dry_weather_flow");
  private static final int STEPS = 300;
  private static final int STORM_SPACING = 100;
  private static final long STEP_MILLIS = 300_000;

  private final Parameters parameters;
  private final List<SeriesGrid> grids;
  private final int[] below;
  private final double[] rain = new double[STEPS];

  SyntheticSurvey(int meters) {
    long[] millis = LongStream.rangeClosed(1, STEPS).map(i -> i * STEP_MILLIS).toArray();
    grids =
        IntStream.range(0, meters).mapToObj(m -> new SeriesGrid("M" + m, millis, "L/s")).toList();
    parameters =
        new Parameters(
            grids.stream()
                .flatMap(
                    grid ->
                        PROPERTIES.stream()
                            .map(
                                name ->
                                    Parameter.of(
                                            name + "." + grid.name(), 0.5, 1.5, name, "", "", "")
                                        .withZoning(
                                            new Zoning(name, grid.name(), Zoning.DEFAULT_SHARED))))
                .toList());
    UniformRandomProvider random = Seeds.stream(1, "survey");
    for (int i = 0; i < STEPS; i++) {
      int since = i % STORM_SPACING - 5;
      rain[i] =
          since >= 0 && since < 15 ? random.nextDouble(0.2, 1 + (double) i / STORM_SPACING) : 0;
    }
    below = IntStream.range(0, meters).map(m -> m == 0 ? -1 : random.nextInt(m / 3, m)).toArray();
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }

  @Override
  public List<SeriesGrid> grids() {
    return grids;
  }

  /** Returns the rain in mm an hour. */
  @Override
  public double[] rain() {
    return Arrays.stream(rain).map(depth -> 12 * depth).toArray();
  }

  @Override
  public double[] truth() {
    return new JointPrior(parameters).draw(Seeds.stream(1, "truth"));
  }

  @Override
  public double[][] flows(double[] point) {
    return flows(point, rain);
  }

  private double[][] flows(double[] point, double[] fallen) {
    double[] factors = Arrays.stream(point).map(value -> Double.isNaN(value) ? 1 : value).toArray();
    double[][] flows = new double[grids.size()][STEPS];
    for (int m = flows.length - 1; m >= 0; m--) {
      int first = PROPERTIES.size() * m;
      double release = factors[first + 1] * 0.2 / (1 + m % 3);
      double depth = 0;
      double piped = 0;
      for (int i = 0; i < STEPS; i++) {
        depth = Math.max(0, depth + factors[first] * fallen[i] - 0.02);
        double excess = Math.max(0, depth - 1.5 * factors[first + 2]);
        double runoff = Math.min(excess, release * excess * Math.sqrt(excess));
        depth -= runoff;
        piped += flows[m][i] + 200 * runoff + 8 * factors[first + 4];
        flows[m][i] = piped / (1 + factors[first + 3]);
        piped -= flows[m][i];
      }
      if (below[m] >= 0) {
        Vectors.addScaled(1, flows[m], flows[below[m]]);
      }
    }
    return flows;
  }

  /** Each storm's rain is off by 10%. Each meter has a gain error of 5% and noise of 3%. */
  @Override
  public Likelihood measure() {
    var normal = ZigguratSampler.NormalizedGaussian.of(Seeds.stream(1, "meters"));
    double[] sizes =
        DoubleStream.generate(() -> Math.exp(0.1 * normal.sample()))
            .limit(STEPS / STORM_SPACING)
            .toArray();
    double[][] flows =
        flows(
            truth(),
            IntStream.range(0, STEPS)
                .mapToDouble(i -> rain[i] * sizes[i / STORM_SPACING])
                .toArray());
    List<SeriesLikelihood> meters = new ArrayList<>();
    for (int m = 0; m < flows.length; m++) {
      double gain = Math.exp(0.05 * normal.sample());
      double[] readings =
          Arrays.stream(flows[m]).map(flow -> gain * flow * (1 + 0.03 * normal.sample())).toArray();
      meters.add(
          new SeriesLikelihood(
              grids.get(m), grids.get(m).millis(), readings, ErrorSettings.defaults()));
    }
    return new Likelihood(meters);
  }
}
