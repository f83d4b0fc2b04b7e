package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.table.Csv;

/** The Scenario node against the command line: in its template, and by itself. */
class ScenarioIT {
  private static Path template;
  private static Path alone;
  private static Path reloaded;
  private static Outcome ofTemplate;
  private static Outcome ofAlone;
  private static Peer peer;

  @BeforeAll
  static void execute() throws Exception {
    Knime knime = Knime.orSkip("scenario", "scenarios in KNIME");
    peer = new Peer(knime.folder());
    template =
        Project.only(
            Project.unzip(Project.template("scenario"), knime.folder().resolve("template")), ".*");
    // Fewer draws than it comes with keep the test short.
    Project.edit(
        template.resolve("Scenario (#3)/settings.xml"),
        "(key=\"draws\" type=\"xint\" value=)\"0\"",
        "$1\"40\"");
    ofTemplate = knime.batch(template).assertDone();
    alone =
        Project.copy(Project.MODULE.resolve("Scenario by itself"), knime.folder().resolve("alone"));
    Project.copy(Project.MODULE.resolve("data"), alone.resolve("data"));
    Project.copy(peer.calibrate(alone.resolve("data/study.toml")), alone.resolve("data/results"));
    ofAlone = knime.batch(alone);
    reloaded = knime.probe("reload", List.of(template, alone));
  }

  private static void assertSameFiles(Path actual, Path expected) {
    for (String file :
        List.of("risk.csv", "differences.csv", "bands.csv", "risk.geojson", "report.html")) {
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
  }

  @Test
  void theTemplateGivesTheCommandLinesFilesAndWarnsOfItsStorm() throws Exception {
    Path data = template.resolve("data");
    assertSameFiles(
        data.resolve("scenario"),
        peer.scenario(
            data.resolve("results"),
            data + "/example/today.inp",
            data + "/example/with-tank.inp",
            "--draws=40"));
    assertThat(ofTemplate.log()).doesNotContain("ERROR", "DataSpec");
    NodeResult node =
        NodeResult.labelled("Risks and differences", reloaded.resolve(template.getFileName()));
    assertThat(node.message()).contains("far beyond those calibrated on");
    assertThat(node.table(1).numbers("median"))
        .isEqualTo(Csv.read(data.resolve("scenario/risk.csv")).numbers("median"));
    assertThat(node.view()).contains("with-tank.inp cuts the total flood volume");
    BundleInKnimeIT.assertDialogGenerates(node);
  }

  @Test
  void byItselfItTakesEverySettingFromItsDialog() throws Exception {
    Path data = alone.resolve("data");
    assertSameFiles(
        data.resolve("own"),
        peer.scenario(
            data.resolve("results"),
            data + "/model.inp",
            data + "/second-storm.inp",
            data + "/model.inp",
            "--draws=6",
            "--threshold=outfall:river:peak_flow=1e9",
            "--band=link:outlet:depth",
            "--crs=EPSG:2056"));
    assertThat(NodeResult.labelled("by itself", reloaded.resolve("alone")).table(5).rowCount())
        .isEqualTo(3 * 6);
  }

  @ParameterizedTest
  @CsvSource({
    "calibrated model, is already calibrated",
    "bad threshold, Use one of flood_volume",
    "same folder, Choose another folder",
    "other posterior, holds another posterior"
  })
  void aMistakeFailsTheNode(String mistake, String message) throws IOException {
    NodeResult node = NodeResult.labelled("fails: " + mistake, reloaded.resolve("alone"));
    assertThat(node.isExecuted()).isFalse();
    assertThat(ofAlone.logged("ERROR", node).orElse(node.message())).contains(message);
  }
}
