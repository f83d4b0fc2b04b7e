package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.SharedData;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Other people's models. The reference values are those of EPA SWMM 5.2.4. */
class RealModelsTests {
  private static final double[] FACTORS = {0.8, 1.3, 0.7, 1.2, 0.9, 0.6, 1.4, 1.1};
  @TempDir Path store;

  private Simulations run(
      Path model, ObjectKind kind, String object, double[] point, Monitor monitor) {
    RunnerSettings settings =
        RunnerSettings.of(List.of(new SeriesRequest("q", model, kind, object, "")))
            .withStore(store)
            .withWorkers(1);
    Table design = Table.of(Parameters.paper().columns(new double[][] {point}));
    return SwmmRunner.run(design, Parameters.paper().toTable(), settings, monitor);
  }

  @Test
  void everyIndexedModelGivesItsAnswer() throws IOException {
    Path index = SharedData.require("models/index.tsv");
    List<String> lines = Files.readAllLines(index);
    assertThat(lines).hasSizeGreaterThan(10);
    SoftAssertions softly = new SoftAssertions();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Path model = index.resolveSibling(cells[0]);
      ObjectKind kind = ObjectKind.valueOf(cells[1].toUpperCase(Locale.ROOT));
      Simulations result = run(model, kind, cells[2], FACTORS, Monitor.silent());
      var flow = Arrays.stream(result.series().numbers("value")).summaryStatistics();
      softly.assertThat(result.runs().texts("message")).as(cells[0]).containsExactly("");
      softly.assertThat(flow.getCount()).as(cells[0]).isEqualTo(Long.parseLong(cells[3]));
      softly
          .assertThat(flow.getMax())
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[4]), withinPercentage(0.5));
      softly
          .assertThat(flow.getAverage())
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[5]), withinPercentage(0.5));
      ModelOutline outline = ModelOutline.read(model);
      softly.assertThat(outline.names(kind)).contains(cells[2]);
      softly.assertThat(outline.names(outline.outletKind())).contains(outline.outlet());
      softly.assertThat(outline.parameters()).as(cells[0]).isNotEmpty();
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @CsvSource({"fine, 994.6", "medium, 906.7"})
  void bogotaPeaksAsInTheReference(String name, double peak) {
    Path model = SharedData.require("catchments/bogota/" + name + "-storm.inp");
    Table series =
        run(model, ObjectKind.LINK, "L8", new double[] {1, 1, 1, 1, 1, 1, 1, 1}, Monitor.silent())
            .series();
    assertThat(Arrays.stream(series.numbers("value")).max().orElseThrow())
        .isCloseTo(peak, within(0.5));
    assertThat(series.texts("time"))
        .startsWith("2007-10-08T11:01:00")
        .endsWith("2007-10-08T15:00:00");
    assertThat(series.properties())
        .containsEntry("unit.q", "L/s")
        .containsEntry("rain_unit.q", "mm/h");
  }

  @ParameterizedTest
  @CsvSource({
    "epa_lid_model/LID_Model.inp, ERROR 205.* line \\d+",
    "cp1252_german/33_Subs_SI.inp, ERROR 235.* line \\d+.*Haus1",
    "unal_use_hotstart/UNAL_SWMM.inp, ERROR 331.*G:.My Drive.*Line \\d+",
    "infoworks_export/usgsTest.inp, ERROR 209.* line \\d+"
  })
  void aRejectedModelShowsSwmmsErrorAndTheLine(String file, String expected) {
    Path model = SharedData.require("models/" + file);
    ModelOutline outline = ModelOutline.read(model);
    assertThatThrownBy(
            () -> run(model, outline.outletKind(), outline.outlet(), FACTORS, Monitor.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(model.toString())
        .hasMessageFindingMatch(expected);
  }

  @Test
  void aFileOnSomeoneElsesDriveIsTakenFromBesideTheModel() {
    Path model = SharedData.require("models/nancy_run/Cyber_NancyRun_1min.inp");
    Notes notes = new Notes();
    double[] flow = run(model, ObjectKind.LINK, "O1", FACTORS, notes).series().numbers("value");
    assertThat(Arrays.stream(flow).max().orElseThrow()).isCloseTo(1.9979, withinPercentage(0.5));
    assertThat(notes.warnings).anyMatch(warning -> warning.contains("storm.txt is used"));
  }
}
