package org.stormcal.calibration;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.RunnerSettings;
import org.stormcal.series.ObservationFile;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.ZoneFactors;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * What is to be calibrated, and how. A TOML file, tables and a dialog are three ways to write it.
 * It names its files and reads none, so it is cheap to make and to check.
 */
public final class Study {
  private final Builder given;
  private final RunnerSettings runner;

  private Study(Builder builder) {
    given = builder.copy();
    List<SeriesRequest> fitted = series(Meter.Use.CALIBRATION);
    if (fitted.isEmpty()) {
      throw new BadInputException("No meter is used for calibration. Add one.");
    }
    runner = given.runner.apply(RunnerSettings.of(fitted)).withSeries(fitted);
    CalibrationPlan.checkCounts(budget(), checkDraws(), mostRuns(), ensembleModels(), sampler());
    List<Meter> tests = meters(Meter.Use.VALIDATION);
    if (!tests.isEmpty()) {
      // These settings refuse a name that repeats.
      runner.withSeries(series(Meter.Use.VALIDATION));
    }
    List<String> names = fitted.stream().map(SeriesRequest::name).toList();
    tests.forEach(
        one -> CalibrationPlan.checkValidation(one.name(), one.errorsOf(), names, errors()));
  }

  /** Starts from the default of everything. Only the meters must be given. */
  public static Builder builder() {
    return new Builder();
  }

  public Builder toBuilder() {
    return given.copy();
  }

  /** Returns the calibration's meters, then the validation's. */
  public List<Meter> meters() {
    return given.meters;
  }

  public List<Meter> meters(Meter.Use use) {
    return meters().stream().filter(meter -> meter.use() == use).toList();
  }

  public List<SeriesRequest> series(Meter.Use use) {
    return meters(use).stream().map(Meter::series).toList();
  }

  /** Returns the calibration's series, and how to run SWMM. */
  public RunnerSettings runner() {
    return runner;
  }

  public String title() {
    return given.title;
  }

  public long seed() {
    return given.seed;
  }

  /**
   * Returns the parameters, of which some may stand for a factor in each zone until {@link
   * #resolved}.
   */
  public Parameters parameters() {
    return given.parameters;
  }

  /** Returns the stated budget or else the automatic one, which {@link #resolved} makes final. */
  public int budget() {
    return given.budget == null ? automaticBudget(parameters()).runs() : given.budget;
  }

  public boolean statesBudget() {
    return given.budget != null;
  }

  private AutomaticBudget automaticBudget(Parameters counted) {
    return new AutomaticBudget(
        counted.size(), learner() == null ? 0 : runner.concurrency(), mostRuns());
  }

  /**
   * Returns this study with a parameter for each zone's factor, and with its budget stated. It
   * reads the models if there is an entry by zone.
   */
  public Study resolved(Monitor monitor) {
    Parameters all = ZoneFactors.expand(parameters(), series(Meter.Use.CALIBRATION), monitor);
    Builder builder = toBuilder().parameters(all);
    if (!statesBudget()) {
      automaticBudget(all).report(monitor);
      builder.budget(automaticBudget(all).runs());
    }
    return builder.build();
  }

  public Schedule schedule() {
    return given.schedule;
  }

  public @Nullable LearnerSettings learner() {
    return given.learner;
  }

  public ErrorSettings errors() {
    return given.errors;
  }

  public SamplerSettings sampler() {
    return given.sampler;
  }

  public int checkDraws() {
    return given.checkDraws;
  }

  public int mostRuns() {
    return given.mostRuns;
  }

  public int ensembleModels() {
    return given.ensembleModels;
  }

  /** Returns the models and the files of measurements. */
  public List<Path> files() {
    return meters().stream()
        .flatMap(
            meter ->
                Stream.concat(Stream.of(meter.series().model()), Stream.ofNullable(meter.file())))
        .distinct()
        .toList();
  }

  /** Reads the meters' files, and returns the calibration. */
  public CalibrationPlan plan() {
    return plan(measurements(null));
  }

