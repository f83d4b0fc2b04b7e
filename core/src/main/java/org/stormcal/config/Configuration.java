package org.stormcal.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.RunnerSettings;
import org.stormcal.storm.Tolerances;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.ZoneFactors;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** A checked configuration file. Every refusal names the file, the line and the remedy. */
public final class Configuration {
  /** What the sampler asks for the series: an emulator of some kind, or SWMM itself. */
  public enum Emulation {
    AUTO,
    MECHANISTIC,
    GP,
    NONE
  }

  private final Path file;
  private final Keys top;
  private final List<SeriesKeys> series;
  private final List<SeriesKeys> validations;
  private final Parameters parameters;
  private final RunnerSettings runner;
  private final ErrorSettings errors;
  private final SamplerSettings sampler;
  private final Keys design;
  private final Keys check;
  private final Keys output;

  private Configuration(Path file, Keys top) {
    this.file = file;
    this.top = top;
    design = top.table("design");
    check = top.table("check");
    output = top.table("output");
    series = series(top.tables("series"));
    if (series.isEmpty()) {
      throw top.fault(
          "",
          "there is no [[series]]. Add one with model, link and observed; \"stormcal init MODEL.inp\" prints a start.");
    }
    validations = series(top.tables("validation"));
    parameters = parameters(top.tables("parameter"));
    List<SeriesRequest> requests = series.stream().map(SeriesKeys::request).toList();
    runner =
        top.table("runner")
            .read(keys -> SettingsKeys.runner(keys, requests))
            .withSlurm(top.has("slurm") ? top.table("slurm").read(SettingsKeys::slurm) : null);
    Tolerances tolerances = top.table("tolerances").read(SettingsKeys::tolerances);
    errors =
        errors(top.table("error"), series)
            .withStorms(top.table("storms").read(keys -> SettingsKeys.storms(keys, tolerances)));
    sampler = top.table("sampler").read(SettingsKeys::sampler);
  }

  /** Reads a configuration, but none of the files that it names. */
  public static Configuration read(Path file) {
    return new Configuration(file, TomlFile.read(file));
  }

  /** Reads a configuration as if it were the text of a file. */
  public static Configuration parse(String text, Path file) {
    return new Configuration(file, TomlFile.read(text, file));
  }

  private static List<SeriesKeys> series(List<Keys> tables) {
    Set<String> names = new HashSet<>();
    return tables.stream().map(keys -> SeriesKeys.of(keys, names)).toList();
  }

  private static Parameters parameters(List<Keys> tables) {
    Parameters all = Parameters.paper();
    List<Parameter> list = new ArrayList<>();
    for (Keys keys : tables) {
      list.add(keys.read(SettingsKeys::parameter));
      all = keys.read(unused -> new Parameters(list));
    }
    return all;
  }

  private static ErrorSettings errors(Keys shared, List<SeriesKeys> series) {
    ErrorSettings errors = shared.read(SettingsKeys::errors);
    for (SeriesKeys one : series) {
      if (one.keys().has("error") || one.keys().has("weight")) {
        ErrorSettings own = one.keys().table("error").read(SettingsKeys::errors);
        errors =
            errors.withSeries(
                one.request().name(),
                one.keys().read(keys -> own.withWeight(keys.number("weight", own.weight()))));
      }
    }
    return errors;
  }

  public Table parameters() {
    return parameters(Monitor.silent());
  }

  /** Returns the parameters, with each zone's factors, for which it reads the models. */
  public Table parameters(Monitor monitor) {
    return placing(() -> ZoneFactors.expand(parameters, runner.series(), monitor)).toTable();
  }

  /** Returns the calibration's series, and how to run SWMM. */
  public RunnerSettings runner() {
    return runner;
  }

  /** Returns this file, and the models and measurements that it names. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(file));
    for (SeriesKeys one : allSeries()) {
      files.add(one.request().model());
      if (one.keys().has("observed")) {
        files.add(one.keys().path("observed"));
      }
    }
    return files;
  }

  private List<SeriesKeys> allSeries() {
    return Stream.concat(series.stream(), validations.stream()).toList();
  }

  /** Returns the learner's settings for a kind of emulation; null for NONE. */
  public @Nullable LearnerSettings learner(Emulation emulation) {
    double usual = LearnerSettings.defaults().correlationLength();
    return emulation == Emulation.NONE
        ? null
        : top.read(
            keys ->
                new LearnerSettings(
                    EmulatorKind.valueOf(emulation.name()),
                    keys.number("correlation_length", usual)));
  }

