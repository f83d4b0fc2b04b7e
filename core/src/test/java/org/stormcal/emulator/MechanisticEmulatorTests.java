package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.ToyCatchment;
import org.stormcal.design.Design;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** The oracle is the paper's dense normal distribution over all replicas and times. */
class MechanisticEmulatorTests {
  private static final Parameters PAPER = Parameters.paper();

  private record Dense(double[][] points, double[] rain, double step, LinearReservoir reservoir) {
    double h(int replica) {
      return reservoir.conveyance()
          * points[replica][1]
          * Math.sqrt(points[replica][2])
          / points[replica][4];
    }

    double kappa(int replica) {
      return -h(replica) / (reservoir.area() * points[replica][0]);
    }

    /** The Green's function integrated against rain that is constant in each step and shifted. */
    double z(int replica, int i) {
      double sum = 0;
      double lag = reservoir.lagSeconds() / step;
      for (int j = 0; j <= i; j++) {
        double input = 0;
        for (int k = 0; k < rain.length; k++) {
          input += rain[k] * Math.max(0, 1 - Math.abs(j - lag - k));
        }
        sum +=
            input
                * (Math.exp(kappa(replica) * (i - j + 1) * step)
                    - Math.exp(kappa(replica) * (i - j) * step))
                / kappa(replica);
      }
      return h(replica) * sum + reservoir.baseFlow();
    }

    double covariance(int a, int i, int b, int j) {
      double distance =
          Math.sqrt(
              IntStream.range(0, 8)
                  .mapToDouble(
                      l -> Math.pow((points[a][l] - points[b][l]) / PAPER.get(l).span(), 2))
                  .sum());
      double coupling =
          Math.exp(-distance / 5)
              + (a == b && a < points.length - 1 ? MechanisticEmulator.NUGGET : 0);
      double both = kappa(a) + kappa(b);
      return h(a)
          * h(b)
          * coupling
          * Math.exp((kappa(a) * (i + 1) + kappa(b) * (j + 1)) * step)
          * (1 - Math.exp(-both * (Math.min(i, j) + 1) * step))
          / both;
    }
  }

  private static double[][] points(int count, Random random) {
    return Stream.generate(
            () ->
                PAPER.list().stream()
                    .mapToDouble(p -> random.nextDouble(p.lower(), p.upper()))
                    .toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  private static RunSet.Outputs outputs(double[][] values, double[] rain, double step) {
    return new RunSet.Outputs(
        new SeriesGrid(
            "flow",
            LongStream.range(0, rain.length).map(i -> i * (long) (1000 * step)).toArray(),
            ""),
        values,
        rain,
        "");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void meanVarianceAndNoiseAgreeWithTheDenseFormulas(long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(3, 9);
    int steps = random.nextInt(5, 15);
    double step = 30 * random.nextInt(1, 6);
    double[] rain = random.doubles(steps).toArray();
    Dense dense =
        new Dense(
            points(n + 1, random),
            rain,
            step,
            new LinearReservoir(
                random.nextDouble(0.002, 0.02),
                random.nextDouble(2, 8),
                random.nextDouble(2.5 * step),
                random.nextDouble()));
    double[][] values =
        IntStream.range(0, n)
            .mapToObj(
                a ->
                    IntStream.range(0, steps)
                        .mapToDouble(i -> dense.z(a, i) + 0.2 * random.nextDouble())
                        .toArray())
            .toArray(double[][]::new);
    MechanisticEmulator fast =
        new MechanisticEmulator(
            PAPER, Arrays.copyOf(dense.points, n), outputs(values, rain, step), dense.reservoir, 5);

    RealMatrix sigma = MatrixUtils.createRealMatrix(n * steps, n * steps);
    RealVector residuals = MatrixUtils.createRealVector(n * steps);
    for (int r = 0; r < n * steps; r++) {
      residuals.setEntry(r, values[r / steps][r % steps] - dense.z(r / steps, r % steps));
      for (int c = 0; c < n * steps; c++) {
        sigma.setEntry(r, c, dense.covariance(r / steps, r % steps, c / steps, c % steps));
      }
    }
    DecompositionSolver solver = new CholeskyDecomposition(sigma, 1e-12, 0).getSolver();
    double noise = residuals.dotProduct(solver.solve(residuals)) / (n * steps);
    assertThat(fast.fitted().get("sigma_squared")).isCloseTo(noise, within(1e-9 * noise));
    for (int i = 0; i < steps; i++) {
      RealVector cross = MatrixUtils.createRealVector(n * steps);
      for (int c = 0; c < n * steps; c++) {
        cross.setEntry(c, dense.covariance(n, i, c / steps, c % steps));
      }
      assertThat(fast.mean(dense.points[n])[i])
          .isCloseTo(dense.z(n, i) + cross.dotProduct(solver.solve(residuals)), within(1e-9));
      double variance =
          noise * (dense.covariance(n, i, n, i) - cross.dotProduct(solver.solve(cross)));
      assertThat(fast.variance(dense.points[n])[i]).isCloseTo(variance, within(1e-9 * variance));
    }
  }

  @Test
  void theFitRecoversAKnownReservoir() {
    Random random = new Random(1);
    double[] rain = IntStream.range(0, 60).mapToDouble(ToyCatchment::rain).toArray();
    Dense dense = new Dense(points(6, random), rain, 120, new LinearReservoir(0.009, 7, 400, 3));
    double[][] values =
        IntStream.range(0, 6)
            .mapToObj(a -> IntStream.range(0, 60).mapToDouble(i -> dense.z(a, i)).toArray())
            .toArray(double[][]::new);
    double[] state =
        MechanisticEmulator.learn(
                PAPER,
                dense.points,
                outputs(values, rain, 120),
                new int[] {0, 1, 2, 3, 4, 5},
                5,
                Monitor.silent())
            .state();
    double[] truth = {0.009, 7, 400, 3};
    for (int i = 0; i < truth.length; i++) {
      assertThat(state[i]).isCloseTo(truth[i], withinPercentage(0.1));
    }
  }

  @Test
  void theReservoirIsFittedOnTheFirstStageAlone() {
    Table first = ToyCatchment.design(12, 1);
    Table refined =
        Design.extend(
            first,
            ToyCatchment.PARAMETERS,
            ToyCatchment.PARAMETERS.points(ToyCatchment.design(6, 50)));
    Emulator later = ToyCatchment.learn(ToyCatchment.simulate(refined), EmulatorKind.MECHANISTIC);
    assertThat(later.runCount()).isEqualTo(18);
    assertThat(later.parts().get(0).model().state())
        .containsExactly(
            ToyCatchment.learn(ToyCatchment.simulate(first), EmulatorKind.MECHANISTIC)
                .parts()
                .get(0)
                .model()
                .state());
  }
}
