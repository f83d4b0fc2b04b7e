package org.stormcal.errormodel.bias;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.ToyCatchment;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.inference.EmulatedLikelihood;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class CondensedFilterTests {
  private static final int STEPS = 2085;

  private final Random random = new Random(1);

  private long[] times(int steps, double gapShare) {
    long[] millis = new long[steps];
    for (int i = 1; i < steps; i++) {
      millis[i] =
          millis[i - 1] + 60_000 + (random.nextDouble() < gapShare ? random.nextInt(9_000_000) : 0);
    }
    return millis;
  }

  private double[] roughWave() {
    double period = 1 + 200 * random.nextDouble();
    double[] shape = new double[STEPS];
    for (int i = 0; i < STEPS; i++) {
      shape[i] = Math.sin(i / period) + 0.1 * random.nextGaussian();
    }
    return shape;
  }

  @ParameterizedTest
  @CsvSource({"20, 0, 7", "20, 0.02, 7", "20, 1, 7", "0.001, 0, 3", "10000, 0.02, 3", "20, 0, 0"})
  void agreesWithTheFilterAtAnyRatioOfNoiseToBias(double tauMinutes, double gapShare, int rank) {
    KalmanFilter filter = new KalmanFilter(times(STEPS, gapShare), tauMinutes);
    double[][] shapes = Stream.generate(this::roughWave).limit(rank).toArray(double[][]::new);
    CondensedFilter.Density density =
        CondensedFilter.of(filter, shapes, Monitor.silent()).orElseThrow().density();
    for (double noise = 1e-12; noise < 1e12; noise *= 3.7) {
      double[] coefficients = random.doubles(rank, -2, 2).toArray();
      double[] residuals = new double[STEPS];
      Vectors.addCombination(coefficients, shapes, residuals);
      double expected = filter.logDensity(residuals, noise, 0.3);
      assertThat(density.at(coefficients, noise, 0.3))
          .isCloseTo(expected, within(1e-9 * (STEPS + Math.abs(expected))));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesTheEmulatedLikelihoodOfALongSeries(boolean exploring) {
    long[] millis = times(STEPS, 0.01);
    double[] rain = roughWave();
    Function<double[], double[]> flow =
        point ->
            Arrays.stream(rain)
                .map(r -> 9 * point[0] + Math.max(r * point[1], point[2] - 1))
                .toArray();
    Table design = ToyCatchment.design(12, 1);
    double[][] points = ToyCatchment.PARAMETERS.points(design);
    List<Table> runs =
        IntStream.range(0, points.length)
            .mapToObj(
                run ->
                    Table.of(
                        Column.ofIntegers(
                            "run", IntStream.generate(() -> run + 1).limit(STEPS).toArray()),
                        Column.ofTimes("time", millis),
                        Column.ofNumbers("value", flow.apply(points[run]))))
            .toList();
    Emulator emulator =
        ToyCatchment.learn(new Simulations(design, Table.concat(runs)), EmulatorKind.GP);
    SeriesLikelihood series =
        new SeriesLikelihood(
            emulator.grids().get(0),
            millis,
            flow.apply(new double[] {0.8, 1.1, 0.9}),
            ToyCatchment.ERRORS);

    double[] residuals = new double[STEPS];
    double expected =
        emulator
                .surrogates(0, series, exploring, Monitor.silent())
                .get()
                .predict(new double[] {0.7, 1.2, 1}, residuals)
            + series.filter().logDensity(residuals, 0.0025, 0.04);
    EmulatedLikelihood emulated =
        new EmulatedLikelihood(
            emulator, new Likelihood(List.of(series)), exploring, Monitor.silent());
    assertThat(emulated.function().applyAsDouble(new double[] {0.7, 1.2, 1, 0.05, 0.2}))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void leavesManyShapesAndEndlessCorrelationToTheFilter() {
    double[][] none = {};
    assertThat(
            CondensedFilter.of(
                new KalmanFilter(times(450, 0), 20), new double[100][450], Monitor.silent()))
        .isEmpty();
    assertThat(CondensedFilter.of(new KalmanFilter(times(STEPS, 0), 1e300), none, Monitor.silent()))
        .isEmpty();
  }

  @Test
  void aRatioOnANodeGivesThatNodeAllTheWeight() {
    ResolventNodes nodes = new ResolventNodes(0.02, 50);
    double[] weights = new double[nodes.size()];
    nodes.weights(nodes.ratio(3), weights);
    for (int j = 0; j < weights.length; j++) {
      assertThat(weights[j]).isCloseTo(j == 3 ? 1 : 0, within(0.0));
    }
  }
}
