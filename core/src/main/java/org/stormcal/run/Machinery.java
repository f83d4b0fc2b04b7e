package org.stormcal.run;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.stormcal.run.slurm.SlurmExecutor;
import org.stormcal.swmm.Health;
import org.stormcal.swmm.Model;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** The engine, the store and the workers or the cluster, as a runner's settings describe them. */
final class Machinery implements AutoCloseable {
  final Engine engine;
  final RunStore store;
  final LocalExecutor local;
  private final Executor executor;
  private final RunnerSettings settings;
  private final Set<String> retried = new HashSet<>();

  Machinery(RunnerSettings settings) {
    this.settings = settings;
    engine = Engine.of(settings.executable());
    store = RunStore.at(settings.store());
    SlurmSettings slurm = settings.slurm();
    local = new LocalExecutor(engine, store, slurm == null ? settings.workerCount() : 1);
    executor = slurm == null ? local : new SlurmExecutor(slurm, engine, store);
  }

  /** Returns a run from the store, unless it must be run again. */
  Optional<Outcome> stored(String key, TimeLimit limit, boolean judged) {
    Optional<Outcome> stored = store.get(key);
    if (stored.isPresent() && !stands(key, stored.get(), limit, judged)) {
      Folders.remove(store.file(key));
      return Optional.empty();
    }
    stored.ifPresent(limit::learn);
    return stored;
  }

  /** Executes the jobs, which the store lacks, of a batch of {@code total} runs. */
  void execute(List<Job> jobs, int total, BiConsumer<Job, Outcome> finished, Monitor monitor) {
    if (jobs.isEmpty()) {
      monitor.progress(1, "SWMM: " + total + " runs from the store");
      return;
    }
    String stored =
        total == jobs.size() ? "" : " (and " + (total - jobs.size()) + " from the store)";
    monitor.progress(0, "SWMM: 0 of " + jobs.size() + " runs" + stored);
    AtomicInteger count = new AtomicInteger();
    try {
      executor.execute(
          jobs,
          (job, outcome) -> {
            int done = count.incrementAndGet();
            job.limit().learn(outcome);
            finished.accept(job, outcome);
            monitor.progress(
                (double) done / jobs.size(),
                "SWMM: " + done + " of " + jobs.size() + " runs" + stored);
          },
          monitor);
    } finally {
      store.keepWithin(settings.storeLimitBytes());
    }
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

  /** On a cluster, a run ends itself just before Slurm would, so that it counts as timed out. */
  Duration timeout() {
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
  void requireAccepted(Model model, Monitor monitor) {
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

  @Override
  public void close() {
    local.close();
  }
}
