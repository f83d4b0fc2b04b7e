package org.stormcal.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    assertThat(Diagnostics.rHat(chains)).isCloseTo(rHat, withinPercentage(1e-7));
    assertThat(Diagnostics.bulkSize(chains)).isCloseTo(bulk, withinPercentage(1e-7));
    assertThat(Diagnostics.tailSize(chains)).isCloseTo(tail, withinPercentage(1e-7));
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
}
