package org.stormcal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stormcal.run.RunnerSettings;
import picocli.CommandLine.Option;

/** The options of every command that runs SWMM. They override the configuration. */
final class RunnerOptions {
  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "SWMM runs at one time (default: one on each core).")
  @Nullable Integer workers;

  @Option(names = "--store", paramLabel = "DIR", description = "The folder of finished runs.")
  @Nullable Path store;

  @Option(names = "--retry-failed", description = "Runs again what the store knows to have failed.")
  boolean retryFailed;

  RunnerSettings applyTo(RunnerSettings settings) {
    return settings
        .withWorkers(workers == null ? settings.workers() : workers)
        .withStore(store == null ? settings.store() : store)
        .withRetryFailed(retryFailed || settings.retryFailed());
  }
}
