package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Table;

/** The expected values of the nodes that lead to an emulator. */
class EmulationNodesIT {
  // The outlet's peaks in L/s by swmm-toolkit 0.17.0, with the factors written into model.inp.
  static final double PEAK_AS_IT_IS = 136.989014;
  static final double PEAK_HALF_PAVED = 83.965019;
  static final double PEAK_AT_TRUTH = 124.696053;

  private static final String HALTON = "Halton Design";
  private static final String RUNNER = "SWMM Runner";
  private static final String LEARNER = "Mechanistic Emulator Learner";
  private static final String PREDICTOR = "Emulator Predictor";
  private static TestWorkflows all;

  @BeforeAll
  static void execute() throws Exception {
    all = TestWorkflows.orSkip("the design, runner and emulator nodes' expected values");
  }

  static double peak(Table series, int run) {
    int[] runs = series.integers("run");
    return Arrays.stream(series.filter(row -> runs[row] == run).numbers("value"))
        .max()
        .orElseThrow();
  }

  @Test
  void haltonDesignDefaultsToThePapersEightFactors() throws IOException {
    NodeResult node = all.node(HALTON, "defaults");

    assertThat(node.table(2).texts("name")).hasSize(8).startsWith("imperviousness", "width");
    assertThat(node.table(1).names()).hasSize(10).startsWith("run", "stage");
    assertThat(node.table(1).integers("stage")).containsOnly(0);
  }

  @Test
  void haltonDesignTakesItsBudgetFromAFlowVariable() throws IOException {
    assertThat(all.node(HALTON, "flow variable").table(1).rowCount())
        .isEqualTo(all.node(HALTON, "defaults").table(1).rowCount() / 2);
  }

  @Test
  void haltonDesignContinuesTheRadicalInverses() throws IOException {
    Table design = all.node(HALTON, "continued").table(1);

    assertThat(design.integers("run")).containsExactly(5, 6, 7);
    // 5/8, 3/8, 7/8 in base 2 and 7/9, 2/9, 5/9 in base 3, over the bounds widened 1.05 times.
    assertThat(design.numbers("imperviousness"))
        .containsExactly(
            new double[] {0.485 + 0.63 * 5 / 8, 0.485 + 0.63 * 3 / 8, 0.485 + 0.63 * 7 / 8},
            within(1e-12));
    assertThat(design.numbers("width"))
        .containsExactly(
            new double[] {0.475 + 1.05 * 7 / 9, 0.475 + 1.05 * 2 / 9, 0.475 + 1.05 * 5 / 9},
            within(1e-12));
  }

  @Test
  void runnerGivesSwmmsOwnPeaksAndKeepsExtraColumns() throws IOException {
    NodeResult node = all.node(RUNNER, "known points");

    assertThat(node.table(1).texts("status")).containsExactly("ok", "ok", "ok", "ok");
    assertThat(node.table(1).texts("note")).startsWith("as it is", "half paved");
    assertThat(node.table(2).rowCount()).isEqualTo(4 * 24);
    assertThat(node.cellClass(2, "time")).isEqualTo("LocalDateTimeCell");
    assertThat(node.table(2).texts("time")[0]).startsWith("2024-06-01T00:05");
    assertThat(peak(node.table(2), 1)).isCloseTo(PEAK_AS_IT_IS, within(1e-3));
    assertThat(peak(node.table(2), 2)).isCloseTo(PEAK_HALF_PAVED, within(1e-3));
    assertThat(peak(node.table(2), 4)).isCloseTo(PEAK_AT_TRUTH, within(1e-3));
  }

  @Test
  void runnerLeavesTheModelAsItIsForAMissingCell() throws IOException {
    assertThat(peak(all.node(RUNNER, "known points").table(2), 3))
        .isCloseTo(PEAK_HALF_PAVED, within(1e-3));
  }

  @Test
  void runnerTakesItsModelFromTheCommandLine() throws IOException {
    assertThat(all.node(RUNNER, "flow variables").text(2))
        .isEqualTo(all.node(RUNNER, "known points").text(2));
  }

  @Test
  void runnerAnswersAnEmptyDesignWithEmptyTables() throws IOException {
    NodeResult node = all.node(RUNNER, "empty design");

    assertThat(node.text(1)).hasLineCount(1).contains("status");
    assertThat(node.text(2)).hasLineCount(1).contains("value");
  }

  @Test
  void aFailedRunIsARowWithSwmmsMessageAndAWarning() throws IOException {
    NodeResult node = all.node(RUNNER, "failed run");

    assertThat(node.table(1).texts("status")).containsExactly("ok", "failed", "ok");
    assertThat(node.table(1).texts("message")[1]).contains("ERROR 113");
    assertThat(node.table(2).integers("run")).containsOnly(1, 3);
    assertThat(node.message()).contains("failed");
  }

  @Test
  void runnersDialogOffersTheModelsLinks() throws IOException {
    assertThat(all.node(RUNNER, "known points").folder().resolve("choices.json"))
        .content()
        .contains("\"trunk\"", "Likely outlet (link outlet)");
  }

  @Test
  void learnerSummarisesItsEmulatorAndDrawsIt() throws IOException {
    NodeResult node = all.node(LEARNER, "emulator");

    assertThat(node.summary(1)).contains("24 runs");
    assertThat(node.table(2).rowCount()).isOne();
    assertThat(node.view()).contains("<html", "echarts");
    assertThat(all.node(LEARNER, "flow variable").table(2).texts("emulator"))
        .containsExactly("mechanistic");
  }

  @Test
  void learnerTakesAnotherSimulatorsTablesWithoutTheirFailedRuns() throws IOException {
    assertThat(all.node(LEARNER, "other simulator").summary(1)).contains("9 runs");
    // That simulator's value at hour k is 1 + k + 2 x k, and x is 0.3.
    assertThat(all.node(LEARNER, "other prediction").table(1).numbers("value"))
        .containsExactly(new double[] {2.6, 4.2, 5.8}, within(0.01));
  }

  @Test
  void predictorComesWithinOnePercentOfSwmm() throws IOException {
    Table predicted = all.node(PREDICTOR, "prediction").table(1);

    assertThat(peak(predicted, 101)).isCloseTo(PEAK_AS_IT_IS, withinPercentage(1));
    assertThat(peak(predicted, 102)).isCloseTo(PEAK_AT_TRUTH, withinPercentage(1));
    assertThat(predicted.numbers("value"))
        .containsExactly(
            all.node(PREDICTOR, "SWMM").table(2).numbers("value"), within(PEAK_AT_TRUTH / 100));
    assertThat(Arrays.stream(predicted.numbers("sd")).max().orElseThrow()).isBetween(1e-6, 2.0);
  }

  @Test
  void aReloadedEmulatorPredictsTheSameDigits() throws IOException {
    assertThat(all.node(PREDICTOR, "prediction after reload").text(1))
        .isEqualTo(all.node(PREDICTOR, "prediction").text(1));
  }

  @Test
  void predictorAnswersNoPointsWithAnEmptyTable() throws IOException {
    assertThat(all.node(PREDICTOR, "no points").text(1)).hasLineCount(1).contains("sd");
  }
}
