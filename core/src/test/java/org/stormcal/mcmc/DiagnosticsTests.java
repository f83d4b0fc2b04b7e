package org.stormcal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.numeric.Ranking;

class DiagnosticsTests {
  /**
   * The expected values are ArviZ 0.23.4's rhat and ess (bulk, tail) on the same draws: skewed
   * AR(1) chains from the MINSTD generator, with an offset between chains and a chance of
   * repeating.
   */
  @ParameterizedTest
  @CsvSource({
    "1, 4, 500, 0, 0, 0, 1.0000799699795877, 1973.131395160627, 1972.4701712041508",
    "2, 4, 1001, 0.9, 0, 0, 1.0048552094727532, 163.31398243033757, 360.49611150841025",
    "3, 4, 200, 0.5, 0.7, 0, 1.3280648134071997, 11.358110959874853, 78.14549987879478",
    "4, 64, 24, 0.3, 0, 0.5, 1.1826452643375944, 311.6651510100596, 476.84278146863426",
    "5, 4, 300, -0.6, 0, 0, 0.9995104372615177, 3695.0174952571497, 979.2856102426413"
  })
  void diagnosticsAgreeWithArviz(
      long seed,
      int count,
      int length,
      double phi,
      double offset,
      double repeat,
      double rHat,
      double bulk,
      double tail) {
    var uniform =
        LongStream.iterate(seed, s -> s * 48271 % 2147483647)
            .skip(1)
            .mapToDouble(s -> s / 2147483647.0)
            .iterator();
    double[][] chains = new double[count][length];
    for (int c = 0; c < count; c++) {
      double x = 0;
      for (int i = 0; i < length; i++) {
        if (uniform.nextDouble() >= repeat) {
          x = phi * x - Math.log(uniform.nextDouble()) - 1;
        }
        chains[c][i] = x + offset * c;
      }
    }
    Diagnostics diagnostics = new Diagnostics(chains, new NormalScores(length / 2 * 2 * count));
    assertThat(diagnostics.rHat(1)).isCloseTo(rHat, withinPercentage(1e-7));
    assertThat(diagnostics.bulkSize()).isCloseTo(bulk, withinPercentage(1e-7));
    assertThat(diagnostics.tailSize()).isCloseTo(tail, withinPercentage(1e-7));
  }

  @Test
  void anAr1ChainWithCoefficient09HasAutocorrelationTime19() {
    Random random = new Random(1);
    List<List<Walker>> ensembles = new ArrayList<>();
    for (int e = 0; e < 4; e++) {
      double[] x = new double[2];
      List<Walker> draws = new ArrayList<>();
      for (int i = 0; i < 50_000; i++) {
        x[i % 2] = 0.9 * x[i % 2] + random.nextGaussian();
        draws.add(new Walker(new double[] {x[i % 2]}, 0, 0));
      }
      ensembles.add(draws);
    }
    // Sokal: the relative error is about √(2 (2M + 1) / N) = 4.5% for a window M of 100.
    assertThat(new Chains(ensembles, 2, 1).mixing().get(0).autocorrelationTime())
        .isCloseTo(19, withinPercentage(13.5));
  }

  @Test
  void chainsThatCountAsOneGiveTheRHatOfTheirInterleavedDraws() {
    Random random = new Random(2);
    double[][] walkers = new double[12][20];
    double[][] ensembles = new double[4][60];
    for (int w = 0; w < 12; w++) {
      for (int step = 0; step < 20; step++) {
        walkers[w][step] = random.nextGaussian() + 0.1 * w + 0.05 * step;
        ensembles[w / 3][3 * step + w % 3] = walkers[w][step];
      }
    }
    NormalScores normal = new NormalScores(240);
    assertThat(new Diagnostics(walkers, normal).rHat(3))
        .isGreaterThan(1.05)
        .isCloseTo(new Diagnostics(ensembles, normal).rHat(1), withinPercentage(1e-9));
  }

  @Test
  void theRankingAgreesWithJavasSort() {
    Random random = new Random(3);
    double[] values =
        random
            .doubles(3000, -1, 1)
            .map(
                x -> random.nextInt(5) == 0 ? Math.rint(x) : Math.scalb(x, random.nextInt(-99, 99)))
            .toArray();
    Ranking ranking = Ranking.of(values);
    assertThat(ranking.sorted()).containsExactly(Arrays.stream(values).sorted().toArray());
    Ranking folded = ranking.folded(0.3);
    assertThat(folded.sorted())
        .containsExactly(Arrays.stream(values).map(x -> Math.abs(x - 0.3)).sorted().toArray())
        .containsExactly(
            Arrays.stream(folded.order()).mapToDouble(i -> Math.abs(values[i] - 0.3)).toArray());
  }
}
