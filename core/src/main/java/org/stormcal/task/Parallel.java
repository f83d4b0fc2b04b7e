package org.stormcal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs independent jobs on a few threads that live only as long as the call. */
public final class Parallel {
  private Parallel() {}

  /**
   * Runs {@code job} for 0 to {@code count − 1}, and throws the first failure.
   *
   * @param threads 0 for one on each core
   */
  public static void forEach(int count, int threads, IntConsumer job) {
    int used = Math.min(count, threads > 0 ? threads : Runtime.getRuntime().availableProcessors());
    if (used <= 1) {
      IntStream.range(0, count).forEach(job);
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(used);
    try {
      List<Future<?>> jobs = new ArrayList<>();
      IntStream.range(0, count).forEach(index -> jobs.add(pool.submit(() -> job.accept(index))));
      for (Future<?> started : jobs) {
        started.get();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException known
          ? known
          : new IllegalStateException(failed);
    } finally {
      pool.shutdownNow();
    }
  }
}
