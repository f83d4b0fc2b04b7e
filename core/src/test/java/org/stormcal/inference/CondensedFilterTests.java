package org.stormcal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

class CondensedFilterTests {
  private static final int STEPS = CondensedFilter.LEAST_STEPS + 37;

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
    BiasFilter filter = new BiasFilter(times(STEPS, gapShare), tauMinutes);
    double[] offset = roughWave();
    double[][] shapes = Stream.generate(this::roughWave).limit(rank).toArray(double[][]::new);
    CondensedFilter.Density density =
        CondensedFilter.of(filter, offset, shapes, Monitor.silent()).orElseThrow().density();
    for (double noise = 1e-12; noise < 1e12; noise *= 3.7) {
      double[] coefficients = random.doubles(rank, -2, 2).toArray();
      double[] residuals = offset.clone();
      Vectors.addCombination(coefficients, shapes, residuals);
      double expected = filter.logDensity(residuals, noise, 0.3);
      assertThat(density.at(coefficients, noise, 0.3))
          .isCloseTo(expected, within(1e-9 * (STEPS + Math.abs(expected))));
    }
  }

  @Test
  void leavesShortSeriesAndEndlessCorrelationToTheFilter() {
    double[][] none = {};
    assertThat(
            CondensedFilter.of(
                new BiasFilter(times(450, 0), 20), new double[450], none, Monitor.silent()))
        .isEmpty();
    assertThat(
            CondensedFilter.of(
                new BiasFilter(times(STEPS, 0), 1e300), roughWave(), none, Monitor.silent()))
        .isEmpty();
  }
}
