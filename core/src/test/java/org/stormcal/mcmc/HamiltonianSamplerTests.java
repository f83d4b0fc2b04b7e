package org.stormcal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

class HamiltonianSamplerTests {
  private static final int SIZE = 60;

  /** A standard normal prior, and a normal likelihood of the sum of the unknowns about 30. */
  private static class Sum implements SmoothTarget {
    static final double VARIANCE = 0.01;

    @Override
    public int dimension() {
      return SIZE;
    }

    @Override
    public void drawFromPrior(UniformRandomProvider random, double[] point) {
      Arrays.setAll(point, j -> random.nextDouble(-2, 2));
    }

    @Override
    public double logPrior(double[] point, double[] gradient) {
      Arrays.setAll(gradient, j -> -point[j]);
      return -Vectors.dot(point, point) / 2;
    }

    @Override
    public double logLikelihood(double[] point, double[] gradient) {
      double gap = Arrays.stream(point).sum() - 30;
      Arrays.fill(gradient, -gap / VARIANCE);
      return -gap * gap / VARIANCE / 2;
    }

    @Override
    public boolean allows(double[] point) {
      return true;
    }
  }

  private static HamiltonianSampler sampler(
      Supplier<SmoothTarget> target, double power, int chains, int threads) {
    return new HamiltonianSampler(
        target,
        power,
        new EnsembleSampler.Plan(Moves.MIXED, chains, 1, 1, 4000, 30_000, threads, 1),
        Monitor.silent());
  }

  private static double[] values(Chains chains, ToDoubleFunction<double[]> of) {
    return chains.all().stream().map(Walker::point).mapToDouble(of).toArray();
  }

  private static boolean converged(Chains chains) {
    return chains.mixing().stream().allMatch(Chains.Mixing::converged);
  }

  @Test
  void itFindsANarrowRidgeOfKnownShapeOnAnyNumberOfThreads() {
    Chains chains = sampler(Sum::new, 1, 4, 1).converge();

    assertThat(converged(chains)).isTrue();
    double[] sums = values(chains, point -> Arrays.stream(point).sum());
    assertThat(Moments.mean(sums)).isCloseTo(30 * SIZE / (SIZE + Sum.VARIANCE), within(0.008));
    assertThat(Moments.sd(sums)).isCloseTo(0.1, within(0.005));
    assertThat(Moments.sd(values(chains, point -> point[7])))
        .isCloseTo(Math.sqrt(1 - 1.0 / SIZE), within(0.05));
    assertThat(values(sampler(Sum::new, 1, 4, 3).converge(), point -> Arrays.stream(point).sum()))
        .isEqualTo(sums);
  }

  @Test
  void aPowerWidensTheLikelihood() {
    Chains chains = sampler(Sum::new, 0.25, 4, 1).explore();

    assertThat(Moments.sd(values(chains, point -> Arrays.stream(point).sum())))
        .isCloseTo(0.2, within(0.02));
  }

  @Test
  void aBorderThatThePosteriorPressesOnCutsItAsItShould() {
    Chains chains =
        sampler(
                () ->
                    new Sum() {
                      @Override
                      public boolean allows(double[] point) {
                        return point[0] - point[1] > Math.sqrt(2);
                      }
                    },
                1,
                4,
                1)
            .converge();

    assertThat(converged(chains)).isTrue();
    // The mean of a standard normal number above 1 is φ(1) / (1 − Φ(1)).
    assertThat(Moments.mean(values(chains, point -> (point[0] - point[1]) / Math.sqrt(2))))
        .isCloseTo(1.5251, within(0.05));
  }

  @Test
  void twoEqualModesAreNotPassedOffAsOne() {
    Supplier<SmoothTarget> twoModes =
        () ->
            new Sum() {
              @Override
              public double logLikelihood(double[] point, double[] gradient) {
                double gap = point[0] * point[0] - 1;
                Arrays.fill(gradient, 0);
                gradient[0] = -400 * gap * point[0];
                return -100 * gap * gap;
              }
            };

    assertThat(converged(sampler(twoModes, 1, 16, 1).converge())).isFalse();
  }
}