  /** Returns the calibration, with a table of measurements for each of {@link #meters()}. */
  public CalibrationPlan plan(List<Table> measurements) {
    List<CalibrationPlan.Observed> observed = new ArrayList<>();
    List<CalibrationPlan.Validation> validations = new ArrayList<>();
    for (int i = 0; i < meters().size(); i++) {
      Meter meter = meters().get(i);
      Table table = measurements.get(i);
      if (meter.use() == Meter.Use.CALIBRATION) {
        observed.add(new CalibrationPlan.Observed(meter.name(), table, meter.format()));
      } else {
        validations.add(
            new CalibrationPlan.Validation(
                meter.series(), table, meter.format(), meter.errorsOf()));
      }
    }
    Study resolved = resolved(Monitor.silent());
    return new CalibrationPlan(
        title(),
        seed(),
        resolved.parameters().toTable(),
        runner,
        observed,
        validations,
        resolved.budget(),
        schedule(),
        learner(),
        errors(),
        sampler(),
        checkDraws(),
        mostRuns(),
        ensembleModels());
  }

  /**
   * Returns each meter's measurements as they come. A file is read once.
   *
   * @param otherwise the measurements of the meters without a file
   */
  public List<Table> measurements(@Nullable Table otherwise) {
    Map<List<Object>, Table> read = new HashMap<>();
    List<Table> tables = new ArrayList<>();
    for (Meter meter : meters()) {
      Path file = meter.file();
      if (file != null) {
        tables.add(
            read.computeIfAbsent(
                List.of(file, meter.format().sheet()),
                unused -> ObservationFile.read(file, meter.format())));
      } else if (otherwise != null) {
        tables.add(otherwise);
      } else {
        throw new BadInputException(
            "Series \"" + meter.name() + "\" has no measurements. Give it its observed file.");
      }
    }
    return tables;
  }

  /** Collects the parts of a study. */
  public static final class Builder {
    private List<Meter> meters = List.of();
    private Function<RunnerSettings, RunnerSettings> runner = Function.identity();
    private String title = "";
    private long seed = 1;
    private Parameters parameters = Parameters.paper();
    private @Nullable Integer budget;
    private Schedule schedule = Schedule.ADAPTIVE;
    private @Nullable LearnerSettings learner = LearnerSettings.defaults();
    private ErrorSettings errors = ErrorSettings.defaults();
    private SamplerSettings sampler = SamplerSettings.defaults();
    private int checkDraws = CheckDesign.DEFAULT_DRAWS;
    private int mostRuns;
    private int ensembleModels;

    private Builder() {}

    private Builder copy() {
      Builder copy =
          new Builder()
              .meters(meters)
              .runner(runner::apply)
              .title(title)
              .seed(seed)
              .parameters(parameters)
              .schedule(schedule)
              .learner(learner)
              .errors(errors)
              .sampler(sampler)
              .checkDraws(checkDraws)
              .mostRuns(mostRuns)
              .ensembleModels(ensembleModels);
      copy.budget = budget;
      return copy;
    }

    public Builder meters(List<Meter> value) {
      meters = value.stream().sorted(Comparator.comparing(Meter::use)).toList();
      return this;
    }

    /** Changes how SWMM is run, on top of earlier changes. The series stay the meters'. */
    public Builder runner(UnaryOperator<RunnerSettings> change) {
      runner = runner.andThen(change);
      return this;
    }

    public Builder title(String value) {
      title = value;
      return this;
    }

    public Builder seed(long value) {
      seed = value;
      return this;
    }

    public Builder parameters(Parameters value) {
      parameters = value;
      return this;
    }

    /** Sets the SWMM runs that the emulator learns from. Otherwise they follow the study's size. */
    public Builder budget(int value) {
      budget = value;
      return this;
    }

    public Builder schedule(Schedule value) {
      schedule = value;
      return this;
    }

    /** Sets the emulator; null samples with SWMM itself. */
    public Builder learner(@Nullable LearnerSettings value) {
      learner = value;
      return this;
    }

    public Builder errors(ErrorSettings value) {
      errors = value;
      return this;
    }

    /** Sets the sampler, whose seed, schedule and budget are replaced by the study's. */
    public Builder sampler(SamplerSettings value) {
      sampler = value;
      return this;
    }

    public Builder checkDraws(int value) {
      checkDraws = value;
      return this;
    }

    /** Sets how far refinement may go on after a failed check; 0 stops at the budget. */
    public Builder mostRuns(int value) {
      mostRuns = value;
      return this;
    }

    public Builder ensembleModels(int value) {
      ensembleModels = value;
      return this;
    }

    /** Returns the study, or throws {@link BadInputException} for what no file is needed to see. */
    public Study build() {
      return new Study(this);
    }
  }
}
