package org.stormcal.run;

import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/**
 * Stops a job in which most runs fail. It judges rows in the design's order, so that its verdict
 * does not depend on which worker finishes first.
 */
final class FailureWatch {
  private static final int LEAST_FAILURES = 8;

  private int judged;
  private int failed;
  private int nextRow;
  private int failedInBatch;
  private String firstFailure = "";

  static boolean isHopeless(int failed, int judged) {
    return failed >= LEAST_FAILURES && 2 * failed > judged;
  }

  void startBatch() {
    nextRow = 0;
    failedInBatch = 0;
  }

  /** Judges the rows that have finished since the last call. */
  void review(Batch batch) {
    for (; nextRow < batch.rows() && batch.isFinished(nextRow); nextRow++) {
      judged++;
      if (batch.isOk(nextRow)) {
        continue;
      }
      failed++;
      if (failedInBatch++ == 0) {
        firstFailure = batch.describe(nextRow);
      }
      if (isHopeless(failed, judged)) {
        throw new ComputationException(
            "Stopped, because %d of the first %d runs failed. Narrow the bounds or mend the model, or retry the failed runs if the cause is gone. %s"
                .formatted(failed, judged, firstFailure));
      }
    }
  }

  void endBatch(Monitor monitor) {
    if (failedInBatch > 0) {
      monitor.warn(
          "%d of %d runs failed and are left out. %s"
              .formatted(failedInBatch, nextRow, firstFailure));
    }
  }
}
