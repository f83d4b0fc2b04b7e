package org.stormcal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.series.Simulator;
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
  private final Machinery machinery;
  private final List<RunTemplate> templates = new ArrayList<>();
  private final List<TimeLimit> limits = new ArrayList<>();
  private final List<Batch.Output> outputs = new ArrayList<>();
  private final FailureWatch failures = new FailureWatch();

  private boolean started;
  private boolean looked;
  private int executed;
  private int reused;

  private SwmmRunner(Parameters parameters, RunnerSettings settings) {
    this.parameters = parameters;
    this.settings = settings;
    machinery = new Machinery(settings);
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
      runner.machinery.local.release();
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
    Batch batch = new Batch(design, templates, outputs, machinery.engine);
    List<Job> jobs = lookUp(design, batch, monitor);
    int total = batch.rows() * templates.size();
    reused += total - jobs.size();
    failures.startBatch();
    failures.review(batch);
    machinery.execute(
        jobs,
        total,
        (job, outcome) -> {
          executed++;
          batch.record(job.key(), outcome);
          failures.review(batch);
        },
        monitor);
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
            .map(template -> StepRain.of(template.model(), machinery.local, monitor, false))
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
        Optional<Outcome> stored = machinery.stored(key, limit, judged);
        if (stored.isPresent()) {
          batch.record(key, stored.get());
        } else {

          jobs.putIfAbsent(key, new Job(key, limit, () -> template.input(point)));
        }
      }
    }
    return List.copyOf(jobs.values());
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
    machinery.store.create();
    models.forEach(model -> machinery.requireAccepted(model, monitor));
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
      templates.add(
          new RunTemplate(variations.get(i), readouts.get(i), machinery.engine.isBundled()));
      limits.add(new TimeLimit(machinery.timeout()));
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
    machinery.close();
  }
}
