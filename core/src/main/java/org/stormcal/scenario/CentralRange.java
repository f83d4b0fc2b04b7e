package org.stormcal.scenario;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The central 95% of some draws, and their median. */
record CentralRange(double lower, double median, double upper) {
  static final CentralRange UNKNOWN = new CentralRange(Double.NaN, Double.NaN, Double.NaN);

  static CentralRange of(double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? UNKNOWN
        : new CentralRange(quantile(sorted, 0.025), quantile(sorted, 0.5), quantile(sorted, 0.975));
  }

  /**
   * A new draw lies below the k-th of n with a chance of k / (n + 1). The usual rule, which counts
   * n - 1 gaps, would hold only 93% with 100 draws. The digits are those that the runs keep.
   */
  private static double quantile(double[] sorted, double share) {
    double place = Math.max(0, Math.min(sorted.length - 1, share * (sorted.length + 1) - 1));
    int below = (int) place;
    double value =
        sorted[below]
            + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    return Double.parseDouble(Float.toString((float) value + 0f));
  }

  /** Returns the share of the draws that pass a test. */
  static double share(double[] draws, DoublePredicate test) {
    return (double) Arrays.stream(draws).filter(test).count() / draws.length;
  }
}
