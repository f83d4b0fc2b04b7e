package org.stormcal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stormcal.Listener;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.CancelledException;
import org.stormcal.task.Monitor;

/** Every move must recover the same known distributions. */
class EnsembleSamplerTests {
  /** A density, split into a wide normal prior and the likelihood that is left. */
  private record Known(int dimension, ToDoubleFunction<double[]> logDensity) implements Target {
    @Override
    public void drawFromPrior(UniformRandomProvider random, double[] point) {
      Arrays.setAll(point, j -> 4 * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }

    @Override
    public double logPrior(double[] point) {
      return -Vectors.dot(point, point) / 32;
    }

    @Override
    public void logLikelihood(double[][] points, double[] out) {
      Arrays.setAll(out, i -> logDensity.applyAsDouble(points[i]) - logPrior(points[i]));
    }
  }

  private static Chains sample(Moves moves, Known target, int threads) {
    return new EnsembleSampler(
            () -> target,
            1,
            new EnsembleSampler.Plan(moves, 4, 128, 32, 4000, 100_000, threads, 5),
            Monitor.silent())
        .converge();
  }

  /** Allows four standard errors, taken from the least effective size that the sampler reports. */
  private static void assertMean(
      Chains chains, ToDoubleFunction<double[]> quantity, double expected) {
    assertThat(chains.mixing()).allMatch(Chains.Mixing::converged);
    double size =
        chains.mixing().stream()
            .mapToDouble(mixing -> Math.min(mixing.bulkSize(), mixing.tailSize()))
            .min()
            .orElseThrow();
    double[] values = chains.all().stream().map(Walker::point).mapToDouble(quantity).toArray();
    assertThat(values.length).isGreaterThanOrEqualTo(4000);
    assertThat(Moments.mean(values))
        .isCloseTo(expected, within(4 * Moments.sd(values) / Math.sqrt(size)));
  }

  @ParameterizedTest
  @EnumSource(Moves.class)
  void recoversANormalWithAlmostPerfectCorrelation(Moves moves) {
    double rho = -0.99999;
    Chains chains =
        sample(
            moves,
            new Known(
                2,
                x -> -(x[0] * x[0] - 2 * rho * x[0] * x[1] + x[1] * x[1]) / (2 * (1 - rho * rho))),
            1);
    assertMean(chains, x -> x[0], 0);
    assertMean(chains, x -> x[1] * x[1], 1);
    assertMean(chains, x -> Math.pow(x[0] + x[1], 2), 2 * (1 + rho));
  }

  @ParameterizedTest
  @EnumSource(Moves.class)
  void recoversSkewedMarginalsInSixDimensions(Moves moves) {
    // Each exp(x) is exponential, so x has mean −γ (Euler's constant) and variance π²/6.
    Chains chains =
        sample(
            moves,
            new Known(6, x -> Arrays.stream(x).map(value -> value - Math.exp(value)).sum()),
            1);
    assertMean(chains, x -> Moments.mean(x), -0.5772156649);
    assertMean(chains, x -> Moments.variance(x), Math.PI * Math.PI / 6);
  }

  @ParameterizedTest
  @EnumSource(names = {"MIXED", "DIFFERENTIAL_EVOLUTION"})
  void weighsTwoSeparateModesOfDifferentWidths(Moves moves) {
    Chains chains =
        sample(
            moves,
            new Known(
                3,
                x ->
                    Math.log(
                        0.25
                                * 8
                                * Math.exp(-2 * (Math.pow(x[0] + 4, 2) + x[1] * x[1] + x[2] * x[2]))
                            + 0.75
                                * Math.exp(
                                    -(Math.pow(x[0] - 4, 2) + x[1] * x[1] + x[2] * x[2]) / 2))),
            1);
    assertMean(chains, x -> x[0] < 0 ? 1 : 0, 0.25);
  }

  @Test
  void noWalkerIsLeftInAWideModeOfNoMass() {
    Chains chains =
        sample(
            Moves.STRETCH,
            new Known(
                2,
                x ->
                    Math.max(
                        -Vectors.dot(x, x) / (2 * 0.01),
                        -40 - (Math.pow(x[0] - 4, 2) + x[1] * x[1]) / 2)),
            1);
    assertThat(chains.all()).allMatch(walker -> walker.point()[0] < 1);
    assertMean(chains, x -> x[0] * x[0], 0.01);
  }

  @Test
  void theDrawsDoNotDependOnTheThreads() {
    Known normal = new Known(3, x -> -Vectors.dot(x, x) / 2);
    assertThat(
            sample(Moves.MIXED, normal, 3).all().stream()
                .mapToDouble(walker -> walker.point()[0])
                .toArray())
        .containsExactly(
            sample(Moves.MIXED, normal, 1).all().stream()
                .mapToDouble(walker -> walker.point()[0])
                .toArray());
  }

  @Test
  void cancellingStopsIt() {
    Listener listener = new Listener();
    EnsembleSampler sampler =
        new EnsembleSampler(
            () -> new Known(2, x -> -Vectors.dot(x, x)),
            1,
            new EnsembleSampler.Plan(Moves.MIXED, 4, 32, 32, 1000, 1000, 2, 1),
            listener);
    listener.cancelled = true;
    assertThatThrownBy(sampler::converge).isInstanceOf(CancelledException.class);
  }

  @Test
  void theProposalLearnsFromEveryWalkerOfALongRound() {
    Random random = new Random(1);
    List<Walker> draws =
        IntStream.range(0, 16_000)
            .mapToObj(i -> new Walker(new double[] {i % 40 + random.nextGaussian()}, 0, 0))
            .toList();
    assertThat(Mixture.single(draws).get(0).mean()[0]).isCloseTo(19.5, within(0.2));
  }
}
