package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stormcal.workflows.InferenceNodesIT.cell;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** The expected values of the nodes that check a posterior and write the results. */
class AssessmentNodesIT {
  private static final String WRITER = "Calibrated Model Writer";
  private static final String REPORT = "Report Writer";
  private static TestWorkflows all;

  @BeforeAll
  static void execute() throws Exception {
    all = TestWorkflows.orSkip("the check, bands, sensitivity and writer nodes' expected values");
  }

  @Test
  void checkDesignHoldsTheModelAsItIsTheModeAndTheDraws() throws IOException {
    Table design = all.node("Check Design", "defaults").table(1);
    Table summary = all.node("Check Design", "posterior").table(2);

    assertThat(design.integers("stage")).hasSize(2 + 32).containsOnly(-1);
    assertThat(design.numbers("width")[0]).isOne();
    assertThat(design.numbers("width")[1]).isEqualTo(cell(summary, "width", "mode"));
    assertThat(all.node("Check Design", "flow variable").table(1).rowCount()).isEqualTo(2 + 20);
  }

  @Test
  void checkDesignCanWaitForTheFinalPosterior() throws IOException {
    NodeResult waiting = all.node("Check Design", "waits");
    NodeResult hasty = all.node("Check Design", "does not wait");

    assertThat(waiting.table(1).rowCount()).isZero();
    assertThat(waiting.table(1).names()).isEqualTo(hasty.table(1).names());
    assertThat(waiting.message()).doesNotContain("not the final posterior");
    assertThat(hasty.table(1).rowCount()).isEqualTo(2 + 32);
    assertThat(hasty.message()).contains("not the final posterior");
    assertThat(all.node("Check Design", "final").text(1))
        .isEqualTo(all.node("Check Design", "defaults").text(1));
  }

  @Test
  void checkGivesNoVerdictOnSteeringDrawsWithoutRuns() throws IOException {
    NodeResult node = all.node("Posterior Check", "no verdict yet");

    assertThat(node.table(1).rowCount()).isZero();
    assertThat(node.table(1).names())
        .isEqualTo(all.node("Posterior Check", "verdict").table(1).names());
    assertThat(node.view()).contains("<html").doesNotContain("class=\"banner");
  }

  @Test
  void checkPassesAGoodEmulator() throws IOException {
    NodeResult node = all.node("Posterior Check", "verdict");

    assertThat(node.table(1).texts("status")).as(node.text(1)).containsOnly("pass");
    assertThat(node.message()).isEmpty();
  }

  @Test
  void checkWarnsOnTheNodeWhenSwmmDisagrees() throws IOException {
    NodeResult node = all.node("Posterior Check", "wrong emulator");

    assertThat(node.table(1).texts("status")[0]).isEqualTo("warn");
    assertThat(node.message()).contains(node.table(1).texts("advice")[0]);
    assertThat(node.view()).contains("<html", "class=\"banner warn");
  }

  @ParameterizedTest
  @CsvSource({"calibration, flow.csv", "validation, second-flow.csv"})
  void bandsHoldTheObservationsAndCalibrationImprovesTheFit(String event, String file)
      throws IOException {
    NodeResult node = all.node("Predictive Bands", event);
    Table bands = node.table(1);
    double[] observed = Csv.read(Project.MODULE.resolve("data/" + file)).numbers("flow");
    double[] lower = bands.numbers("total_lower");
    double[] upper = bands.numbers("total_upper");

    assertThat(bands.texts("event")).containsOnly(event);
    assertThat(bands.numbers("observed")).containsExactly(observed);
    assertThat(bands.filter(i -> observed[i] < lower[i] || observed[i] > upper[i]).rowCount())
        .isLessThanOrEqualTo(3);
    assertThat(node.table(2).texts("model")).containsExactly("uncalibrated", "calibrated");
    double[] efficiency = node.table(2).numbers("nse");
    assertThat(efficiency[1])
        .isGreaterThan(Math.max(0.99, efficiency[0]))
        .isCloseTo(nashSutcliffe(observed, bands.numbers("calibrated")), within(1e-9));
    assertThat(node.view()).contains("<html", "echarts");
  }

  private static double nashSutcliffe(double[] observed, double[] simulated) {
    double mean = Arrays.stream(observed).average().orElseThrow();
    double error = 0;
    double spread = 0;
    for (int i = 0; i < observed.length; i++) {
      error += Math.pow(observed[i] - simulated[i], 2);
      spread += Math.pow(observed[i] - mean, 2);
    }
    return 1 - error / spread;
  }

  @Test
  void imperviousnessDrivesTheFlow() throws IOException {
    NodeResult node = all.node("Sensitivity", "indices");

    assertThat(cell(node.table(1), "imperviousness", "first_order")).isBetween(0.6, 1.0);
    assertThat(cell(node.table(1), "width", "total")).isBetween(0.01, 0.4);
    assertThat(node.view()).contains("<html", "imperviousness");
  }

  @Test
  void theWrittenModelGivesThePeakOfItsMode() throws IOException {
    assertThat(EmulationNodesIT.peak(all.node(WRITER, "written model").table(2), 1))
        .isCloseTo(EmulationNodesIT.PEAK_AT_TRUTH, within(1e-3));
    assertThat(all.node(WRITER, "files").table(1).texts("kind"))
        .containsExactly("mode", "draw", "draw");
    assertThat(Project.files(all.data(WRITER, "written/ensemble"))).hasSize(2);
    assertThat(all.data(WRITER, "model.inp"))
        .hasSameBinaryContentAs(Project.MODULE.resolve("data/model.inp"));
  }

  @Test
  void theReportIsWrittenWithItsTablesAndShownAsTheView() throws IOException {
    String report = Files.readString(all.data(REPORT, "results/report.html"));

    assertThat(report.contains("Mill Lane &lt;b&gt; &amp; Co")).as("the title as text").isTrue();
    assertThat(report.equals(all.node(REPORT, "whole").view())).as("the same view").isTrue();
    assertThat(Csv.read(all.data(REPORT, "results/posterior.csv")).numbers("width"))
        .containsExactly(all.node(REPORT, "posterior").table(1).numbers("width"));
    assertThat(all.data(REPORT, "results/bands.csv")).isNotEmptyFile();
  }

  @Test
  void theReportNeedsNoOptionalPort() {
    assertThat(all.data(REPORT, "bare/report.html")).isNotEmptyFile();
    assertThat(all.data(REPORT, "bare/bands.csv")).doesNotExist();
  }
}
