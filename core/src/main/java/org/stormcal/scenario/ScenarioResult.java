package org.stormcal.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stormcal.report.Digits;
import org.stormcal.report.GeoJson;
import org.stormcal.report.ScenarioData;
import org.stormcal.report.ScenarioFindings;
import org.stormcal.report.ScenarioReport;
import org.stormcal.swmm.Geometry;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.Transfer;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;

/** The outcome of a scenario, and the files that it leaves. */
public final class ScenarioResult {
  /** The version of the folder's layout, which its settings state. */
  private static final int FORMAT = 1;

  private static final List<String> TABLES =
      List.of(
          "risk.csv",
          "totals.csv",
          "differences.csv",
          "bands.csv",
          "caveats.csv",
          "objects.csv",
          "runs.csv",
          "settings.csv");

  private final ScenarioData data;
  private final Table objects;
  private final Table runs;
  private final Table coordinates;
  private final String crs;
  private final int executed;

  ScenarioResult(
      ResultFolder folder,
      ScenarioSettings settings,
      List<CaseRuns> ensembles,
      int[] rows,
      Table caveats,
      int executed) {
    List<Case> cases = ensembles.stream().map(one -> one.scenario).toList();
    boolean metered = !folder.meters().isEmpty();
    data =
        new ScenarioData(
            RiskTables.risk(ensembles, settings.thresholds()),
            RiskTables.totals(ensembles),
            Differences.of(ensembles),
            RiskTables.bands(ensembles),
            caveats,
            shapes(cases, Geometry::of, metered),
            used(folder, settings, cases, rows.length));
    coordinates = shapes(cases, Geometry::asWritten, metered);
    objects = shifts(cases);
    runs = RiskTables.runs(ensembles, rows);
    crs = settings.crs();
    this.executed = executed;
  }

  /** Returns the points of all models' nodes, links and areas, with how each lies to the meters. */
  private static Table shapes(List<Case> cases, Function<Model, Table> geometry, boolean metered) {
    List<Table> parts = new ArrayList<>();
    for (Case one : cases) {
      Table points = geometry.apply(one.model());
      String[] kinds = points.texts("kind");
      String[] names = points.texts("object");
      String[] metering = new String[names.length];
      for (int row = 0; row < names.length; row++) {
        boolean same =
            row > 0 && names[row].equals(names[row - 1]) && kinds[row].equals(kinds[row - 1]);
        metering[row] =
            same
                ? metering[row - 1]
                : !metered
                    ? ""
                    : one.metering()
                        .of(ObjectKind.valueOf(kinds[row].toUpperCase(Locale.ROOT)), names[row]);
      }
      parts.add(
          points
              .with(Column.repeating("model", one.name(), names.length))
              .with(Column.ofText("metering", metering)));
    }
    return Table.concat(parts);
  }

  private static Table shifts(List<Case> cases) {
    TableBuilder table =
        new TableBuilder(
            Table.of(
                Stream.of("model", "parameter", "change", "object").map(Column::ofText).toList()));
    for (Case one : cases) {
      for (Transfer.Shift shift : one.transfer().shifts()) {
        shift
            .lost()
            .forEach(name -> table.add(one.name(), shift.parameter(), "no longer found", name));
        shift
            .gained()
            .forEach(name -> table.add(one.name(), shift.parameter(), "newly taken in", name));
      }
    }
    return table.build();
  }

  private static Table used(
      ResultFolder folder, ScenarioSettings settings, List<Case> cases, int draws) {
    TableBuilder table = new TableBuilder(Table.of(Column.ofText("name"), Column.ofText("value")));
    table.add("scenario format", FORMAT);
    table.add("calibration", folder.path.toAbsolutePath().normalize().getFileName());
    cases.forEach(one -> table.add("model", one.name()));
    table.add("draws", draws);
    table.add("dry_hours", Digits.significant(folder.dryHours(), 6));
    settings
        .thresholds()
        .forEach(
            one -> table.add("threshold " + one.subject(), Digits.significant(one.value(), 12)));
    return table.build();
  }

  /** Refuses a folder that cannot be written, or in which a result would replace an input. */
  public static void checkFolder(Destination folder, List<Path> inputs) {
    if (Files.exists(folder.path().resolve("posterior.csv"))
        || Files.exists(folder.path().resolve("series.csv"))) {
      throw new BadInputException(
          "%s %s holds the results of a calibration or a design, some of which would be overwritten. Choose another folder, such as %s."
              .formatted(folder.setting(), folder.path(), folder.path().resolve("scenario")));
    }
    folder.checkFolder(
        name -> TABLES.contains(name) || name.equals("report.html") || name.equals("risk.geojson"),
        inputs);
  }

  /** Returns the columns of risk, differences, bands, caveats and runs, without rows. */
  public static List<Table> headers() {
    return List.of(
        RiskTables.header(),
        Differences.header(),
        RiskTables.bandsHeader(),
        Caveats.header(),
        RiskTables.runsHeader());
  }

  /** Returns the range of each quantity of each object, and its chance of passing a threshold. */
  public Table risk() {
    return data.risk();
  }

  /** Returns the same of the flood volume of all nodes, and of the volume of all outfalls. */
  public Table totals() {
    return data.totals();
  }

  /** Returns each further model's differences from the first. */
  public Table differences() {
    return data.differences();
  }

  public Table bands() {
    return data.bands();
  }

  /** Returns what the ranges hold and what they do not. */
  public Table caveats() {
    return data.caveats();
  }

  /** Returns the caveats that are warnings, each with the models that it concerns. */
  public List<String> warnings() {
    return ScenarioFindings.caveats(data, "warn");
  }

  public Table runs() {
    return runs;
  }

  /** Returns how many simulations SWMM executed. The rest came from the run store. */
  public int executed() {
    return executed;
  }

  /** Returns the report, which is one HTML page. */
  public String report() {
    return ScenarioReport.html(data);
  }

  /** Returns the findings and the caveats in a few lines of text. */
  public String summary() {
    return ScenarioFindings.text(data)
        + "\nSWMM ran %d times, and %d results came from the store.\n"
            .formatted(executed, runs.rowCount() - executed);
  }

  /** Writes the tables, the GeoJSON and the report. */
  public void write(Path folder) {
    List<Table> tables =
        List.of(
            risk(), totals(), differences(), bands(), caveats(), objects, runs, data.settings());
    for (int i = 0; i < tables.size(); i++) {
      Csv.write(tables.get(i), folder.resolve(TABLES.get(i)));
    }
    GeoJson.write(risk(), coordinates, crs, folder.resolve("risk.geojson"));
    AtomicFile.write(folder.resolve("report.html"), report());
  }
}
