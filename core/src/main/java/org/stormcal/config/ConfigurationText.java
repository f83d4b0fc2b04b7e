package org.stormcal.config;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Zoning;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SlurmSettings;
import org.stormcal.series.ObservationFormat;
import org.stormcal.storm.StormSettings;
import org.stormcal.storm.Tolerances;
import org.stormcal.swmm.SeriesRequest;
import org.tomlj.Toml;

/** Writes a study as a configuration that reads back as the same study. Defaults are left out. */
public final class ConfigurationText {
  private final StringBuilder text = new StringBuilder();
  private final Path folder;
  private String heading = "";

  private ConfigurationText(Path folder) {
    this.folder = folder;
  }

  /**
   * Returns the text of a file in a folder. Paths inside that are relative, and others absolute.
   */
  public static String of(Study study, Path folder) {
    ConfigurationText out = new ConfigurationText(folder);
    Study usual = Study.builder().meters(study.meters()).build();
    out.put("seed", study.seed());
    out.learner(study.learner());
    study.meters().forEach(meter -> out.meter(meter, study.errors()));
    study.parameters().list().forEach(out::parameter);
    out.table("[design]")
        .unless(null, "runs", study.statesBudget() ? study.budget() : null)
        .unless(usual.schedule(), "schedule", study.schedule());
    out.table("[error]").errors(study.errors());
    out.storms(study.errors().storms());
    out.sampler(study.sampler());
    out.table("[check]")
        .unless(usual.checkDraws(), "draws", study.checkDraws())
        .unless(usual.mostRuns(), "max_runs", study.mostRuns());
    out.table("[output]").unless(usual.ensembleModels(), "ensemble", study.ensembleModels());
    out.runner(study.runner());
    return out.text.toString();
  }

  private void learner(@Nullable LearnerSettings learner) {
    if (learner == null) {
      put("emulator", Configuration.Emulation.NONE);
    } else {
      changed(learner, LearnerSettings.defaults())
          .put("emulator", LearnerSettings::kind)
          .put("correlation_length", LearnerSettings::correlationLength);
    }
  }

  private void meter(Meter meter, ErrorSettings errors) {
    boolean fitted = meter.use() == Meter.Use.CALIBRATION;
    SeriesRequest series = meter.series();
    table(fitted ? "[[series]]" : "[[validation]]")
        .put("name", series.name())
        .put("model", series.model())
        .put(series.kind().label(), series.object())
        .unless("", "variable", series.variable())
        .unless(null, "observed", meter.file());
    changed(meter.format(), ObservationFormat.builder().meter(series.object()).build())
        .put("time_column", ObservationFormat::timeColumn)
        .put("date_column", ObservationFormat::dateColumn)
        .put("value_column", ObservationFormat::valueColumn)
        .put("series_column", ObservationFormat::seriesColumn)
        .put("meter", ObservationFormat::meter)
        .put("sheet", ObservationFormat::sheet)
        .put("date_order", ObservationFormat::dateOrder)
        .put("decimal_mark", ObservationFormat::decimalMark)
        .put("unit", ObservationFormat::unit)
        .put("model_unit", ObservationFormat::modelUnit)
        .put("utc_offset", ObservationFormat::utcOffset)
        .put("time_zone", ObservationFormat::timeZone)
        .put("meter_time_zone", ObservationFormat::meterTimeZone)
        .put("bad_flags", ObservationFormat::badFlags)
        .put("clock_shift_minutes", ObservationFormat::clockShiftMinutes)
        .put("start", ObservationFormat::start)
        .put("missing", ObservationFormat::missing)
        .put("repeats", ObservationFormat::repeats)
        .put("from", ObservationFormat::from)
        .put("to", ObservationFormat::to)
        .put(
            "exclude",
            format ->
                format.exclude().stream().map(left -> List.of(left.from(), left.to())).toList());
    if (fitted) {
      ErrorSettings own = errors.bySeries().getOrDefault(series.name(), ErrorSettings.defaults());
      unless(Double.NaN, "weight", Double.isNaN(own.weight()) ? errors.weight() : own.weight());
      table("[series.error]").errors(own);
    } else {
      unless("", "errors_of", meter.errorsOf());
    }
  }

  private void parameter(Parameter parameter) {
    String name = parameter.name();
    table("[[parameter]]")
        .put("name", name)
        .put("lower", parameter.lower())
        .put("upper", parameter.upper())
        .unless(name, "property", parameter.property())
        .unless("", "where", parameter.where())
        .unless(Change.SCALE.label(), "change", parameter.change().label());
    unless(
        Parameter.of(
                name, parameter.lower(), parameter.upper(), "", "", parameter.change().label(), "")
            .prior()
            .toString(),
        "prior",
        parameter.prior().toString());
    Zoning zoning = parameter.zoning();
    if (zoning != null) {
      (parameter.isPerZone()
              ? put("per_zone", true)
              : put("group", zoning.group()).put("zone", zoning.zone()))
          .put("shared", zoning.shared());
    }
  }

