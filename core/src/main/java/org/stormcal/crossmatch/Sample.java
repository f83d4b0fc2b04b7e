package org.stormcal.crossmatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/** The rows of one table that enter the test. */
record Sample(String name, double[][] rows) {
  private static final String WEIGHT = "weight";

  /** Reads the columns, drops repeated rows, and thins to at most {@code size} rows. */
  static Sample take(
      Table table,
      String name,
      List<String> columns,
      int size,
      CrossMatchSettings settings,
      Monitor monitor) {
    monitor.checkCancelled();
    requireRows(name, table.rowCount());
    double[][] all = new double[table.rowCount()][columns.size()];
    for (int j = 0; j < columns.size(); j++) {
      double[] values = table.finiteNumbers(columns.get(j));
      for (int row = 0; row < all.length; row++) {
        all[row][j] = values[row] + 0.0; // makes -0.0 a tie with 0.0
      }
    }
    int[] kept = settings.dropRepeats() ? distinct(all) : IntStream.range(0, all.length).toArray();
    requireRows(name + ", without its repeated rows", kept.length);
    if (2 * kept.length < all.length) {
      monitor.warn(
          "%s: %d of %d rows repeat an earlier one and were left out. If the values are discrete, keep the repeats."
              .formatted(name, all.length - kept.length, all.length));
    }
    UniformRandomProvider random = Seeds.stream(settings.seed(), "cross-match thinning");
    boolean weighted = table.has(WEIGHT) && columns.stream().noneMatch(WEIGHT::equalsIgnoreCase);
    int[] picked =
        weighted
            ? resample(weights(table, kept), size, random)
            : thin(kept.length, Math.min(size, kept.length), random);
    requireRows(name + ", by its weights", picked.length);
    return new Sample(
        name, Arrays.stream(picked).mapToObj(i -> all[kept[i]]).toArray(double[][]::new));
  }

  static void requireRows(String name, int count) {
    if (count < 2) {
      throw new BadInputException(
          "%s: there is %s row. A sample needs at least two, and some dozens to tell anything."
              .formatted(name, count == 0 ? "no" : "one"));
    }
  }

  int size() {
    return rows.length;
  }

  private static int[] distinct(double[][] rows) {
    Set<double[]> seen = new TreeSet<>(Arrays::compare);
    return IntStream.range(0, rows.length).filter(row -> seen.add(rows[row])).toArray();
  }

  /** Picks one row at random from each equal stretch: a fixed stride could follow one walker. */
  private static int[] thin(int count, int size, UniformRandomProvider random) {
    int[] picked = new int[size];
    for (int i = 0; i < size; i++) {
      picked[i] = random.nextInt((int) ((long) i * count / size), (int) ((i + 1L) * count / size));
    }
    return picked;
  }

  private static double[] weights(Table table, int[] rows) {
    double[] weights = table.finiteNumbers(WEIGHT);
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] < 0) {
        throw new BadInputException(
            table.place(row) + ": the weight is negative. Give weights, not their logarithms.");
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray();
  }

  /**
   * Resamples systematically. It takes no more than half the effective sample size, so that few
   * rows are due twice; those count once.
   */
  private static int[] resample(double[] weights, int size, UniformRandomProvider random) {
    double sum = Arrays.stream(weights).sum();
    double effective = 1 / Arrays.stream(weights).map(w -> (w / sum) * (w / sum)).sum();
    double count = Math.min(size, Math.floor(effective / 2));
    List<Integer> picked = new ArrayList<>();
    double position = random.nextDouble();
    for (int row = 0; row < weights.length; row++) {
      double next = position + count * weights[row] / sum;
      if (Math.floor(next) > Math.floor(position)) {
        picked.add(row);
      }
      position = next;
    }
    return picked.stream().mapToInt(Integer::intValue).toArray();
  }
}
