package org.stormcal.crossmatch;

import java.util.Arrays;

/**
 * Squared distances between points, computed on demand. An odd number of points gets one more, at
 * distance 0 from all.
 *
 * <p>Costs are rounded to 2⁻⁴⁰ of the largest possible one. Their sums and halves are then exact in
 * floating point, which the blossom algorithm's tests for tight edges rely on.
 */
final class PairCosts {
  /** Every cost is a multiple of this. */
  static final double GRAIN = 0x1p-14;

  // Well below 1e10, at which JGraphT takes a dual variable for unbounded.
  private static final double LARGEST = 0x1p26;

  private final double[][] axes;
  private final int points;
  private final double grainsPerUnit;

  /** Takes the points' coordinates, one array for each axis. */
  PairCosts(double[][] axes, int points) {
    this.axes = axes;
    this.points = points;
    double diagonal = 0;
    for (double[] axis : axes) {
      double low = axis[0];
      double high = axis[0];
      for (double value : axis) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      diagonal += (high - low) * (high - low);
    }
    grainsPerUnit = diagonal > 0 ? LARGEST / GRAIN / diagonal : 0;
  }

  /** Returns the even number of vertices. */
  int size() {
    return points + points % 2;
  }

  double between(int i, int j) {
    if (i == points || j == points) {
      return 0;
    }
    double sum = 0;
    for (double[] axis : axes) {
      double gap = axis[j] - axis[i];
      sum += gap * gap;
    }
    return Math.rint(sum * grainsPerUnit) * GRAIN;
  }

  /** Writes {@code between(i, j)} for every j, in loops that vectorise. */
  void from(int i, double[] costs) {
    Arrays.fill(costs, 0);
    if (i == points) {
      return;
    }
    for (double[] axis : axes) {
      addSquaredGaps(axis, axis[i], costs);
    }
    for (int j = 0; j < points; j++) {
      costs[j] = Math.rint(costs[j] * grainsPerUnit) * GRAIN;
    }
  }

  private static void addSquaredGaps(double[] axis, double origin, double[] sums) {
    for (int j = 0; j < axis.length; j++) {
      double gap = axis[j] - origin;
      sums[j] += gap * gap;
    }
  }
}
