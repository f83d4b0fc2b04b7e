package org.stormcal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.slurm.SlurmExecutor;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.series.Simulator;
import org.stormcal.swmm.Health;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.Probe;
import org.stormcal.swmm.Readout;
import org.stormcal.swmm.RunTemplate;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.Variation;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;
import org.stormcal.task.Monitor;

/**
 * Simulates designs with SWMM. Each row is one simulation of each model, which serves all of that
 * model's series. Simulations that the store holds are not repeated. The user's files are only
 * read.
 */
public final class SwmmRunner implements Simulator, AutoCloseable {
  private final Parameters parameters;
  private final RunnerSettings settings;
  private final Engine engine;
  private final RunStore store;
  private final LocalExecutor local;
  private final Executor executor;
  private final List<RunTemplate> templates = new ArrayList<>();
  private final List<TimeLimit> limits = new ArrayList<>();
  private final List<Batch.Output> outputs = new ArrayList<>();
  private final FailureWatch failures = new FailureWatch();
  private final Set<String> retried = new HashSet<>();
  private boolean started;
  private boolean looked;
  private int executed;
  private int reused;

  private SwmmRunner(Parameters parameters, RunnerSettings settings) {
    this.parameters = parameters;
    this.settings = settings;
    engine = Engine.of(settings.executable());
    store = RunStore.at(settings.store());
    SlurmSettings slurm = settings.slurm();
    local = new LocalExecutor(engine, store, slurm == null ? settings.workerCount() : 1);
    executor = slurm == null ? local : new SlurmExecutor(slurm, engine, store);
  }

  /**
   * Checks the parameters, the series and, with the engine itself, every model.
   *
   * @throws BadInputException for the first fault found
   */
  public static SwmmRunner open(Table parameters, RunnerSettings settings, Monitor monitor) {
    SwmmRunner runner = new SwmmRunner(Parameters.fromTable(parameters), settings);
    try {
      runner.prepare(monitor);
      return runner;
    } catch (RuntimeException | Error fault) {
      runner.close();
      throw fault;
    }
  }

  /**
   * Opens a runner and simulates one design. If all goes well, its workers wait half a minute for
   * another call.
   */
  public static Simulations run(
      Table design, Table parameters, RunnerSettings settings, Monitor monitor) {
    RunPoints checked = RunPoints.of(design, Parameters.fromTable(parameters));
    try (SwmmRunner runner = open(parameters, settings, monitor)) {
      Simulations result = runner.run(checked, monitor);
      runner.local.release();
      return result;
    } catch (CancelledException cancelled) {
      IdleWorkers.endAll();
      throw cancelled;
    }
  }

  /**
   * Simulates a design: {@code run}, a column for each parameter, and any others, which pass
   * through. A missing cell leaves that parameter's fields as they are. A failed run is a row with
   * SWMM's message and without series.
   *
   * @throws org.stormcal.task.ComputationException if most runs fail, or the disk is full
   */
  @Override
  public Simulations run(Table design, Monitor monitor) {
    return run(RunPoints.of(design, parameters), monitor);
  }

  private synchronized Simulations run(RunPoints design, Monitor monitor) {
    boolean first = !started;
    if (first) {
      addRain(monitor);
      started = true;
    }
    Batch batch = new Batch(design, templates, outputs, engine);
    List<Job> jobs = lookUp(design, batch, monitor);
    int total = batch.rows() * templates.size();
    reused += total - jobs.size();
    failures.startBatch();
    failures.review(batch);
    if (!jobs.isEmpty()) {
      int before = executed;
      String stored =
          total == jobs.size() ? "" : " (and " + (total - jobs.size()) + " from the store)";
      monitor.progress(0, "SWMM: 0 of " + jobs.size() + " runs" + stored);
      try {
        executor.execute(
            jobs,
            (job, outcome) -> {
              int done = ++executed - before;
              job.limit().learn(outcome);
              batch.record(job.key(), outcome);
              failures.review(batch);
              monitor.progress(
                  (double) done / jobs.size(),
                  "SWMM: " + done + " of " + jobs.size() + " runs" + stored);
            },
            monitor);
      } finally {
        store.keepWithin(settings.storeLimitBytes());
      }
    } else {
      monitor.progress(1, "SWMM: " + total + " runs from the store");
    }
    failures.endBatch(monitor);
    ResponseWatch response = new ResponseWatch(batch, design.points(), parameters);
    if (first) {
      response.warnOfReverseFlow(monitor);
    }
    // A check's draws lie too close together to tell, and a later stage has been looked at in the
    // first.
    if (!looked && design.points().length > 1 && !hasStage(design, stage -> stage != 0)) {
      looked = true;
      response.warnOfIdleness(design.table().has("stage"), monitor);
    }
    return batch.tables();
  }

  /**
   * This may take a run of the gauges, so it waits until the rest of the input has been accepted.
   */
  private void addRain(Monitor monitor) {
    List<Function<Probe, @Nullable StepRain>> rains =
        templates.stream()
            .map(template -> StepRain.of(template.model(), local, monitor, false))
            .toList();
    outputs.replaceAll(
        output ->
            new Batch.Output(
                output.model(),
                output.request(),
                output.series(),
                rains
                    .get(output.model())
                    .apply(
                        templates
                            .get(output.model())
                            .readout()
                            .probes()
                            .get(output.series().rain()))));
  }

