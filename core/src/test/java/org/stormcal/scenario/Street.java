package org.stormcal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/**
 * A synthetic street with an overflow, and a result folder for it. Two bursts of rain fall eight
 * hours apart. A side street drains past no meter.
 */
public final class Street {
  /** Imperviousness and width. The third is the mode. */
  static final double[][] DRAWS = {{0.6, 0.7}, {0.8, 1.3}, {0.9, 1.1}, {1.1, 0.9}, {1.3, 1.2}};

  private static final String TEXT =
      """
      [OPTIONS]
      FLOW_UNITS UNITS
      FLOW_ROUTING DYNWAVE
      START_DATE 06/01/2024
      END_DATE 06/01/2024
      END_TIME 12:00:00
      REPORT_STEP 00:10:00
      WET_STEP 00:01:00
      ROUTING_STEP 10
      [REPORT]
      FLOWSTATS NO
      [RAINGAGES]
      gauge INTENSITY 0:10 1 TIMESERIES storm
      [TIMESERIES]
      storm 0:10 30 0:20 60 0:30 0 8:10 50 8:20 0
      [SUBCATCHMENTS]
      north gauge top 4 %s %s 1 0
      south gauge a_chamber_with_a_very_long_name 3 %s %s 1 0
      side gauge lane 1 %s %s 1 0
      [SUBAREAS]
      north 0.015 0.2 0.1 0.2 25 OUTLET
      south 0.015 0.2 0.1 0.2 25 OUTLET
      side 0.015 0.2 0.1 0.2 25 OUTLET
      [INFILTRATION]
      north 75 70 4 7 0
      south 75 70 4 7 0
      side 75 70 4 7 0
      [OUTFALLS]
      System 9 FREE
      river 10 FREE
      ditch 10 FREE
      [JUNCTIONS]
      top 12 1.1
      a_chamber_with_a_very_long_name 11 2
      lane 11 1
      [CONDUITS]
      trunk top a_chamber_with_a_very_long_name 200 0.013 0 0
      throttle a_chamber_with_a_very_long_name System 200 0.013 0 0
      drain lane ditch 200 0.013 0 0
      [WEIRS]
      overflow a_chamber_with_a_very_long_name river TRANSVERSE 0.5 1.8
      [XSECTIONS]
      trunk CIRCULAR 0.45 0 0 0
      throttle CIRCULAR 0.25 0 0 0
      drain CIRCULAR 0.25 0 0 0
      overflow RECT_OPEN 1 3 0 0
      [COORDINATES]
      top 8.5412345678 47.37
      a_chamber_with_a_very_long_name 8.542 47.371
      System 8.543 47.372
      river 8.544 47.371
      lane 8.545 47.373
      [VERTICES]
      trunk 8.5415 47.3708
      """;

  final Path folder;
  private final UnaryOperator<String> edit;

  /** Writes the result folder of the street as {@code edit} changes it. */
  public Street(Path folder, UnaryOperator<String> edit) throws IOException {
    this.folder = folder;
    this.edit = edit;
    Files.createDirectories(results());
    result(
        "parameters.csv",
        "name,lower,upper,where\nimperviousness,0.5,1.5,\nwidth,0.5,1.5,\"north, s*\"\n");
    result("summary.csv", "name,mode\nimperviousness,0.9\nwidth,1.1\n");
    result(
        "settings.csv",
        "name,value\nformat,3\nq: simulated,flow of link throttle in storm in june.inp\n");
    result("verdict.csv", "check,status,finding\noverall,pass,Fine.\n");
    result("calibrated.inp", text(DRAWS[2]));
    posterior(DRAWS);
    calibratedOn(90);
  }

  public Street(Path folder) throws IOException {
    this(folder, text -> text);
  }

  Path results() {
    return folder.resolve("results");
  }

  void result(String name, String text) throws IOException {
    Files.writeString(results().resolve(name), text);
  }

  void posterior(double[]... draws) throws IOException {
    result(
        "posterior.csv",
        Arrays.stream(draws)
            .map(draw -> draw[0] + "," + draw[1] + "\n")
            .collect(Collectors.joining("", "imperviousness,width\n", "")));
  }

  /** Has the calibration see ten minutes of rain, and its validation a far larger storm. */
  void calibratedOn(int intensity) throws IOException {
    result(
        "bands.csv",
        """
        event,series,time,rain,rain_unit
        calibration,q,2024-01-01T00:00:00,%d,mm/h
        calibration,q,2024-01-01T00:10:00,0,mm/h
        validation,q,2024-02-01T00:00:00,900,mm/h
        validation,q,2024-02-01T00:10:00,0,mm/h
        """
            .formatted(intensity));
  }

  /** Returns the model at a draw, made without StormCal's editor. */
  String text(double... draw) {
    return edit.apply(
            TEXT.formatted(
                50 * draw[0],
                120 * draw[1],
                40 * draw[0],
                80 * draw[1],
                60 * draw[0],
                50 * draw[1]))
        .replace(" UNITS", " LPS");
  }

  /** Writes the uncalibrated model, with pairs of a text and what replaces it. */
  public Path model(String name, String... replacements) throws IOException {
    String text = text(1, 1);
    for (int i = 0; i < replacements.length; i += 2) {
      assertThat(text).contains(replacements[i]);
      text = text.replace(replacements[i], replacements[i + 1]);
    }
    return Files.writeString(folder.resolve(name), text);
  }

  public ScenarioSettings settings(Path... models) {
    return ScenarioSettings.of(List.of(models))
        .withRunner(usual -> usual.withStore(folder.resolve("store")).withWorkers(1));
  }

  public ScenarioResult run(ScenarioSettings settings) {
    return Scenarios.run(results(), settings, Monitor.silent());
  }

  public ScenarioResult run(Path... models) {
    return run(settings(models));
  }

  /** Returns the one row with the given object and quantity, of the last model that has them. */
  static Table row(Table table, String kind, String object, String quantity) {
    Table rows =
        table.filter(
            row ->
                List.of(kind, object, quantity)
                    .equals(
                        Stream.of("kind", "object", "quantity")
                            .map(name -> table.column(name).text(row))
                            .toList()));
    assertThat(rows.rowCount()).as("rows of %s %s %s", kind, object, quantity).isPositive();
    return rows.rows(rows.rowCount() - 1);
  }

  static double cell(Table table, String kind, String object, String quantity, String column) {
    return row(table, kind, object, quantity).numbers(column)[0];
  }
}
