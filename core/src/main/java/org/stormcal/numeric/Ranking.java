package org.stormcal.numeric;

import java.util.Arrays;

/**
 * Values in rising order, with the place that each came from.
 *
 * @param order the index of each sorted value
 */
public record Ranking(double[] sorted, int[] order) {
  private static final int DIGIT_BITS = 11;

  /** Sorts by radix, since Java's library cannot sort primitive values together with indices. */
  public static Ranking of(double[] values) {
    int n = values.length;
    long[][] keys = new long[2][n];
    int[][] orders = new int[2][n];
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      keys[0][i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      orders[0][i] = i;
    }
    int from = 0;
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      sortByDigit(shift, keys[from], orders[from], keys[1 - from], orders[1 - from]);
      from = 1 - from;
    }
    int[] order = orders[from];
    double[] sorted = new double[n];
    Arrays.setAll(sorted, i -> values[order[i]]);
    return new Ranking(sorted, order);
  }

  private static void sortByDigit(int shift, long[] keys, int[] order, long[] toKeys, int[] to) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (long key : keys) {
      starts[((int) (key >>> shift) & mask) + 1]++;
    }
    for (int digit = 1; digit < starts.length; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (int i = 0; i < keys.length; i++) {
      int at = starts[(int) (keys[i] >>> shift) & mask]++;
      toKeys[at] = keys[i];
      to[at] = order[i];
    }
  }

  /** Returns the ranking of the values' distances from a centre, by merging the two sides. */
  public Ranking folded(double centre) {
    int n = sorted.length;
    int above = 0;
    while (above < n && sorted[above] < centre) {
      above++;
    }
    int below = above - 1;
    Ranking folded = new Ranking(new double[n], new int[n]);
    for (int i = 0; i < n; i++) {
      boolean down = above == n || (below >= 0 && centre - sorted[below] < sorted[above] - centre);
      int next = down ? below-- : above++;
      folded.sorted[i] = Math.abs(sorted[next] - centre);
      folded.order[i] = order[next];
    }
    return folded;
  }
}
