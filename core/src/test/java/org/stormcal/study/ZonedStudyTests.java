package org.stormcal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.SharedData;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.SwmmRunner;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;

/** Factors by zone in the tests' synthetic sewer, whose trunk drains to its outlet. */
class ZonedStudyTests {
  private static final Table METERS =
      Desk.table(
          "model|object|observed",
          "model.inp|outlet|two-meters.csv",
          "model.inp|trunk|two-meters.csv");

  private Desk desk;

  @BeforeEach
  void layOutTheFiles(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
  }

  private Configuration configuration(String before, String after) throws IOException {
    return Configuration.parse(
        Files.readString(desk.resolve("zones.toml")).replace(before, after),
        desk.resolve("zones.toml"));
  }

  private Parameters listed(Table table) {
    return desk.tables(METERS, table).study(desk.notes).resolved(desk.notes).parameters();
  }

  @Test
  void aZonesFactorMovesOnlyItsOwnMeterAndThoseBelow() throws IOException {
    Configuration configuration = configuration("", "");
    Table design =
        Desk.table(
            "imperviousness.outlet|imperviousness.trunk|width", "1|1|1", "0.5|1|1", "1|0.5|1");

    Table series =
        SwmmRunner.run(
                design,
                configuration.parameters(),
                configuration.runner().withStore(desk.resolve("store")),
                desk.notes)
            .series();

    assertThat(values(series, 2, "trunk")).isEqualTo(values(series, 1, "trunk"));
    assertThat(volume(series, 2, "outlet")).isLessThan(0.9 * volume(series, 1, "outlet"));
    assertThat(volume(series, 3, "trunk")).isLessThan(0.7 * volume(series, 1, "trunk"));
    assertThat(volume(series, 3, "outlet")).isLessThan(0.9 * volume(series, 1, "outlet"));
  }

  private static double[] values(Table series, int run, String meter) {
    int[] runs = series.integers("run");
    String[] names = series.texts("series");
    return series.filter(row -> runs[row] == run && names[row].equals(meter)).numbers("value");
  }

  private static double volume(Table series, int run, String meter) {
    return Arrays.stream(values(series, run, meter)).sum();
  }

  @Test
  void aTableSaysWhatAConfigurationDoesAndSoDoesItsResult() throws IOException {
    Parameters expected = Parameters.fromTable(configuration("", "").parameters());

    assertThat(
            listed(
                Desk.table(
                    "Name|Lower|Upper|Per zone|Shared",
                    "imperviousness|0,5|1.1|Yes|0,3",
                    "width|0.5|1.5|FALSE|0,3")))
        .isEqualTo(expected);
    assertThat(listed(expected.toTable())).isEqualTo(expected);
    assertThat(desk.notes.warnings).isEmpty();
  }

  @Test
  void theStoredStudyHasTheFactorsAndTheSavedOneHasTheEntry() throws IOException {
    StudySetup setup =
        StudySetup.of(
            desk.tables(METERS, Desk.table("name|lower|upper|per_zone", "width|0.5|1.5|x")),
            null,
            desk.notes);

    setup.write(new Destination("it", desk.resolve("saved.toml")));

    assertThat(setup.prepared(desk.folder).configuration())
        .contains("\"width.trunk\"", "runs = 128")
        .doesNotContain("per_zone");
    assertThat(Parameters.fromTable(setup.prepared(desk.folder).plan(desk.folder).parameters()))
        .isEqualTo(setup.study().parameters());
    assertThat(desk.resolve("saved.toml"))
        .content()
        .contains("per_zone = true")
        .doesNotContain("runs =");
    assertThat(Configuration.read(desk.resolve("saved.toml")).study().parameters())
        .isEqualTo(setup.stated().parameters());
  }

  @Test
  void theExamplesWorkbookHasAFactorInEachOfSixZones() {
    Study study =
        desk.file(SharedData.root().resolve("examples/survey.xlsx"))
            .check(desk.notes)
            .orElseThrow();

    assertThat(study.parameters().names()).hasSize(10).contains("imperviousness.P-B8-1", "width");
    assertThat(desk.notes.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      shared = 0.3     | shared = 1                | line 16 | from 0
      shared = 0.3     | group = 'g'               | line 16 | Remove group
      shared = 0.3     | where = 'upstream:trunc'  | line 16 | names are trunk
      shared = 0.3     | property = 'rain'         | line 15 | [RAINGAGES]
      per_zone = true  | per_zone = 'yes'          | line 15 | true or false
      per_zone = true  | per_zone = false          | line 16 | Set per_zone
      """)
  void aMistakeInAConfigurationGetsItsLine(
      String before, String after, String line, String remedy) {
    assertThatThrownBy(() -> configuration(before, after).parameters())
        .hasMessageContainingAll(line + ":", remedy);
  }

  @Test
  void aMistakeInATableGetsItsRow() {
    assertThatThrownBy(() -> listed(Desk.table("name|lower|upper|per_zone", "width|0.5|1.5|maybe")))
        .hasMessageContainingAll("row 1", "true or false");
    assertThatThrownBy(
            () ->
                listed(
                    Desk.table(
                        "name|lower|upper|group|shared",
                        "width|0.5|1.5|g|0.1",
                        "slope|0.5|1.5|g|")))
        .hasMessageContainingAll("row 2", "the same");
  }

  @Test
  void aStepWithoutMetersRefusesAnEntryByZone() {
    Table table = Desk.table("name|lower|upper|per_zone", "width|0.5|1.5|true");

    assertThatThrownBy(() -> ParameterTable.read(table, desk.notes))
        .hasMessageContaining("Study Setup");
    assertThatThrownBy(() -> Parameters.fromTable(table)).hasMessageContaining("Study Setup");
  }
}
