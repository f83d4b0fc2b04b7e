package org.stormcal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VectorsTests {
  @Test
  void combinationsAgreeWithTheObviousLoopForEveryRemainder() {
    Random random = new Random(1);
    for (int rows = 0; rows < 20; rows++) {
      int size = 1 + 3 * rows;
      double[] weights = random.doubles(rows).toArray();
      double[][] matrix =
          Stream.generate(() -> random.doubles(size).toArray())
              .limit(rows)
              .toArray(double[][]::new);
      double[] out = Vectors.filled(size, 1);
      Vectors.addCombination(weights, matrix, out);
      assertThat(out)
          .containsExactly(
              IntStream.range(0, size)
                  .mapToDouble(
                      i ->
                          1
                              + IntStream.range(0, weights.length)
                                  .mapToDouble(k -> weights[k] * matrix[k][i])
                                  .sum())
                  .toArray(),
              within(1e-13));
      double[] distances = new double[size];
      Vectors.squaredDistances(weights, matrix, distances);
      assertThat(distances)
          .containsExactly(
              IntStream.range(0, size)
                  .mapToDouble(
                      i ->
                          IntStream.range(0, weights.length)
                              .mapToDouble(k -> Math.pow(weights[k] - matrix[k][i], 2))
                              .sum())
                  .toArray(),
              within(1e-13));
    }
  }

  @Test
  void decaysAgreeWithExp() {
    double[] r =
        DoubleStream.concat(
                IntStream.range(0, 7000).mapToDouble(i -> i / 100.0), DoubleStream.of(1e-9, 1e9))
            .toArray();
    double[] out = new double[r.length];
    Vectors.decays(r, out);
    assertThat(out)
        .containsExactly(Arrays.stream(r).map(x -> Math.exp(-x)).toArray(), within(1e-15));
  }

  @Test
  void quasiNewtonFindsRosenbrocksMinimum() {
    double[] found =
        QuasiNewton.minimise(
            (x, gradient) -> {
              double bend = x[1] - x[0] * x[0];
              gradient[0] = -400 * x[0] * bend - 2 * (1 - x[0]);
              gradient[1] = 200 * bend;
              return 100 * bend * bend + Math.pow(1 - x[0], 2);
            },
            new double[] {-1.2, 1},
            2000,
            1e-14);
    assertThat(found).containsExactly(new double[] {1, 1}, within(1e-5));
  }
}