  private void errors(ErrorSettings errors) {
    changed(errors, ErrorSettings.defaults())
        .put("model", ErrorSettings::model)
        .put("lambda", ErrorSettings::lambda)
        .put("shift", ErrorSettings::shift)
        .put("tau_minutes", ErrorSettings::tauMinutes)
        .put("noise_variance.mean", ErrorSettings::noiseMean)
        .put("noise_variance.sd", ErrorSettings::noiseSd)
        .put("bias_variance.mean", ErrorSettings::biasMean)
        .put("average_minutes", ErrorSettings::averageMinutes);
  }

  private void storms(StormSettings storms) {
    table("[storms]")
        .changed(storms, StormSettings.defaults())
        .put("dry_hours", StormSettings::dryHours)
        .put("least_rain_mm", StormSettings::leastRainMm)
        .put("hold_out", StormSettings::holdOut);
    table("[tolerances]")
        .changed(storms.tolerances(), Tolerances.defaults())
        .put("peak", one -> List.of(one.peakLow(), one.peakHigh()))
        .put("volume", one -> List.of(one.volumeLow(), one.volumeHigh()))
        .put("depth_m", Tolerances::depthMetres)
        .put("peak_minutes", Tolerances::peakMinutes)
        .put("nse", Tolerances::nse);
  }

  private void sampler(SamplerSettings sampler) {
    table("[sampler]")
        .changed(sampler, SamplerSettings.defaults())
        .put("moves", SamplerSettings::moves)
        .put("ensembles", SamplerSettings::ensembles)
        .put("walkers", SamplerSettings::walkers)
        .put("draws", SamplerSettings::draws)
        .put("max_steps", SamplerSettings::maxSteps)
        .put("threads", SamplerSettings::threads);
  }

  private void runner(RunnerSettings runner) {
    table("[runner]")
        .changed(runner, RunnerSettings.of(runner.series()))
        .put("workers", RunnerSettings::workers)
        .put("timeout_seconds", one -> one.timeout().toMillis() / 1e3)
        .put("store", RunnerSettings::store)
        .put("store_limit_gb", one -> one.storeLimitBytes() / SettingsKeys.GIGABYTE)
        .put("retry_failed", RunnerSettings::retryFailed);
    Path program = runner.executable();
    if (program != null) {
      put("executable", program.getParent() == null ? program.toString() : program);
    }
    SlurmSettings slurm = runner.slurm();
    if (slurm != null) {
      // The heading alone chooses the cluster.
      table("[slurm]").flushHeading();
      changed(slurm, SlurmSettings.defaults())
          .put("partition", SlurmSettings::partition)
          .put("account", SlurmSettings::account)
          .put("time_limit_minutes", one -> one.timeLimit().toMillis() / 60e3)
          .put("memory_mb", SlurmSettings::memoryMegabytes)
          .put("concurrency", SlurmSettings::concurrency)
          .put("java", SlurmSettings::java);
    }
  }

  /** Starts a table, whose heading is written with its first key. */
  private ConfigurationText table(String next) {
    heading = "\n" + next + "\n";
    return this;
  }

  private void flushHeading() {
    text.append(heading);
    heading = "";
  }

  private ConfigurationText put(String key, Object value) {
    flushHeading();
    text.append(key).append(" = ").append(written(value)).append('\n');
    return this;
  }

  private ConfigurationText unless(@Nullable Object usual, String key, @Nullable Object value) {
    return value == null || value.equals(usual) ? this : put(key, value);
  }

  private <S> Changes<S> changed(S settings, S usual) {
    return new Changes<>(this, settings, usual);
  }

  /** Writes those parts of some settings that are not the usual ones. */
  private record Changes<S>(ConfigurationText out, S settings, S usual) {
    Changes<S> put(String key, Function<S, @Nullable Object> part) {
      out.unless(part.apply(usual), key, part.apply(settings));
      return this;
    }
  }

  private String written(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(this::written).collect(Collectors.joining(", ", "[ ", " ]"));
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    if (value instanceof Path path) {
      return quoted(portable(path, folder));
    }
    if (value instanceof Enum<?> choice) {
      return quoted(choice.name().toLowerCase(Locale.ROOT));
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quoted(value.toString());
  }

  /** Returns a path with forward slashes: relative to a folder that holds it, or else absolute. */
  public static String portable(Path path, Path folder) {
    Path absolute = path.toAbsolutePath();
    Path plain = absolute.normalize();
    Path base = folder.toAbsolutePath().normalize();
    // Past a link, ".." leads elsewhere than its plain form says.
    Path chosen =
        Files.exists(absolute) && !Files.exists(plain)
            ? absolute
            : plain.startsWith(base) && !plain.equals(base) ? base.relativize(plain) : plain;
    return chosen.toString().replace(File.separatorChar, '/');
  }

  static String quoted(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c < ' ' || c == 127 || c == '"' || c == '\\'
                    ? Toml.tomlEscape(Character.toString(c)).toString()
                    : String.valueOf((char) c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
