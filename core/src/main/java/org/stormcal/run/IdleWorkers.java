package org.stormcal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Keeps workers for half a minute after their runner has closed, so that a workflow's loop, which
 * opens a runner in every iteration, starts them only once.
 */
final class IdleWorkers {
  private static final long LINGER_SECONDS = 30;

  /** One stay in the pool. Its identity tells it from a later stay of the same worker. */
  private static final class Stay {
    private final Worker worker;

    Stay(Worker worker) {
      this.worker = worker;
    }
  }

  private static final List<Stay> STAYS = new ArrayList<>();

  private IdleWorkers() {}

  static synchronized void leave(Worker worker) {
    Stay stay = new Stay(worker);
    STAYS.add(stay);
    CompletableFuture.delayedExecutor(LINGER_SECONDS, TimeUnit.SECONDS).execute(() -> end(stay));
  }

  static synchronized Optional<Worker> take(Engine engine) {
    Optional<Stay> found =
        STAYS.stream().filter(stay -> stay.worker.engine().equals(engine)).findFirst();
    found.ifPresent(STAYS::remove);
    return found.map(stay -> stay.worker);
  }

  static synchronized void endAll() {
    List.copyOf(STAYS).forEach(IdleWorkers::end);
  }

  private static synchronized void end(Stay stay) {
    if (STAYS.remove(stay)) {
      stay.worker.close();
    }
  }
}
