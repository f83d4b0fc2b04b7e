package org.stormcal.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.task.BadInputException;

/**
 * What to simulate, and how.
 *
 * @param workers the most local runs at one time; 0 for one on each core
 * @param timeout for one run; zero for 20 times the slowest run so far, but at least 10 minutes
 * @param store the folder of the {@link RunStore}
 * @param storeLimitBytes the size past which the store drops the runs used longest ago
 * @param executable the user's own {@code runswmm}, or null for the bundled engine
 * @param retryFailed whether runs that the store knows to have failed are run again
 * @param slurm how to use a cluster, or null to run on this machine
 */
public record RunnerSettings(
    List<SeriesRequest> series,
    int workers,
    Duration timeout,
    Path store,
    long storeLimitBytes,
    @Nullable Path executable,
    boolean retryFailed,
    @Nullable SlurmSettings slurm) {
  public static final long DEFAULT_STORE_LIMIT_BYTES = 5_000_000_000L;

  /** The most series that one runner simulates. */
  public static final int SERIES_LIMIT = 1000;

  private static final int WORKER_LIMIT = 1024;

  /** Checks every setting that can be checked without opening a file. */
  public RunnerSettings {
    series = List.copyOf(series);
    if (series.isEmpty() || series.size() > SERIES_LIMIT) {
      throw new BadInputException(
          "There are %d series. Give from 1 to %d.".formatted(series.size(), SERIES_LIMIT));
    }
    Set<String> names = new HashSet<>();
    for (SeriesRequest request : series) {
      if (!names.add(request.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException("Two series are named \"" + request.name() + "\". Rename one.");
      }
    }
    if (workers < 0 || workers > WORKER_LIMIT) {
      throw new BadInputException(
          "The number of workers is %d. Give from 1 to %d, or 0 for one on each core."
              .formatted(workers, WORKER_LIMIT));
    }
    if (timeout.isNegative()) {
      throw new BadInputException(
          "The time-out is negative. Give a positive one, or 0 for automatic.");
    }
    if (storeLimitBytes <= 0) {
      throw new BadInputException("The run store's size limit must be above 0.");
    }
  }

  /** Returns the defaults for the given series. */
  public static RunnerSettings of(List<SeriesRequest> series) {
    return new RunnerSettings(
        series,
        0,
        Duration.ZERO,
        RunStore.defaultFolder(),
        DEFAULT_STORE_LIMIT_BYTES,
        null,
        false,
        null);
  }

  int workerCount() {
    return workers == 0 ? Runtime.getRuntime().availableProcessors() : workers;
  }

  /** Returns how many runs there can be at one time; 0 on a cluster without a stated limit. */
  public int concurrency() {
    return slurm == null ? workerCount() : slurm.concurrency();
  }

  public RunnerSettings withSeries(List<SeriesRequest> value) {
    return new RunnerSettings(
        value, workers, timeout, store, storeLimitBytes, executable, retryFailed, slurm);
  }

  public RunnerSettings withWorkers(int value) {
    return new RunnerSettings(
        series, value, timeout, store, storeLimitBytes, executable, retryFailed, slurm);
  }

  public RunnerSettings withTimeout(Duration value) {
    return new RunnerSettings(
        series, workers, value, store, storeLimitBytes, executable, retryFailed, slurm);
  }

  public RunnerSettings withStore(Path value) {
    return new RunnerSettings(
        series, workers, timeout, value, storeLimitBytes, executable, retryFailed, slurm);
  }

  public RunnerSettings withStoreLimitBytes(long value) {
    return new RunnerSettings(
        series, workers, timeout, store, value, executable, retryFailed, slurm);
  }

  public RunnerSettings withExecutable(@Nullable Path value) {
    return new RunnerSettings(
        series, workers, timeout, store, storeLimitBytes, value, retryFailed, slurm);
  }

  public RunnerSettings withRetryFailed(boolean value) {
    return new RunnerSettings(
        series, workers, timeout, store, storeLimitBytes, executable, value, slurm);
  }

  public RunnerSettings withSlurm(@Nullable SlurmSettings value) {
    return new RunnerSettings(
        series, workers, timeout, store, storeLimitBytes, executable, retryFailed, value);
  }
}
