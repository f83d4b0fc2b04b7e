package org.stormcal.calibration;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.Meters;
import org.stormcal.run.EarlierResults;
import org.stormcal.swmm.Geometry;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.Zones;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import org.stormcal.task.Optionally;

/**
 * A study's meters on the network of its first model, as plain tables.
 *
 * @param zones the zone of each object; without rows unless meters stand at several places
 * @param shapes the points of each object, with its zone; without rows unless this is a survey
 */
record Network(Meters meters, Table zones, Table shapes) {
  /** The first line of {@code zones.csv}. */
  private static final List<String> ZONE_COLUMNS = List.of("kind", "object", "zone");

  private static final Network UNKNOWN = new Network(Meters.unknown(), Table.of(), Table.of());

  static Network of(CalibrationPlan plan, Monitor monitor) {
    List<SeriesRequest> validated =
        plan.validations().stream().map(CalibrationPlan.Validation::series).toList();
    return Optionally.run(
        "Finding the meters' zones",
        () -> of(plan.runner().series(), validated, monitor),
        () -> UNKNOWN,
        monitor);
  }

  static Network of(List<SeriesRequest> fitted, List<SeriesRequest> validated, Monitor monitor) {
    List<SeriesRequest> all = Stream.concat(fitted.stream(), validated.stream()).toList();
    if (all.size() == 1) {
      return UNKNOWN;
    }
    Model model = Model.read(fitted.get(0).model());
    Zones zones = Zones.of(model, fitted);
    TableBuilder table = new TableBuilder(Meters.header());
    for (int i = 0; i < all.size(); i++) {
      SeriesRequest series = all.get(i);
      SeriesRequest first = firstAlike(series, all);
      Optional<Zones.Zone> zone =
          zones.zones().stream()
              .filter(one -> fitted.contains(first) && one.series().contains(first.name()))
              .findFirst();
      table.add(
          i < fitted.size() ? Bands.CALIBRATION : Bands.VALIDATION,
          series.name(),
          first.name(),
          series.model().toString(),
          series.kind().label(),
          series.object(),
          zone.map(Zones.Zone::name).orElse(""),
          zone.map(Zones.Zone::downstream).orElse(""),
          zone.flatMap(one -> outflow(one, fitted)).filter(first::equals).isPresent()
              ? "yes"
              : "no");
    }
    Meters meters = new Meters(table.build());
    return new Network(
        meters,
        zones.zones().size() < 2 ? Table.of() : zoned(objects(model), zones),
        !meters.isSurvey(meters.table())
            ? Table.of()
            : Optionally.run(
                "Reading the model's coordinates",
                () -> zoned(Geometry.of(model), zones),
                Table::of,
                monitor));
  }

  /** Returns the first series of the same variable at the same place, which names their meter. */
  private static SeriesRequest firstAlike(SeriesRequest series, List<SeriesRequest> all) {
    return all.stream()
        .filter(
            one ->
                one.kind() == series.kind()
                    && one.object().equalsIgnoreCase(series.object())
                    && one.variableOrFlow().equalsIgnoreCase(series.variableOrFlow()))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the first series that measures all the water which a zone passes on. */
  private static Optional<SeriesRequest> outflow(Zones.Zone zone, List<SeriesRequest> fitted) {
    return fitted.stream()
        .filter(one -> zone.series().contains(one.name()) && !zone.diverted().contains(one.name()))
        .filter(one -> one.variableOrFlow().matches("(?i)(reverse.)?flow|(total.)?inflow|runoff"))
        .findFirst();
  }

  private static Table objects(Model model) {
    ModelOutline outline = ModelOutline.read(model.path());
    TableBuilder table = new TableBuilder(Table.of(Column.ofText("kind"), Column.ofText("object")));
    for (ObjectKind kind : ObjectKind.values()) {
      outline.names(kind).forEach(name -> table.add(kind.label(), name));
    }
    return table.build();
  }

  /** Adds the zone to a table of objects. It is empty for those that drain past no meter. */
  private static Table zoned(Table objects, Zones zones) {
    String[] kinds = objects.texts("kind");
    String[] names = objects.texts("object");
    return objects.with(
        Column.ofText(
            "zone",
            IntStream.range(0, names.length)
                .mapToObj(
                    row ->
                        zones
                            .zoneOf(
                                ObjectKind.valueOf(kinds[row].toUpperCase(Locale.ROOT)), names[row])
                            .orElse(""))
                .toArray(String[]::new)));
  }

  /** Writes the zones, or sets aside those of an earlier calibration. */
  void writeZones(Path file, Monitor monitor) {
    if (zones.rowCount() > 0) {
      Csv.write(zones, file);
    } else if (holdsZones(file)) {
      EarlierResults.setAside(List.of(file), monitor);
    }
  }

  /** A file of that name may be the user's own, from before results had one. */
  private static boolean holdsZones(Path file) {
    try {
      return Files.isRegularFile(file) && Csv.read(file).names().equals(ZONE_COLUMNS);
    } catch (BadInputException notATable) {
      return false;
    }
  }
}
