package org.stormcal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.calibration.Inspection;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.config.ConfigurationText;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.loop.Milestones;
import org.stormcal.report.Charts;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.SeriesGrid;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.ZoneList;
import org.stormcal.swmm.Zones;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * A study that has passed every check short of a calibration.
 *
 * @param study as {@link Study#resolved} gives it
 * @param inputs every file that it was read from
 * @param warnings all that the checks have found
 * @param stated the study as the user wrote it
 */
public record StudySetup(
    Study study,
    List<Table> measurements,
    List<Path> inputs,
    Inspection inspection,
    List<String> warnings,
    Study stated) {

  /** Creates the setup of a study that was written as it is. */
  public StudySetup(
      Study study,
      List<Table> measurements,
      List<Path> inputs,
      Inspection inspection,
      List<String> warnings) {
    this(study, measurements, inputs, inspection, warnings, study);
  }

  /**
   * Reads the measurements, and runs each model once as it stands.
   *
   * @param upstream the measurements of the meters that name no file
   */
  public static StudySetup of(StudySources sources, @Nullable Table upstream, Monitor user) {
    Milestones monitor = new Milestones(user);
    Study study = sources.study(monitor);
    if (upstream != null && study.meters().stream().allMatch(meter -> meter.file() != null)) {
      throw new BadInputException(
          "Every meter names its own file, so the connected measurements would not be used. Leave observed empty for the meters that they are for, or disconnect them.");
    }
    // The command line only warns of doubts, and a configuration must do here what it does there.
    return sources.placing(
        () -> inspect(study, upstream, sources.files(study), !sources.isConfiguration(), monitor));
  }

  /** Does the same for a configuration that names all its measurements. */
  public static StudySetup of(Configuration configuration, Study study, Monitor monitor) {
    return configuration.placing(
        () -> inspect(study, null, configuration.files(), false, new Milestones(monitor)));
  }

  private static StudySetup inspect(
      Study stated,
      @Nullable Table upstream,
      List<Path> inputs,
      boolean refuseDoubts,
      Milestones monitor) {
    Study study = stated.resolved(monitor);
    List<Table> tidy = tidy(study, upstream, monitor);
    Inspection inspection = Inspection.of(study.plan(tidy), monitor);
    if (refuseDoubts && !inspection.doubts().isEmpty()) {
      throw new BadInputException(inspection.doubts().get(0));
    }
    inspection.doubts().forEach(monitor::warn);
    return new StudySetup(study, tidy, inputs, inspection, monitor.warnings(), stated);
  }

  /** Returns the zones, if there are several or the parameters ask for them. */
  public Optional<ZoneList> zones() {
    List<SeriesRequest> fitted = study.series(Meter.Use.CALIBRATION);
    boolean asked = stated.parameters().hasPerZone();
    return asked || fitted.size() > 1
        ? Optional.of(new ZoneList(Zones.ofEachModel(fitted)))
            .filter(list -> asked || list.size() > 1)
        : Optional.empty();
  }

  /** Returns the tables that {@link Charts#study} draws. */
  public List<Table> shown() {
    return List.of(
        settings(),
        inspection.meters(),
        study.parameters().toTable(),
        inspection.curves(),
        Table.of(Column.ofText("read", inspection.readings().toArray(String[]::new))),
        Table.of(Column.ofText("warning", warnings.toArray(String[]::new))));
  }

  private static List<Table> tidy(Study study, @Nullable Table upstream, Monitor monitor) {
    List<SeriesGrid> grids = StudyReview.grids(study, monitor);
    monitor.progress(0, "Reading the measurements");
    List<Table> raw =
        study.measurements(upstream == null ? null : upstream.called("the measurements table"));
    return IntStream.range(0, raw.size())
        .mapToObj(
            i ->
                Observations.tidy(
                    raw.get(i), study.meters().get(i).format(), List.of(grids.get(i)), monitor))
        .toList();
  }

  /** Returns the study for other steps, with the paths inside {@code base} relative to it. */
  public PreparedStudy prepared(Path base) {
    return PreparedStudy.of(study, measurements, inputs, base);
  }

  /**
   * Writes the study as the command line's configuration. Measurements without a file of their own
   * go into {@code NAME-calibration.csv} and {@code NAME-validation.csv} beside it.
   */
  public void write(Destination destination) {
    Path file = destination.path().toAbsolutePath();
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.toml$", "");
    if (stem.equals(String.valueOf(file.getFileName()))) {
      throw new BadInputException(
          "%s is %s. Give a name that ends in .toml.".formatted(destination.setting(), file));
    }
    destination.checkReplacing(inputs);
    Map<Path, List<Table>> written = new HashMap<>();
    List<Meter> meters = new ArrayList<>();
    for (Meter meter : study.meters()) {
      if (meter.file() == null) {
        Path csv = file.resolveSibling(stem + "-" + meter.use().label() + ".csv");
        written
            .computeIfAbsent(csv, unused -> new ArrayList<>())
            .add(measurements.get(meters.size()));
        meters.add(meter.readFrom(csv, tidyFormat(meter)));
      } else {
        meters.add(meter);
      }
    }
    written
        .keySet()
        .forEach(csv -> new Destination(destination.setting(), csv).checkReplacing(inputs));
    written.forEach((csv, parts) -> Csv.write(Table.concat(parts), csv));
    AtomicFile.write(
        file,
        ConfigurationText.of(stated.toBuilder().meters(meters).build(), file.resolveSibling("")));
  }

  /** Tidy readings are already on the model's clock, in its unit and within the window. */
  private static ObservationFormat tidyFormat(Meter meter) {
    return ObservationFormat.builder()
        .seriesColumn("series")
        .meter(meter.name())
        .decimalMark(DecimalMark.POINT)
        .modelUnit(meter.format().modelUnit())
        .build();
  }

  /** Returns the choices that a summary should show, as name and value. */
  private Table settings() {
    TableBuilder table = new TableBuilder(Table.of(Column.ofText("name"), Column.ofText("value")));
    LearnerSettings learner = study.learner();
    double holdOut = study.errors().storms().holdOut();
    int tests = study.meters(Meter.Use.VALIDATION).size();
    table.add(
        "SWMM runs",
        learner == null
            ? "thousands, without an emulator"
            : study.budget()
                + (study.mostRuns() > study.budget() ? ", or up to " + study.mostRuns() : "")
                + ", and "
                + CheckDesign.size(study.checkDraws())
                + " for the check");
    table.add(
        "Validation",
        tests > 0
            ? tests + " series"
            : holdOut > 0
                ? "the latest " + Math.round(100 * holdOut) + "% of the storms"
                : "none, so prediction will be untested");
    table.add("Seed", study.seed());
    zones()
        .ifPresent(
            list -> list.phrases().forEach((name, phrase) -> table.add("Zone " + name, phrase)));
    return table.build();
  }
}
