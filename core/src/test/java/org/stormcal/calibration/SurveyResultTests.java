package org.stormcal.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.Listener;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.design.Design;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.ObservationFormat;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** Calibrates a synthetic row of five equal zones, in which the meter on P3 reads 50% high. */
class SurveyResultTests {
  private static final int ZONES = 5;

  @TempDir static Path folder;
  private static Path model;
  private static CalibrationResult result;

  @BeforeAll
  static void calibrate() throws IOException {
    StringBuilder text =
        new StringBuilder(
            """
        [OPTIONS]
        FLOW_UNITS LPS
        FLOW_ROUTING KINWAVE
        START_DATE 06/01/2024
        END_DATE 06/01/2024
        END_TIME 02:00:01
        REPORT_STEP 00:05:00
        WET_STEP 00:01:00
        ROUTING_STEP 30
        [RAINGAGES]
        G INTENSITY 0:20 1 TIMESERIES rain
        [TIMESERIES]
        rain 0:20 10 0:40 25 1:00 5
        [OUTFALLS]
        J0 0 FREE
        """);
    for (int z = 1; z <= ZONES; z++) {
      text.append(
          """
          [SUBCATCHMENTS]
          S# G J# 2 50 100 1 0
          [SUBAREAS]
          S# 0.013 0.2 1 5 25 OUTLET
          [INFILTRATION]
          S# 80 40 4 7 0
          [JUNCTIONS]
          J# # 3
          [CONDUITS]
          P# J# J@ 100 0.013 0 0
          [XSECTIONS]
          P# CIRCULAR 1 0 0 0
          [COORDINATES]
          J# #00 50
          """
              .replace("#", "" + z)
              .replace("@", "" + (z - 1)));
    }
    model = Files.writeString(folder.resolve("row.inp"), text);
    List<Parameter> factors =
        IntStream.rangeClosed(1, ZONES)
            .mapToObj(
                z ->
                    new Parameter(
                        "area." + z,
                        0.5,
                        1.5,
                        "imperviousness",
                        "S" + z,
                        Change.SCALE,
                        Parameter.scaling("width", 0.5, 1.5).prior(),
                        new Zoning("paved", "M" + z, 0.5)))
            .toList();
    result =
        Calibration.run(
            plan(
                new Parameters(factors),
                IntStream.rangeClosed(1, ZONES).mapToObj(z -> flow("M" + z, "P" + z)).toList()),
            Monitor.silent());
  }

  private static SeriesRequest flow(String name, String link) {
    return new SeriesRequest(name, model, ObjectKind.LINK, link, "");
  }

  private static CalibrationPlan plan(Parameters parameters, List<SeriesRequest> meters) {
    RunnerSettings runner = RunnerSettings.of(meters).withStore(folder.resolve("store"));
    Table series =
        SwmmRunner.run(
                Design.of(
                    parameters, new double[][] {Vectors.filled(parameters.size(), 0.9)}, 1, 0),
                parameters.toTable(),
                runner,
                Monitor.silent())
            .series();
    Random random = new Random(1);
    List<CalibrationPlan.Observed> observed = new ArrayList<>();
    for (SeriesRequest meter : meters) {
      Table own = OpenPlan.rowsOf(meter.name(), series);
      double gain = meter.object().equals("P3") ? 1.5 : 1;
      double[] read =
          Arrays.stream(own.numbers("value"))
              .map(flow -> gain * flow * (1 + 0.03 * random.nextGaussian()))
              .toArray();
      observed.add(
          new CalibrationPlan.Observed(
              meter.name(),
              Table.of(own.column("time"), Column.ofNumbers("flow", read)),
              ObservationFormat.defaults()));
    }
    return CalibrationPlan.of("Row", parameters.toTable(), runner, observed)
        .withMethod(1, 16, Schedule.ADAPTIVE, LearnerSettings.defaults());
  }

  @Test
  void theVerdictAndTheSummaryNameTheFaultyMeter() {
    Table rows =
        result
            .verdict()
            .filter(row -> result.verdict().texts("check")[row].equals("meter_balance"));
    assertThat(rows.texts("finding")).singleElement().asString().startsWith("M3 measures");
    assertThat(rows.numbers("value")[0]).isCloseTo(0.5, within(0.05));
    assertThat(result.summary().lines().filter(line -> line.matches("M\\d .*->.*")))
        .hasSize(ZONES)
        .filteredOn(line -> line.contains("!"))
        .singleElement()
        .asString()
        .matches("M3 .* ! \\d\\d% more water .*");
    assertThat(result.summary())
        .containsPattern("zone +paved\nM1 +\\d\\.\\d\\d \\(0\\.\\d\\d\\)\n")
        .doesNotContain("sigma_e");
  }

