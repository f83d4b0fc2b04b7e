package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** The expected values of the nodes that read observations, sample and refine. */
class InferenceNodesIT {
  private static final String MCMC = "Ensemble MCMC";
  private static final String REFINEMENT = "Stretch Refinement";
  private static final String CROSS_MATCH = "Cross-Match Distance";
  private static TestWorkflows all;

  @BeforeAll
  static void execute() throws Exception {
    all = TestWorkflows.orSkip("the observation, sampler and refinement nodes' expected values");
  }

  /** Returns the number in a column, in the row with this name. */
  static double cell(Table table, String name, String column) {
    return table.numbers(column)[List.of(table.texts("name")).indexOf(name)];
  }

  @Test
  void readerGivesTheFilesCells() throws IOException {
    assertThat(all.node("Observation Reader", "clean").text(1)).contains("\"126.06\"");
    assertThat(all.node("Observation Reader", "flow variable").text(1))
        .contains("\"01.06.2024 00:45\",\"126,06\"");
  }

  @Test
  void cleanerFindsTheCleanFileInTheExport() throws IOException {
    Table clean = Csv.read(Project.MODULE.resolve("data/flow.csv"));
    Table cleaned = all.node("Observation Cleaner", "export").table(1);

    assertThat(cleaned.times("time")).containsExactly(clean.times("time"));
    assertThat(cleaned.numbers("value")).containsExactly(clean.numbers("flow"));
  }

  @Test
  void cleanerSortsConvertsAndDropsMissingCells() throws IOException {
    assertThat(all.node("Observation Cleaner", "other unit").table(1).numbers("value"))
        .containsExactly(new double[] {67, 126, 98}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"posterior", "missing cells", "flow variable"})
  void samplerRecoversTheTrueFactors(String label) throws IOException {
    NodeResult node = all.node(MCMC, label);
    Table summary = node.table(2);

    assertThat(node.table(1).rowCount()).isGreaterThanOrEqualTo(1000);
    assertThat(cell(summary, "imperviousness", "sd")).isLessThan(0.05);
    assertThat(cell(summary, "imperviousness", "mean"))
        .isCloseTo(0.8, within(3 * cell(summary, "imperviousness", "sd")));
    assertThat(cell(summary, "width", "mean"))
        .isCloseTo(1.2, within(3 * cell(summary, "width", "sd")));
    assertThat(Arrays.stream(summary.numbers("r_hat"))).allMatch(value -> value < 1.05);
    assertThat(node.view()).contains("<html", "imperviousness");
  }

  @ParameterizedTest
  @ValueSource(strings = {"from CSV Reader", "date-time cells", "posterior after reload"})
  void theSameObservationsGiveTheSameDraws(String label) throws IOException {
    assertThat(all.node(MCMC, label).text(1)).isEqualTo(all.node(MCMC, "posterior").text(1));
  }

  @Test
  void samplerLeavesOutMissingCellsAndTakesItsSeedFromAFlowVariable() throws IOException {
    assertThat(all.node(MCMC, "posterior").table(3).rowCount()).isEqualTo(24);
    assertThat(all.node(MCMC, "missing cells").table(3).rowCount()).isEqualTo(22);
    assertThat(all.node(MCMC, "flow variable").text(1))
        .isNotEqualTo(all.node(MCMC, "posterior").text(1));
  }

  @Test
  void refinementStretchesTheDrawsAboutTheirMean() throws IOException {
    NodeResult node = all.node(REFINEMENT, "four points");
    Table added = node.table(1).rows(24, 25, 26, 27);

    assertThat(node.text(1)).hasLineCount(29).startsWith(all.node(REFINEMENT, "design").text(1));
    assertThat(added.integers("run")).containsExactly(25, 26, 27, 28);
    assertThat(added.integers("stage")).containsOnly(1);
    assertThat(Arrays.stream(added.numbers("imperviousness")).sorted().toArray())
        .containsExactly(new double[] {0.65, 0.65, 0.95, 0.95}, within(1e-12));
    assertThat(Arrays.stream(added.numbers("width")).sorted().toArray())
        .containsExactly(new double[] {0.85, 0.85, 1.15, 1.15}, within(1e-12));
  }

  @Test
  void refinementAddsAnEighthOnThePapersScheduleAndNothingPastTheBudget() throws IOException {
    assertThat(all.node(REFINEMENT, "by schedule").table(1).rowCount()).isEqualTo(24 + 32 / 8);
    assertThat(all.node(REFINEMENT, "budget spent").text(1))
        .isEqualTo(all.node(REFINEMENT, "design").text(1));
  }

  @Test
  void refinementWarnsWhenThePosteriorHasNoDraws() throws IOException {
    NodeResult node = all.node(REFINEMENT, "no draws");

    assertThat(node.table(1).rowCount()).isEqualTo(24);
    assertThat(node.message()).contains("0 new points");
  }

  @Test
  void aFailedCheckGrowsTheDesignByHalfFromTheChecksDrawsOn() throws IOException {
    NodeResult node = all.node(REFINEMENT, "goes on");
    Table added = node.table(1).filter(row -> row >= 24);

    assertThat(node.text(1)).startsWith(all.node(REFINEMENT, "design").text(1));
    assertThat(added.integers("stage")).hasSize(12).containsOnly(1);
    // Three of the five check runs are draws of this posterior.
    assertThat(added.numbers("width")).startsWith(1.0, 0.9, 1.1);
    assertThat(added.numbers("imperviousness")).startsWith(0.8, 0.75, 0.9);
    assertThat(node.message()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "up to the limit, 26",
    "within the budget, 28",
    "check passed, 24",
    "ends: check passed, 0",
    "ends: limit spent, 0",
    "ends: no limit, 0"
  })
  void theBudgetTheVerdictAndTheLimitDecideTheDesignsSize(String label, int rows)
      throws IOException {
    Table design = all.node(REFINEMENT, label).table(1);

    assertThat(design.rowCount()).isEqualTo(rows);
    assertThat(design.names()).containsExactly("run", "stage", "imperviousness", "width");
  }

  @Test
  void samplesApartHaveNoCrossMatches() throws IOException {
    Table result = all.node(CROSS_MATCH, "apart").table(1);

    assertThat(result.integers("cross_matches")).containsExactly(0);
    assertThat(result.numbers("distance")).containsExactly(1);
    // Of the 70 ways to label four pairs 4 against 4, C(4, 2) keep every pair in one sample.
    assertThat(result.numbers("p_value")[0]).isCloseTo(6.0 / 70, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"interleaved", "extra column"})
  void interleavedSamplesMatchAcross(String label) throws IOException {
    Table result = all.node(CROSS_MATCH, label).table(1);

    assertThat(result.integers("cross_matches")).containsExactly(4);
    assertThat(result.numbers("p_value")[0]).isCloseTo(1, within(1e-12));
  }

  @Test
  void groupsAreComparedInOrder() throws IOException {
    NodeResult node = all.node(CROSS_MATCH, "groups");

    assertThat(node.table(1).texts("group_b")).containsExactly("1", "2");
    assertThat(node.table(1).integers("cross_matches")).containsExactly(4, 0);
    assertThat(node.view()).contains("<html", "echarts");
  }
}
