package org.stormcal.crossmatch;

import org.stormcal.task.Monitor;

/** Opens the cross-match's pairs to the benchmarks, from inside core's package. */
public final class Pairing {
  private Pairing() {}

  /** Returns the partner of each of the pooled rows. */
  public static int[] of(double[][] rows) {
    return MinimumMatching.of(
        new PairCosts(RankSpace.coordinates(rows), rows.length), Monitor.silent());
  }
}
