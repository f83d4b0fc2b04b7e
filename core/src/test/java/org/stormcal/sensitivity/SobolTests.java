package org.stormcal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.task.Monitor;

class SobolTests {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void findsTheIshigamiFunctionsIndices(long seed) {
    // The closed form for a = 7 and b = 0.1.
    double first = Math.pow(1 + 0.1 * Math.pow(Math.PI, 4) / 5, 2) / 2;
    double second = 49.0 / 8;
    double joint = 0.01 * Math.pow(Math.PI, 8) * (1.0 / 18 - 1.0 / 50);
    double variance = first + second + joint;
    Sobol indices = Sobol.estimate(SobolTests::ishigami, 3, 8192, seed, Monitor.silent());
    assertThat(indices.firstOrder())
        .containsExactly(new double[] {first / variance, second / variance, 0}, within(0.01));
    assertThat(indices.total())
        .containsExactly(
            new double[] {(first + joint) / variance, second / variance, joint / variance},
            within(0.01));
  }

  @Test
  void weighsOutputsByTheirVarianceWhateverTheirMean() {
    Sobol indices = estimate(u -> new double[] {1e6 + u[0], 2 * u[1]});
    assertThat(indices.firstOrder()).containsExactly(new double[] {0.2, 0.8, 0}, within(0.01));
    assertThat(indices.total()).containsExactly(new double[] {0.2, 0.8, 0}, within(0.01));
  }

  @Test
  void aConstantFunctionDependsOnNothing() {
    assertThat(estimate(u -> new double[] {3}).total()).containsOnly(0);
  }

  private static Sobol estimate(UnaryOperator<double[]> function) {
    return Sobol.estimate(function, 3, 1024, 1, Monitor.silent());
  }

  private static double[] ishigami(double[] u) {
    double x = Math.PI * (2 * u[0] - 1);
    double y = Math.PI * (2 * u[1] - 1);
    double z = Math.PI * (2 * u[2] - 1);
    return new double[] {Math.sin(x) * (1 + 0.1 * Math.pow(z, 4)) + 7 * Math.pow(Math.sin(y), 2)};
  }
}
