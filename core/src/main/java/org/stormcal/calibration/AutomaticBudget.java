package org.stormcal.calibration;

import org.stormcal.design.Schedule;
import org.stormcal.task.Monitor;

/**
 * The budget of a study that states none. It follows the number of parameters and, in a large
 * study, rises until a refinement keeps all workers busy.
 *
 * @param workers the runs at one time; 0 if that is not known
 * @param mostRuns the study's limit on its runs; 0 for none
 */
record AutomaticBudget(int parameters, int workers, int mostRuns) {
  /** Up to so many parameters, a result does not depend on the workers. */
  private static final int SMALL_STUDY = 20;

  /** A refinement is this part of the budget, in either schedule. */
  private static final int BATCHES = 8;

  /** Past this, learning from the runs costs more than idle workers do. */
  private static final int MOST_FOR_WORKERS = 1024;

  int runs() {
    int filling =
        parameters > SMALL_STUDY
            ? Math.min(MOST_FOR_WORKERS, BATCHES * Math.min(workers, MOST_FOR_WORKERS))
            : 0;
    return limited(Math.max(Schedule.defaultBudget(parameters), filling));
  }

  private int limited(int runs) {
    return mostRuns == 0 ? runs : Math.min(runs, Math.max(mostRuns, Schedule.DEFAULT_BUDGET));
  }

  /** Tells the user if the budget, and so the result, depends on this machine. */
  void report(Monitor monitor) {
    int bySize = limited(Schedule.defaultBudget(parameters));
    if (runs() > bySize) {
      monitor.warn(
          "The budget is %d runs in place of the usual %d for %d parameters, to keep %d workers busy. To repeat this result with other workers, state runs = %d."
              .formatted(runs(), bySize, parameters, workers, runs()));
    }
  }
}