  private static boolean hasStage(RunPoints design, IntPredicate test) {
    return design
        .table()
        .find("stage")
        .filter(
            stages ->
                IntStream.range(0, stages.size())
                    .anyMatch(
                        row ->
                            stages.text(row).matches("-?\\d{1,9}(\\.0)?")
                                && test.test((int) Double.parseDouble(stages.text(row)))))
        .isPresent();
  }

  /** Takes what it can from the store, and returns one job for each distinct simulation left. */
  private List<Job> lookUp(RunPoints design, Batch batch, Monitor monitor) {
    Map<String, Job> jobs = new LinkedHashMap<>();
    boolean judged = hasStage(design, stage -> stage == org.stormcal.design.Design.CHECK_STAGE);
    for (int row = 0; row < batch.rows(); row++) {
      monitor.checkCancelled();
      double[] point = design.points()[row];
      for (int model = 0; model < templates.size(); model++) {
        String key = batch.key(row, model);
        RunTemplate template = templates.get(model);
        TimeLimit limit = limits.get(model);
        Optional<Outcome> stored = store.get(key);
        if (stored.isPresent() && stands(key, stored.get(), limit, judged)) {
          limit.learn(stored.get());
          batch.record(key, stored.get());
        } else {
          stored.ifPresent(outdated -> Folders.remove(store.file(key)));
          jobs.putIfAbsent(key, new Job(key, limit, () -> template.input(point)));
        }
      }
    }
    return List.copyOf(jobs.values());
  }

  /** A run that the verdict will judge needs its continuity errors, which format 1 did not keep. */
  private boolean stands(String key, Outcome stored, TimeLimit limit, boolean judged) {
    if (stored.isOk()) {
      return !judged || stored.health() != null;
    }
    if (RunReader.isCircumstantial(stored.message())) {
      return false;
    }
    boolean moreTime =
        stored.status() == Outcome.Status.TIMEOUT && limit.allowsMoreThan(stored.seconds());
    return !moreTime && !(settings.retryFailed() && retried.add(key));
  }

  private void prepare(Monitor monitor) {
    Map<Path, List<SeriesRequest>> byModel = new LinkedHashMap<>();
    for (SeriesRequest request : settings.series()) {
      byModel
          .computeIfAbsent(request.model().toAbsolutePath().normalize(), path -> new ArrayList<>())
          .add(request);
    }
    List<Model> models =
        byModel.values().stream().map(same -> Model.read(same.get(0).model())).toList();
    store.create();
    models.forEach(model -> requireAccepted(model, monitor));
    List<Readout> readouts = new ArrayList<>();
    for (List<SeriesRequest> requests : byModel.values()) {
      Model model = models.get(readouts.size());
      Readout readout = Readout.of(model, requests);

      for (int i = 0; i < requests.size(); i++) {
        Readout.Series series = readout.series().get(i);
        outputs.add(new Batch.Output(readouts.size(), requests.get(i), series, null));
      }
      readouts.add(readout);
    }
    List<String> order = settings.series().stream().map(SeriesRequest::name).toList();
    outputs.sort(
        java.util.Comparator.comparingInt(output -> order.indexOf(output.series().grid().name())));
    List<Variation> variations = Variation.bind(models, parameters, monitor);
    for (int i = 0; i < models.size(); i++) {
      models.get(i).reportMovedFiles(monitor);
      models.get(i).reportLostStep(monitor);
      templates.add(new RunTemplate(variations.get(i), readouts.get(i), engine.isBundled()));
      limits.add(new TimeLimit(timeout()));
    }
  }

  /** On a cluster, a run ends itself just before Slurm would, so that it counts as timed out. */
  private Duration timeout() {
    SlurmSettings slurm = settings.slurm();
    if (slurm == null || slurm.minutes() == 0) {
      return settings.timeout();
    }
    Duration allowed = Duration.ofMinutes(slurm.minutes()).minusSeconds(10);
    return settings.timeout().isZero() || settings.timeout().compareTo(allowed) > 0
        ? allowed
        : settings.timeout();
  }

  /**
   * Has the engine try the model, unless the store knows that it passed, and shows its warnings.
   */
  private void requireAccepted(Model model, Monitor monitor) {
    monitor.progress(0, "Checking " + model.path().getFileName());
    Outcome outcome = local.once("trial with warnings", model.trial(), monitor);
    if (!outcome.isOk()) {
      throw new BadInputException(
          "SWMM rejects %s. Mend the model so that it runs in SWMM. %s%s"
              .formatted(
                  model.path(),
                  model.explain(outcome.message()),
                  model.whyRejected().map(" "::concat).orElse("")));
    }
    Health health = outcome.health();
    if (health != null && !health.warnings().isEmpty()) {
      monitor.warn("SWMM says of %s: %s.".formatted(model.path(), health.warnings()));
    }
  }

  /** Returns the columns of the series table, without rows. */
  public static Table seriesHeader() {
    return Batch.seriesTable(new int[0], new String[0], new long[0], new double[0], new double[0]);
  }

  /** Returns the times and the unit of each series, in the order of the settings. */
  public List<SeriesGrid> grids() {
    return outputs.stream().map(output -> output.series().grid()).toList();
  }

  /** Returns how many simulations this runner has had SWMM execute. */
  public synchronized int executed() {
    return executed;
  }

  /** Returns how many simulations this runner has answered without SWMM. */
  public synchronized int reused() {
    return reused;
  }

  /** Ends the workers. */
  @Override
  public void close() {
    local.close();
  }
}
