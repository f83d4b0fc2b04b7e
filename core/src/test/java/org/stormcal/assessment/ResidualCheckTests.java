package org.stormcal.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidualCheckTests {
  @ParameterizedTest
  @CsvSource({
    "1.5, 1.5 times larger at high values than at",
    "0.625, 1.6 times smaller at high values than at",
    "0.98, as large at high values as at"
  })
  void comparesTheErrorsAtHighValuesWithTheRest(double high, String words) {
    double[] simulated = IntStream.range(0, 40).asDoubleStream().toArray();
    double[] innovations = Arrays.stream(simulated).map(y -> y < 30 ? 1 : high).toArray();
    assertThat(ResidualCheck.findings("q", innovations, simulated).get(1).finding())
        .isEqualTo("After the transformation, the errors of q are " + words + " low ones.");
  }
}
