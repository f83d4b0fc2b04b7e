package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * The complete runs of a simulator, with each series as a matrix.
 *
 * @param runs the rows of the runs table that are ok and have every series
 */
public record RunSet(Table runs, List<Outputs> series) {
  /**
   * One series of all the runs.
   *
   * @param values as {@code [row of runs][step]}
   * @param rain the mean over the runs; empty if the table has none
   */
  public record Outputs(SeriesGrid grid, double[][] values, double[] rain, String rainUnit) {}

  /**
   * Reads the two tables, whose rows may be in any order. A series' times are those that most runs
   * have; a run that lacks one of them is left out with a warning.
   */
  public static RunSet read(Simulations simulations, Monitor monitor) {
    Table all = simulations.runs().called("the runs table");
    Table series = simulations.series().called("the series table");
    Table runs = all.has("status") ? all.filter(row -> isOk(all, row)) : all;
    int[] position = positions(runs, series);
    String[] names = series.has("series") ? series.texts("series") : null;
    long[] millis = series.times("time");
    double[] values = series.numbers("value");
    double[] rain = series.has("rain") ? series.numbers("rain") : new double[0];
    Map<String, IntStream.Builder> rowsOf = new LinkedHashMap<>();
    for (int row = 0; row < position.length; row++) {
      if (position[row] >= 0 && Double.isFinite(values[row])) {
        String name = names == null || names[row].isEmpty() ? SeriesGrid.DEFAULT_NAME : names[row];
        rowsOf.computeIfAbsent(name, unused -> IntStream.builder()).add(row);
      }
    }
    SeriesColumns cells = new SeriesColumns(series, position, millis, values, rain);
    List<Outputs> outputs = new ArrayList<>();
    rowsOf.forEach(
        (name, rows) -> {
          monitor.checkCancelled();
          outputs.add(cells.gather(name, rows.build().toArray(), runs.rowCount()));
        });
    return complete(runs, outputs, monitor);
  }

  private static boolean isOk(Table runs, int row) {
    String status = runs.column("status").text(row);
    return switch (status.strip().toLowerCase(Locale.ROOT)) {
      case "ok", "" -> true;
      case "failed", "timeout" -> false;
      default ->
          throw new BadInputException(
              "%s: the status is \"%s\". Write ok, failed or timeout."
                  .formatted(runs.place(row), status));
    };
  }

  /** Returns, for each row of the series table, its run's row in {@code runs}, or −1. */
  private static int[] positions(Table runs, Table series) {
    Map<Integer, Integer> rowOfRun = new HashMap<>();
    int[] numbers = runs.integers("run");
    for (int row = 0; row < numbers.length; row++) {
      if (rowOfRun.put(numbers[row], row) != null) {
        throw new BadInputException(
            runs.place(row)
                + ": run "
                + numbers[row]
                + " is there twice. Give each run its own number.");
      }
    }
    return Arrays.stream(series.integers("run"))
        .map(run -> rowOfRun.getOrDefault(run, -1))
        .toArray();
  }

  private static RunSet complete(Table runs, List<Outputs> outputs, Monitor monitor) {
    int[] whole =
        IntStream.range(0, runs.rowCount())
            .filter(
                run ->
                    !outputs.isEmpty()
                        && outputs.stream()
                            .allMatch(
                                one -> Arrays.stream(one.values[run]).noneMatch(Double::isNaN)))
            .toArray();
    if (whole.length < runs.rowCount()) {
      monitor.warn(
          "%d of %d runs lack values in the series table, and are left out."
              .formatted(runs.rowCount() - whole.length, runs.rowCount()));
    }
    return new RunSet(runs, outputs).rows(whole);
  }

  /** Returns the runs in the given rows. */
  public RunSet rows(int... rows) {
    return new RunSet(
        runs.rows(rows),
        series.stream()
            .map(
                one ->
                    new Outputs(
                        one.grid,
                        Arrays.stream(rows)
                            .mapToObj(run -> one.values[run])
                            .toArray(double[][]::new),
                        one.rain,
                        one.rainUnit))
            .toList());
  }

  public List<SeriesGrid> grids() {
    return series.stream().map(Outputs::grid).toList();
  }

  /** Returns the outputs of the series that has the given name and times. */
  public Outputs on(SeriesGrid grid) {
    return series.stream()
        .filter(
            one ->
                one.grid.name().equals(grid.name())
                    && Arrays.equals(one.grid.millis(), grid.millis()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The series table has no series \""
                        + grid.name()
                        + "\" at the emulator's times. Simulate the same model and series as for the emulator, under the same names."));
  }

  /** The rows at one time. Runs mostly list their times alike, so the next one needs no search. */
  private static final class Tally {
    final long millis;
    int rows;
    @Nullable Tally next;

    Tally(long millis) {
      this.millis = millis;
    }
  }

  /** The columns of the series table. */
  private record SeriesColumns(
      Table table, int[] position, long[] millis, double[] values, double[] rain) {
    Outputs gather(String name, int[] rows, int runCount) {
      long[] times = commonTimes(name, rows);
      double[][] matrix = new double[runCount][times.length];
      for (double[] run : matrix) {
        Arrays.fill(run, Double.NaN);
      }
      double[] meanRain = new double[times.length];
      int[] rainCount = new int[times.length];
      int step = -1;
      for (int row : rows) {
        boolean inOrder = step >= 0 && step + 1 < times.length && times[step + 1] == millis[row];
        step = inOrder ? step + 1 : Arrays.binarySearch(times, millis[row]);
        if (step < 0) {
          continue;
        }
        if (!Double.isNaN(matrix[position[row]][step])) {
          throw new BadInputException(
              "%s: this run already has a value of series \"%s\" at %s. Remove the repeat, or tell the series apart in a \"series\" column."
                  .formatted(table.place(row), name, Times.iso(millis[row])));
        }
        matrix[position[row]][step] = values[row];
        if (rain.length > 0 && Double.isFinite(rain[row])) {
          meanRain[step] += (rain[row] - meanRain[step]) / ++rainCount[step];
        }
      }
      Map<String, String> units = table.properties();
      return new Outputs(
          new SeriesGrid(name, times, units.getOrDefault(SeriesGrid.unitKey(name), "")),
          matrix,
          Arrays.stream(rainCount).anyMatch(count -> count > 0) ? meanRain : new double[0],
          units.getOrDefault(SeriesGrid.rainUnitKey(name), ""));
    }

    private long[] commonTimes(String name, int[] rows) {
      Map<Long, Tally> counts = new HashMap<>();
      Tally last = new Tally(Times.MISSING);
      BitSet runs = new BitSet();
      for (int row : rows) {
        if (last.next == null || last.next.millis != millis[row]) {
          last.next = counts.computeIfAbsent(millis[row], Tally::new);
        }
        last = last.next;
        last.rows++;
        runs.set(position[row]);
        if (counts.size() > SeriesGrid.STEP_LIMIT) {
          throw new BadInputException(
              "%s: series \"%s\" has more than %d times. Report at a longer step."
                  .formatted(table.source(), name, SeriesGrid.STEP_LIMIT));
        }
      }
      int most = runs.cardinality() / 2;
      long[] times =
          counts.entrySet().stream()
              .filter(entry -> entry.getValue().rows > most)
              .mapToLong(Map.Entry::getKey)
              .sorted()
              .toArray();
      if (times.length == 0) {
        throw new BadInputException(
            "%s: the runs of series \"%s\" share no times. Report every run at the same times."
                .formatted(table.source(), name));
      }
      return times;
    }
  }
}
