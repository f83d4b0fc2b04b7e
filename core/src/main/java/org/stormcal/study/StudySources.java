package org.stormcal.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.ZoneProposal;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * The places that a study can come from. Its meters and its parameters each come from the first
 * that has them: a table, a file, the form. A TOML file also has all the settings.
 *
 * @param file a TOML file, or a workbook with the sheets "meters" and "parameters"
 * @param parameterFile a table of parameters, as delimited text or a workbook
 */
public record StudySources(
    StudyForm form,
    @Nullable Path file,
    @Nullable Path parameterFile,
    @Nullable Table meterTable,
    @Nullable Table parameterTable) {
  /** Matches the names of study files that are workbooks, in Java and in JavaScript. */
  public static final String WORKBOOK = ".*\\.[xX][lL][sS][xXmM]?[\"\\s]*";

  /** Returns the usual parameters that have an effect in a model. */
  public static Parameters proposed(Path model) {
    List<Parameter> proposal = ModelOutline.read(model).parameters();
    if (proposal.isEmpty()) {
      throw new BadInputException(
          model + ": none of the usual parameters changes this model. List those to calibrate.");
    }
    return new Parameters(proposal);
  }

  private Parameters proposed(Path model, List<Meter> meters) {
    Parameters usual = proposed(model);
    List<SeriesRequest> fitted =
        meters.stream()
            .filter(meter -> meter.use() == Meter.Use.CALIBRATION)
            .map(Meter::series)
            .toList();
    return form.proposesByZone() ? new Parameters(ZoneProposal.of(usual.list(), fitted)) : usual;
  }

  /**
   * Checks all that needs neither SWMM nor measurements nor the tables' rows.
   *
   * @return the resolved study, unless it depends on those rows
   */
  public Optional<Study> check(Monitor monitor) {
    if (meterTable == null && parameterTable == null) {
      Study study = study(monitor);
      return Optional.of(
          placing(
              () -> {
                Study resolved = study.resolved(monitor);
                StudyReview.grids(resolved, monitor);
                return resolved;
              }));
    }
    form.settings();
    if (parameterTable != null) {
      ParameterTable.checkHeader(parameterTable);
    }
    if (meterTable != null) {
      MeterTable.checkHeader(meterTable);
    } else if (file == null) {
      StudyReview.grids(form.meters(monitor));
    }
    return Optional.empty();
  }

  /** Puts the study together. */
  public Study study(Monitor monitor) {
    Optional<Study> configured = configuration().map(Configuration::study);
    Optional<MeterTable> table = meters(monitor);
    if (table.isPresent() && configured.isEmpty() && form.hasValidationSeries()) {
      throw new BadInputException(
          "The meters come from a table, so the validation's must too. Add rows whose use is validation, and choose no validation in the dialog.");
    }
    List<Meter> meters =
        table
            .map(MeterTable::meters)
            .or(() -> configured.map(Study::meters))
            .orElseGet(() -> form.meters(monitor));
    Path model =
        meters.stream().min(Comparator.comparing(Meter::use)).orElseThrow().series().model();
    Study study =
        configured
            .map(Study::toBuilder)
            .orElseGet(
                () ->
                    form.settings()
                        .title(String.valueOf((file == null ? model : file).getFileName())))
            .meters(meters)
            .parameters(parameters(configured, monitor).orElseGet(() -> proposed(model, meters)))
            .build();
    refuseMixingWithExample(study);
    configured.ifPresent(unused -> warnOfUnusedSettings(study, monitor));
    return table
        .map(rows -> study.toBuilder().errors(rows.weighted(study.errors())).build())
        .orElse(study);
  }

  /** The example's names and dates may fit the user's by chance, so nothing else would notice. */
  private void refuseMixingWithExample(Study study) {
    Path example = form.exampleFolder().toAbsolutePath().normalize();
    List<Path> own =
        study.files().stream()
            .filter(path -> !path.toAbsolutePath().normalize().startsWith(example))
            .toList();
    study.files().stream()
        .filter(path -> !own.isEmpty() && !own.contains(path))
        .findFirst()
        .ifPresent(
            left -> {
              throw new BadInputException(
                  "%s belongs to the template's example, and %s does not. Put your own file in its place, or leave that meter or validation out."
                      .formatted(left, own.get(0)));
            });
  }

  private Optional<MeterTable> meters(Monitor monitor) {
    if (meterTable != null) {
      return Optional.of(new MeterTable(meterTable, form::resolve, monitor));
    }
    return workbook()
        .map(book -> new MeterTable(sheet(book, "meters"), cell -> beside(book, cell), monitor));
  }

  private Optional<Parameters> parameters(Optional<Study> configured, Monitor monitor) {
    Table table =
        parameterTable != null
            ? parameterTable
            : parameterFile == null ? null : Csv.read(parameterFile);
    if (table != null) {
      return Optional.of(
          ParameterTable.ofSwmm(table, monitor).orElseThrow(() -> ParameterTable.empty(table)));
    }
    return file == null
        ? form.parameters()
        : configured
            .map(Study::parameters)
            .or(
                () ->
                    ParameterTable.ofSwmm(sheet(workbook().orElseThrow(), "parameters"), monitor));
  }

  private static Table sheet(Path workbook, String name) {
    try {
      return Csv.read(workbook, name);
    } catch (BadInputException fault) {
      // The reader's remedy is a setting that a study's workbook does not have.
      throw new BadInputException(
          String.valueOf(fault.getMessage())
              .replace(
                  "Set sheet to one of:",
                  "A study's workbook needs the sheets meters and parameters. This one has:"),
          fault);
    }
  }

  private static Path beside(Path workbook, String cell) {
    try {
      return workbook.resolveSibling(cell.replaceFirst("^\"(.*)\"$", "$1").replace('\\', '/'));
    } catch (InvalidPathException fault) {
      throw new BadInputException(
          "\"%s\" is no path (%s). Correct it.".formatted(cell, fault.getReason()), fault);
    }
  }

  /** In batch, these three are easily given beside a TOML file. */
  private void warnOfUnusedSettings(Study study, Monitor monitor) {
    Study typed = form.settings().errors(study.errors()).meters(study.meters()).build();
    Study usual = Study.builder().meters(study.meters()).build();
    warnIfUnused("runs", typed.budget(), usual.budget(), study.budget(), monitor);
    warnIfUnused("max_runs", typed.mostRuns(), usual.mostRuns(), study.mostRuns(), monitor);
    warnIfUnused("seed", typed.seed(), usual.seed(), study.seed(), monitor);
  }

  private void warnIfUnused(String key, long typed, long usual, long used, Monitor monitor) {
    if (typed != usual && typed != used) {
      monitor.warn(
          "%s has all the settings, so the node's %s = %d is not used. Set it in that file."
              .formatted(file, key, typed));
    }
  }

  private Optional<Path> workbook() {
    return Optional.ofNullable(file).filter(path -> path.toString().matches(WORKBOOK));
  }

  private Optional<Configuration> configuration() {
    return isConfiguration()
        ? Optional.ofNullable(file).map(Configuration::read)
        : Optional.empty();
  }

  boolean isConfiguration() {
    return file != null && workbook().isEmpty();
  }

  /** Does work whose refusals get the line of a TOML file that is behind them. */
  <T> T placing(Supplier<T> work) {
    return configuration().map(toml -> toml.placing(work)).orElseGet(work);
  }

  /** Returns every file that the study is read from. */
  List<Path> files(Study study) {
    return Stream.concat(
            Stream.of(file, parameterFile).filter(Objects::nonNull), study.files().stream())
        .toList();
  }
}
