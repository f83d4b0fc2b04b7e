package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** Entries that stand for a factor in each meter's zone, from tables and from the dialog. */
class ZonesIT {
  private static Path workflow;
  private static Path reloaded;
  private static Path expected;
  private static Outcome outcome;

  @BeforeAll
  static void execute() throws Exception {
    Knime knime = Knime.orSkip("zones", "factors by zone in KNIME");
    workflow = Project.copy(Project.MODULE.resolve("Zones"), knime.folder().resolve("Zones"));
    Project.copy(Project.MODULE.resolve("data"), workflow.resolve("data"));
    outcome = knime.batch(workflow).assertDone();
    reloaded = knime.probe("reload", List.of(workflow)).resolve("Zones");
    expected = new Peer(knime.folder()).calibrate(workflow.resolve("data/zones.toml"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"at once", "results"})
  void theCalibratorAndTheLoopGiveTheCommandLinesResults(String folder) {
    Path results = workflow.resolve("data").resolve(folder);

    Peer.assertSameResults(results, expected);
    assertThat(Csv.read(results.resolve("parameters.csv")).texts("name"))
        .containsExactly("imperviousness.outlet", "imperviousness.trunk", "width");
  }

  @Test
  void haltonDesignGivesTheGroupsAndAnnouncesNoOtherColumns() throws IOException {
    for (String label : List.of("First runs", "known early")) {
      Table parameters = NodeResult.labelled(label, reloaded).table(2);
      assertThat(parameters.texts("where"))
          .startsWith("upstream:outlet !upstream:trunk", "upstream:trunk");
      assertThat(parameters.numbers("shared")).startsWith(0.3, 0.3);
    }
    assertThat(outcome.log()).doesNotContain("ERROR", "DataSpec");
  }

  @Test
  void theDialogListsOrProposesFactorsByZone() throws IOException {
    NodeResult listed = NodeResult.labelled("own list", reloaded);

    assertThat(listed.view())
        .contains("Zone trunk", "width.outlet", "width.trunk", "0.8", "128, and 34");
    assertThat(listed.dialog()).contains("perZone", "BY_ZONE");
    assertThat(NodeResult.labelled("proposal", reloaded).table(2).texts("name"))
        .contains("imperviousness.outlet", "dry_weather_flow.trunk", "storage_impervious")
        .doesNotContain("dry_weather_flow.outlet");
  }
}
