package org.stormcal.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Seeds;

class ParametersTests {
  private static Prior prior(String text) {
    return Parameter.of("x", 0.5, 1.5, "", "", "", text).prior();
  }

  @Test
  void theDefaultPriorIsABetaWithItsModeAtOneHeldInsideTheBounds() {
    // Shapes 1 + 4u and 1 + 4(1 − u): u = 5/6 for imperviousness, and 0.1 for zero_storage.
    Prior imperviousness = Parameters.paper().get(0).prior();
    assertThat(imperviousness.logDensity(0.8) - imperviousness.logDensity(0.65))
        .isCloseTo(10 / 3.0 * Math.log(2) + 2 / 3.0 * Math.log(2 / 3.0), within(1e-12));
    Prior zeroStorage = Parameters.paper().get(6).prior();
    assertThat(zeroStorage.logDensity(1.25) - zeroStorage.logDensity(1.125))
        .isCloseTo(0.4 * Math.log(2) + 3.6 * Math.log(2 / 3.0), within(1e-12));
    assertThat(zeroStorage.logDensity(0.99)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "uniform", "Beta(0.7, 10)", "normal(mean=1.4, sd=0.3)", "log-normal(sd=0.5)"})
  void quantilesAndDrawsFollowTheIntegratedDensity(String text) {
    Prior prior = prior(text);
    double cut = prior.quantile(0.3);
    double[] grid = IntStream.range(0, 20_000).mapToDouble(i -> 0.5 + (i + 0.5) / 20_000).toArray();
    double below =
        Arrays.stream(grid).filter(x -> x < cut).map(x -> Math.exp(prior.logDensity(x))).sum();
    assertThat(below / Arrays.stream(grid).map(x -> Math.exp(prior.logDensity(x))).sum())
        .isCloseTo(0.3, within(1e-3));
    UniformRandomProvider random = Seeds.stream(1, text);
    assertThat(IntStream.range(0, 4000).filter(i -> prior.draw(random) < cut).count() / 4000.0)
        .isCloseTo(0.3, within(4 * Math.sqrt(0.21 / 4000)));
    assertThat(prior(prior.toString())).isEqualTo(prior);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gamma",
        "normal(sd=0)",
        "normal(mu=1)",
        "beta(1, 2, 3)",
        "normal(mean=90, sd=1)",
        "uniform(0, 1)"
      })
  void aBadPriorIsRefusedWithTheFormsThatWork(String text) {
    assertThatThrownBy(() -> prior(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(text, "Write it like");
  }

  @Test
  void theTableReadsBackAndNamesTheRowOfAFault() {
    Table table = Parameters.paper().toTable();
    assertThat(Parameters.fromTable(table)).isEqualTo(Parameters.paper());
    assertThatThrownBy(
            () ->
                Parameters.fromTable(
                    table.with(Column.ofNumbers("upper", 1.1, 0.4, 2, 2, 2, 2, 2, 2))))
        .hasMessageContainingAll("row 2", "width", "lower below upper");
    assertThatThrownBy(() -> Parameters.fromTable(table.rows(1, 1)))
        .hasMessageContaining("Two parameters are named \"width\"");
    assertThatThrownBy(() -> Parameter.scaling("sigma_e", 0, 1)).hasMessageContaining("Rename");
  }
}
