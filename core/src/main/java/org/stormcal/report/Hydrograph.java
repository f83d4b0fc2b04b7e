package org.stormcal.report;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.table.Table;
import org.stormcal.table.Times;

/** The rows of the bands table for one event and series, in order of time. */
record Hydrograph(String event, String series, Table rows) {
  private static final List<String> CURVES =
      List.of(
          "observed",
          "rain",
          "uncalibrated",
          "calibrated",
          "prior_lower",
          "prior_upper",
          "lower",
          "upper",
          "total_lower",
          "total_upper");

  static List<Hydrograph> read(Table bands) {
    List<Hydrograph> all = new ArrayList<>();
    for (var event : ResultCells.groups(bands.called("the bands table"), "event").entrySet()) {
      for (var series : ResultCells.groups(event.getValue(), "series").entrySet()) {
        long[] times = series.getValue().times("time");
        int[] order =
            IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(row -> times[row]))
                .mapToInt(row -> row)
                .toArray();
        all.add(new Hydrograph(event.getKey(), series.getKey(), series.getValue().rows(order)));
      }
    }
    return all;
  }

  /** Returns an axis title: the quantity, with its unit if that is known. */
  static String axis(String quantity, String unit) {
    return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
  }

  String title() {
    return event.isEmpty() ? series : ResultCells.heading(event) + " · " + series;
  }

  /** Returns the part between two times, both included. */
  Hydrograph between(long from, long to) {
    long[] times = rows.times("time");
    return new Hydrograph(
        event, series, rows.filter(row -> times[row] >= from && times[row] <= to));
  }

  /** Returns the curves in which thinning must keep every peak. */
  List<double[]> peaked() {
    return Stream.of("observed", "calibrated", "uncalibrated", "rain")
        .map(name -> ResultCells.numbers(rows, name))
        .toList();
  }

  /** Returns the data of the chart "hydrograph". */
  Json curves(int[] drawnRows) {
    return chartData(CURVES, drawnRows)
        .put("axis", axis(series, ResultCells.text(rows, "unit", 0)))
        .put("rainAxis", axis("Rain", ResultCells.text(rows, "rain_unit", 0)));
  }

  /** Returns the times and the named columns of the given rows. */
  Json chartData(List<String> columns, int[] drawnRows) {
    Table drawn = rows.rows(drawnRows);
    long[] times = drawn.times("time");
    LocalDate first = Times.local(times[0]).toLocalDate();
    LocalDate last = Times.local(times[times.length - 1]).toLocalDate();
    Json data = new Json().put("time", times);
    data.put(
        "timeAxis", axis("Time", first.equals(last) ? first.toString() : first + " to " + last));
    columns.forEach(name -> data.put(name, ResultCells.numbers(drawn, name)));
    return data;
  }
}
