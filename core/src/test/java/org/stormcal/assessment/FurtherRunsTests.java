package org.stormcal.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** One parameter, whose design lies below 200 and whose draws are the numbers 500 to 699. */
class FurtherRunsTests {
  private static final Table PARAMETERS =
      new Parameters(List.of(Parameter.of("x", 0, 1000, "", "", "set", ""))).toTable();
  private static final Table DRAWS = points(range(500, 700));
  private static final double MODE = 600.5;
  private static final Table CHECK_RUNS =
      Table.concat(List.of(points(Double.NaN, MODE), points(range(510, 526))));
  private static final Table FAILED = verdict("emulator", "warn");

  private static double[] range(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }

  private static Table points(double... values) {
    return Table.of(Column.ofNumbers("x", values));
  }

  /** Returns a design whose runs from the ninth on are of stage 6. */
  private static Table design(int runs) {
    return Table.of(
        Column.ofIntegers("run", IntStream.rangeClosed(1, runs).toArray()),
        Column.ofIntegers("stage", IntStream.range(0, runs).map(row -> row < 8 ? 0 : 6).toArray()),
        Column.ofNumbers("x", range(0, runs)));
  }

  private static Table verdict(String check, String status) {
    return Table.of(
        Column.ofText("check", "overall", check), Column.ofText("status", status, status));
  }

  private static Table add(Table design, Table verdict, Table checkRuns, int mostRuns) {
    RefinementSettings settings = RefinementSettings.forBudget(16, Schedule.ADAPTIVE, 1);
    return FurtherRuns.add(
        DRAWS, design, PARAMETERS, verdict, checkRuns, settings, mostRuns, Monitor.silent());
  }

  @ParameterizedTest
  @CsvSource({
    // By half, rounded down.
    "100, 1000, 150",
    "41, 1000, 61",
    // By the check's 16 draws, where they are more than half.
    "16, 1000, 32",
    // Up to the limit, which may cut the new points or the check's draws.
    "100, 120, 120",
    "100, 105, 105",
    "100, 101, 101"
  })
  void theDesignGrowsByOneStageThatStartsWithTheChecksDraws(int spent, int limit, int size) {
    Table grown = add(design(spent), FAILED, CHECK_RUNS, limit);

    assertThat(grown.integers("run")).containsExactly(IntStream.rangeClosed(1, size).toArray());
    assertThat(grown.integers("stage")).startsWith(design(spent).integers("stage"));
    assertThat(Arrays.copyOfRange(grown.integers("stage"), spent, size)).containsOnly(7);
    assertThat(grown.numbers("x")).startsWith(range(0, spent)).doesNotHaveDuplicates();
    assertThat(Arrays.copyOfRange(grown.numbers("x"), spent, size))
        .startsWith(range(510, 510 + Math.min(16, size - spent)));
  }

  @ParameterizedTest
  @EnumSource(Schedule.class)
  void theOtherPointsAreFurtherDraws(Schedule schedule) {
    RefinementSettings unstretched = new RefinementSettings(schedule, 100, 0, 1, 3);

    Table grown =
        FurtherRuns.add(
            DRAWS, design(100), PARAMETERS, FAILED, CHECK_RUNS, unstretched, 999, Monitor.silent());

    assertThat(Arrays.stream(grown.numbers("x")).skip(116))
        .hasSize(34)
        .isSubsetOf(Arrays.stream(range(500, 700)).boxed().toList())
        .noneMatch(x -> x >= 510 && x < 526);
  }

  @ParameterizedTest
  @CsvSource({
    "emulator, warn, 32",
    "log_weight_spread, warn, 32",
    "emulator, pass, 16",
    "bounds, warn, 16"
  })
  void onlyAWarningAboutTheEmulatorAsksForMore(String check, String status, int size) {
    assertThat(add(design(16), verdict(check, status), CHECK_RUNS, 100).rowCount()).isEqualTo(size);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20, 24})
  void nothingIsAddedWithoutRoomBelowTheLimit(int limit) {
    Table design = design(24);

    assertThat(add(design, FAILED, CHECK_RUNS, limit)).isSameAs(design);
  }

  @Test
  void theChecksDrawsAreFoundInAnyRow() {
    Table grown = add(design(16), FAILED, points(512, Double.NaN, 650, MODE, 511), 19);

    assertThat(grown.numbers("x")).hasSize(19).endsWith(512, 650, 511);
  }

  @Test
  void runsOfAnotherPosteriorAreRefused() {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> add(design(16), FAILED, design(16), 100))
        .withMessageContainingAll("check runs table", "no draw of this posterior", "Give the runs");
  }

  @Test
  void aVerdictWithoutRowsIsNotTakenForAPass() {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> add(design(16), PosteriorCheck.header(), CHECK_RUNS, 100))
        .withMessageContainingAll("verdict table has no rows", "same budget");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 128, 5000})
  void aLimitIsZeroOrCoversTheBudget(int limit) {
    assertThat(FurtherRuns.checkLimit(limit, 128)).isEqualTo(limit);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, less than the budget of 128",
    "5, less than the budget of 128",
    "127, less than the budget of 128",
    "5001, at most 5000"
  })
  void anyOtherLimitIsRefusedAsALimit(int limit, String reason) {
    assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> FurtherRuns.checkLimit(limit, 128))
        .withMessageContainingAll("go on to " + limit + " runs", reason);
  }
}
