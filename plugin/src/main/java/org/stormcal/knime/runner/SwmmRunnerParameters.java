package org.stormcal.knime.runner;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.run.RunStore;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SlurmSettings;
import org.stormcal.series.SeriesGrid;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;

/** The first series is not in the list, so that its flow variables are plain top-level settings. */
@LoadDefaultsForAbsentFields
final class SwmmRunnerParameters implements NodeParameters {
  private static final double BYTES_IN_A_GIGABYTE = 1e9;
  private static final SlurmSettings SLURM = SlurmSettings.defaults();

  /** Makes a series' request from its settings, of which the object may be blank. */
  interface Requests {
    SeriesRequest of(String name, Path model, ObjectKind kind, String object, String variable);
  }

  @Section(title = "Series")
  interface SeriesSection {}

  @Section(title = "Execution")
  @After(SeriesSection.class)
  interface ExecutionSection {}

  @Section(title = "Run store")
  @After(ExecutionSection.class)
  @Advanced
  interface StoreSection {}

  interface ModelReference extends ParameterReference<String> {}

  interface KindReference extends ParameterReference<ObjectKind> {}

  interface SlurmReference extends ParameterReference<Boolean> {}

  static final class Objects extends ObjectChoices {
    Objects() {
      super(List.of(ModelReference.class), KindReference.class);
    }
  }

  static final class OnSlurm implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(SlurmReference.class).isTrue();
    }
  }

  @Layout(SeriesSection.class)
  @Widget(title = "Model", description = "The SWMM input file (<tt>.inp</tt>)." + Locations.HELP)
  @TextInputWidget(placeholder = "data/model.inp")
  @ValueReference(ModelReference.class)
  String model = "";

  @Layout(SeriesSection.class)
  @Widget(title = "Kind of object", description = "What the meter is at.")
  @ValueSwitchWidget
  @ValueReference(KindReference.class)
  ObjectKind kind = ObjectKind.LINK;

  @Layout(SeriesSection.class)
  @Widget(
      title = "Object",
      description =
          "The meter's place in the model. <i>Likely outlet</i> takes the link that drains the largest area to an outfall, and names it in a warning.")
  @ChoicesProvider(Objects.class)
  String object = "";

  @Layout(SeriesSection.class)
  @Widget(
      title = "Variable",
      description =
          "What the meter measures: <tt>flow</tt> (the default), <tt>depth</tt>, <tt>velocity</tt> in a link, <tt>head</tt> at a node, another of SWMM's results, or a pollutant's name.")
  @TextInputWidget(placeholder = "flow")
  String variable = "";

  @Layout(SeriesSection.class)
  @Widget(
      title = "Series name",
      description =
          "Its name in the series table. With several series, the observations must use the same names.")
  String name = SeriesGrid.DEFAULT_NAME;

  @Layout(SeriesSection.class)
  @Widget(title = "Further series", description = "One for each further meter or storm.")
  @ArrayWidget(elementTitle = "Further series", addButtonText = "Add series")
  SeriesEntry[] furtherSeries = {};

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Workers",
      description = "The most runs at one time on this computer. 0 means one on each core.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.HIDE)
  int workers;

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Time-out (seconds)",
      description =
          "A run that takes longer is ended, and gets the status <tt>timeout</tt>. 0 means 20 times the slowest run so far, but at least 10 minutes.",
      advanced = true)
  double timeoutSeconds;

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Own executable",
      description =
          "The path of your own <tt>runswmm</tt>, or its name if it is on the search path. Empty means the included engine.",
      advanced = true)
  @TextInputWidget(placeholder = "The included engine")
  String executable = "";

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Run on a Slurm cluster",
      description =
          "Submits each batch as a job array. KNIME must run where <tt>sbatch</tt> works, and the run store must be on a file system that the compute nodes share.")
  @ValueReference(SlurmReference.class)
  boolean slurm;

  @Layout(ExecutionSection.class)
  @Widget(title = "Partition", description = "Empty means the cluster's default.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  String slurmPartition = SLURM.partition();

  @Layout(ExecutionSection.class)
  @Widget(title = "Account", description = "Empty means your default account.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  String slurmAccount = SLURM.account();

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Time limit (minutes)",
      description = "For one run. 0 means the cluster's default.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  int slurmMinutes = (int) SLURM.timeLimit().toMinutes();

  @Layout(ExecutionSection.class)
  @Widget(title = "Memory (MB)", description = "For one run. 0 means the cluster's default.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  int slurmMegabytes = SLURM.memoryMegabytes();

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Concurrency",
      description = "The most runs at one time on the cluster. 0 means no limit.")
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  int slurmConcurrency = SLURM.concurrency();

  @Layout(ExecutionSection.class)
  @Widget(
      title = "Java on the compute nodes",
      description = "The command for Java 17 or later there. Empty means the path of KNIME's own.",
      advanced = true)
  @Effect(predicate = OnSlurm.class, type = Effect.EffectType.SHOW)
  String slurmJava = SLURM.java();

  @Layout(StoreSection.class)
  @Widget(
      title = "Store folder",
      description =
          "Where finished runs are kept. Empty means a folder in your user's cache, which the command line shares."
              + Locations.HELP)
  @TextInputWidget(placeholder = "The user's cache")
  String store = "";

  @Layout(StoreSection.class)
  @Widget(
      title = "Size limit (GB)",
      description = "Past this size, the runs used longest ago are dropped.")
  double storeGigabytes = RunnerSettings.DEFAULT_STORE_LIMIT_BYTES / BYTES_IN_A_GIGABYTE;

  @Layout(StoreSection.class)
  @Widget(
      title = "Retry failed runs",
      description = "Runs again what the store knows to have failed or timed out.")
  boolean retryFailed;

  @Layout(StoreSection.class)
  @Widget(
      title = "Empty the store first",
      description =
          "Deletes every run in the store, other workflows' too, each time the node executes. Use it once, and not in a loop.")
  boolean clearStore;

  RunnerSettings toSettings(Requests requests) {
    Path first = Locations.resolve(model, "Model");
    List<SeriesRequest> series = new ArrayList<>();
    series.add(requests.of(name, first, kind, object, variable));
    for (SeriesEntry entry : furtherSeries) {
      Path path = entry.model.isBlank() ? first : Locations.resolve(entry.model, "Model");
      series.add(requests.of(entry.name, path, entry.kind, entry.object, entry.variable));
    }
    return new RunnerSettings(
        series,
        workers,
        Duration.ofMillis((long) Math.ceil(timeoutSeconds * 1000)),
        store.isBlank() ? RunStore.defaultFolder() : Locations.resolve(store, "Store folder"),
        Math.round(storeGigabytes * BYTES_IN_A_GIGABYTE),
        program(),
        retryFailed,
        slurm
            ? new SlurmSettings(
                slurmPartition,
                slurmAccount,
                Duration.ofMinutes(slurmMinutes),
                slurmMegabytes,
                slurmConcurrency,
                slurmJava)
            : null);
  }

  private @Nullable Path program() {
    if (executable.isBlank()) {
      return null;
    }
    boolean bareName = executable.strip().matches("[\\w.+-]+");
    return bareName ? Path.of(executable.strip()) : Locations.resolve(executable, "Own executable");
  }
}