  /** Reads the measurements, and returns the calibration. */
  public CalibrationPlan plan() {
    Study study = measuredStudy();
    return placing(() -> study.resolved(Monitor.silent())).plan();
  }

  /** Returns the study, and refuses a series without its file of measurements. */
  public Study measuredStudy() {
    allSeries().forEach(SeriesKeys::observed);
    return study();
  }

  /** Returns the study. A series may lack its measurements. */
  public Study study() {
    List<Meter> meters =
        new ArrayList<>(series.stream().map(one -> one.meter(Meter.Use.CALIBRATION)).toList());
    Study usual =
        Study.builder()
            .title(String.valueOf(file.getFileName()))
            .meters(meters)
            .parameters(parameters)
            .runner(unused -> runner)
            .errors(errors)
            .sampler(sampler)
            .learner(learner(top.choice("emulator", Emulation.AUTO)))
            .build();
    // The study checks its parts together, so it gets them one table at a time, to find the line.
    Study designed =
        design.read(
            keys ->
                (keys.has("runs")
                        ? usual.toBuilder().budget(keys.whole("runs", 0))
                        : usual.toBuilder())
                    .seed(top.wholeLong("seed", usual.seed()))
                    .schedule(keys.choice("schedule", usual.schedule()))
                    .build());
    Study checked =
        check.read(
            keys ->
                designed.toBuilder()
                    .checkDraws(keys.whole("draws", usual.checkDraws()))
                    .mostRuns(keys.whole("max_runs", usual.mostRuns()))
                    .build());
    Study whole =
        output.read(
            keys ->
                checked.toBuilder()
                    .ensembleModels(keys.whole("ensemble", usual.ensembleModels()))
                    .build());
    for (SeriesKeys one : validations) {
      meters.add(
          one.keys()
              .read(keys -> validating(whole, new SeriesKeys(keys, one.request(), one.format()))));
    }
    return whole.toBuilder().meters(meters).build();
  }

  /** Returns a validation's meter, if the study can take it. */
  private static Meter validating(Study study, SeriesKeys keys) {
    Meter meter = keys.meter(Meter.Use.VALIDATION);
    study.toBuilder()
        .meters(Stream.concat(study.meters().stream(), Stream.of(meter)).toList())
        .build();
    return meter;
  }

  /**
   * Does work that this configuration describes. A fault that only the work finds, such as an
   * unknown link, gets the line that asked for it.
   */
  public <T> T placing(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException fault) {
      String message = String.valueOf(fault.getMessage());
      String place = top.isPlaced(message) ? "" : placeOf(message);
      throw place.isEmpty() ? fault : new BadInputException(place + ": " + message, fault);
    }
  }

  private String placeOf(String message) {
    String lower = message.toLowerCase(Locale.ROOT);
    for (Keys keys : top.tables("parameter")) {
      String subject = "parameter \"" + keys.text("name", "").toLowerCase(Locale.ROOT);
      boolean perZone = keys.flag("per_zone", false);
      if (lower.startsWith(subject + '"') || (perZone && lower.startsWith(subject + '.'))) {
        return keys.place(
            message.contains("matches nothing")
                ? "where"
                : perZone && message.contains("per_zone")
                    ? "per_zone"
                    : keys.has("property") && !message.contains("bounds") ? "property" : "name");
      }
    }
    if (message.startsWith("hold_out ")) {
      return top.table("storms").place("hold_out");
    }
    if (runner.executable() != null && message.startsWith(runner.executable() + " ")) {
      return top.table("runner").place("executable");
    }
    for (SeriesKeys one : allSeries()) {
      String key = one.keyBehind(message);
      if (!key.isEmpty()) {
        return one.keys().place(key);
      }
    }
    return "";
  }
}