  @Test
  void theFolderHasTheZonesAndTheMap(@TempDir Path out) {
    Listener listener = new Listener();
    result.write(out, listener);
    assertThat(listener.warnings).isEmpty();
    assertThat(out.resolve("zones.csv"))
        .content()
        .startsWith("kind,object,zone")
        .contains("link,P2,M2", "node,J4,M4", "subcatchment,S5,M5");
    assertThat(out.resolve("settings.csv")).content().contains("format,3");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("<circle class=\"ring\"", "1 of the 6 nodes are not drawn");
  }

  @Test
  void aStudyOfOnePlaceSetsAsideEarlierZonesButNotAUsersFile(@TempDir Path out) throws IOException {
    Network onePlace =
        Network.of(List.of(flow("a", "P1"), flow("b", "p1")), List.of(), Monitor.silent());
    onePlace.writeZones(
        Files.writeString(out.resolve("zones.csv"), "kind,object,zone\nlink,P1,a\n"),
        Monitor.silent());
    assertThat(out.resolve("zones.csv")).doesNotExist();
    onePlace.writeZones(
        Files.writeString(out.resolve("zones.csv"), "district,owner\n1,north\n"), Monitor.silent());
    assertThat(out.resolve("zones.csv")).content().startsWith("district");
  }

  @Test
  void seriesOfOneVariableAtOnePlaceAreOneMeterAndOnlyFlowsAreBalanced() {
    SeriesRequest depth = new SeriesRequest("level", model, ObjectKind.LINK, "P2", "depth");
    Table meters =
        Network.of(
                List.of(flow("May", "P1"), flow("June", "P1"), depth, flow("top", "P2")),
                List.of(flow("July", "P2"), flow("extra", "P4")),
                Monitor.silent())
            .meters()
            .table();
    assertThat(meters.texts("meter")).containsExactly("May", "May", "level", "top", "top", "extra");
    assertThat(meters.texts("downstream")).containsExactly("", "", "May", "May", "May", "");
    assertThat(meters.texts("outflow")).containsExactly("yes", "yes", "no", "yes", "yes", "no");
  }

  @Test
  void manyParametersWithoutZonesAreSummedUpByProperty() {
    Parameters many =
        new Parameters(
            IntStream.range(0, 13)
                .mapToObj(
                    j ->
                        new Parameter(
                            "w" + j,
                            0.5,
                            1.5,
                            "width",
                            "S" + j,
                            Change.SCALE,
                            Parameter.scaling("width", 0.5, 1.5).prior()))
                .toList());
    Table means =
        Table.of(
            Column.ofText("name", many.names().toArray(String[]::new)),
            Column.ofNumbers(
                "mean", IntStream.range(0, 13).mapToDouble(j -> 1.2 - 0.05 * j).toArray()));
    assertThat(SurveyText.others(many, means).strip().lines())
        .hasSize(2)
        .last()
        .asString()
        .matches("width \\(scale\\) +13 +w12 0.600 +w0 1.20");
  }

  @Test
  void diagnosticsThatFailBecomeWarningsAndTheTablesAreWritten(@TempDir Path out) {
    Bands sound = result.bands();
    Bands broken =
        new Bands(
            sound
                .bands()
                .with(Column.repeating("calibrated", "broken", sound.bands().rowCount()))
                .with(Column.repeating("time", "never", sound.bands().rowCount())),
            sound.scores());
    Checked checked =
        new Checked(
            result.simulations(),
            null,
            result.posterior(),
            result.verdict(),
            broken,
            CrossMatch.groupsHeader(),
            Sensitivity.header());
    CalibrationPlan plan =
        plan(Parameters.fromTable(result.parameters()), List.of(flow("M1", "P1")));
    Listener listener = new Listener();
    try (OpenPlan open = OpenPlan.of(plan, Monitor.silent())) {
      new CalibrationResult(open, checked, broken, List.of()).write(out, listener);
    }
    assertThat(listener.warnings)
        .anyMatch(text -> text.startsWith("Judging the storms failed"))
        .anyMatch(text -> text.startsWith("Drawing the report failed"));
    assertThat(Csv.read(out.resolve("posterior.csv")).rowCount())
        .isEqualTo(result.posterior().draws().rowCount());
    assertThat(out.resolve("calibrated.inp")).isNotEmptyFile();
    assertThat(out.resolve("report.html"))
        .content()
        .contains("No report", "Drawing the report failed");
  }
}
