package org.stormcal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.Listener;
import org.stormcal.numeric.Moments;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class DesignTests {
  private static final Table PAPER = Parameters.paper().toTable();

  private static Table unitCube(int dimensions) {
    return new Parameters(
            IntStream.range(0, dimensions)
                .mapToObj(j -> Parameter.of("x" + j, 0, 1, "", "", "set", ""))
                .toList())
        .toTable();
  }

  private static Table halton(Table parameters, int runs, int firstIndex) {
    return HaltonDesign.create(
        parameters, new HaltonSettings(runs, firstIndex, HaltonSettings.Scrambling.AUTO, 7));
  }

  @Test
  void haltonPointsAreTheKnownRadicalInverses() {
    Table design = halton(unitCube(2), 5, 1);
    assertThat(design.names()).containsExactly("run", "stage", "x0", "x1");
    assertThat(design.numbers("x0")).containsExactly(1 / 2.0, 1 / 4.0, 3 / 4.0, 1 / 8.0, 5 / 8.0);
    assertThat(design.numbers("x1"))
        .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 1 / 9.0, 4 / 9.0, 7 / 9.0}, within(1e-15));
  }

  @Test
  void boundsAreWidenedButAFactorStaysPositive() {
    assertThat(halton(PAPER, 2, 1).numbers("imperviousness"))
        .containsExactly(new double[] {0.8, 0.8 - 1.05 * 0.15}, within(1e-15));
    Table nearZero = new Parameters(List.of(Parameter.scaling("width", 0.01, 10))).toTable();
    assertThat(Arrays.stream(halton(nearZero, 4096, 1).numbers("width")).min().orElseThrow())
        .isBetween(0.005, 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12})
  void aDesignContinuesFromAnyIndex(int dimensions) {
    String last = "x" + (dimensions - 1);
    assertThat(halton(unitCube(dimensions), 10, 41).numbers(last))
        .containsExactly(
            halton(unitCube(dimensions), 50, 1).filter(row -> row >= 40).numbers(last));
  }

  @Test
  void scramblingBreaksTheLinesOfHighBases() {
    Table plain =
        HaltonDesign.create(
            unitCube(40), new HaltonSettings(128, 1, HaltonSettings.Scrambling.OFF, 1));
    Table scrambled = halton(unitCube(40), 128, 1);
    assertThat(Moments.correlation(plain.numbers("x38"), plain.numbers("x39"))).isGreaterThan(0.99);
    assertThat(Moments.correlation(scrambled.numbers("x38"), scrambled.numbers("x39")))
        .isCloseTo(0, within(3 / Math.sqrt(128)));
  }

  @Test
  void thePapersScheduleIsAHalfAndFourEighths() {
    assertThat(Schedule.PAPER.firstRuns(128)).isEqualTo(64);
    assertThat(IntStream.of(64, 80, 96, 112, 128).map(runs -> Schedule.PAPER.batch(128, runs)))
        .containsExactly(16, 16, 16, 16, 0);
    assertThat(Schedule.PAPER.likelihoodPower(128, 64)).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(Schedule.class)
  void everyBudgetIsSpentExactlyInTheSchedulesSteps(Schedule schedule) {
    for (int budget = Schedule.LEAST_BUDGET; budget < 600; budget++) {
      int runs = schedule.firstRuns(budget);
      for (int step = 0; step < schedule.steps(); step++) {
        assertThat(schedule.batch(budget, runs)).isPositive();
        runs += schedule.batch(budget, runs);
      }
      assertThat(runs).isEqualTo(budget);
    }
  }

  private static Table refine(
      Table posterior, Table design, int points, double stretch, Monitor monitor) {
    return StretchRefinement.refine(
        posterior,
        design,
        unitCube(1),
        new RefinementSettings(Schedule.PAPER, 16, points, stretch, 1),
        monitor);
  }

  @Test
  void newPointsAreStretchedAboutTheirMeanAndFormTheNextStage() {
    Table refined =
        refine(
            Table.of(Column.ofNumbers("x0", 0.2, 0.3, 0.3, 0.7)),
            halton(unitCube(1), 2, 1),
            3,
            1.1,
            Monitor.silent());
    assertThat(refined.integers("run")).containsExactly(1, 2, 3, 4, 5);
    assertThat(refined.integers("stage")).containsExactly(0, 0, 1, 1, 1);
    assertThat(Arrays.stream(refined.numbers("x0")).skip(2).sorted().toArray())
        .containsExactly(new double[] {0.18, 0.29, 0.73}, within(1e-12));
  }

  @Test
  void newPointsStayValidAndRepeatNothing() {
    Listener listener = new Listener();
    Table refined =
        refine(
            Table.of(Column.ofNumbers("x0", 0.125, 0.25, 0.5, 0.75, 0.875)),
            halton(unitCube(1), 1, 1),
            5,
            4,
            listener);
    assertThat(refined.numbers("x0")).containsExactlyInAnyOrder(0.5, 0, 1);
    assertThat(listener.warnings).singleElement().asString().contains("only 2 new points of the 5");
  }

  @Test
  void aSpentBudgetAddsNothing() {
    assertThat(
            refine(
                    Table.of(Column.ofNumbers("x0", 0.21, 0.33)),
                    halton(unitCube(1), 16, 1),
                    0,
                    1.1,
                    Monitor.silent())
                .rowCount())
        .isEqualTo(16);
  }
}
