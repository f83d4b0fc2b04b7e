package org.stormcal.report;

import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** How well the emulator predicts runs that it has not seen. */
final class EmulatorSection {
  private static final int MOST_RUNS = 1_500;

  private EmulatorSection() {}

  static void add(Page page, Table statistics, Table leaveOneOut) {
    if (statistics.rowCount() == 0 && leaveOneOut.rowCount() == 0) {
      return;
    }
    page.section(
        "emulator",
        "Emulator",
        "Each run is left out in turn and predicted from the others. A good emulator puts the"
            + " peaks on the diagonal, with 95% intervals that mostly cross zero error. Its error"
            + " should fall in the later runs, which lie near the posterior.");
    Cells.groups(leaveOneOut, "series").forEach((series, runs) -> charts(page, series, runs));
    if (statistics.rowCount() > 0) {
      statistics(page, statistics);
    }
  }

  private static void charts(Page page, String series, Table all) {
    Table runs = all.rows(Thinning.evenly(all.rowCount(), MOST_RUNS));
    String unit = all.properties().getOrDefault(SeriesGrid.unitKey(series), "");
    Json data = new Json().put("unit", unit.isEmpty() ? "" : " (" + unit + ")");
    for (String column : List.of("run", "simulated_peak", "predicted_peak", "sd_peak", "rmse")) {
      data.put(column, Cells.numbers(runs, column));
    }
    page.open("figure").add("h3", series).open("div.columns");
    page.chart("peaks", series + ": predicted against simulated peaks", data);
    page.chart("peakErrors", series + ": the error of each run's peak", data);
    page.chart("runErrors", series + ": the root-mean-square error of each run", data);
    page.close().close();
  }

  private static void statistics(Page page, Table statistics) {
    List<Column> columns = statistics.columns();
    int words =
        IntStream.range(0, columns.size())
            .filter(j -> columns.get(j).type() != Column.Type.TEXT)
            .findFirst()
            .orElse(columns.size());
    page.table(
        words,
        statistics.names().stream().map(Cells::heading).toList(),
        () -> {
          for (int row = 0; row < statistics.rowCount(); row++) {
            page.open("tr");
            for (int j = 0; j < columns.size(); j++) {
              page.add(j < words ? "td" : "td.number", Cells.shown(columns.get(j), row));
            }
            page.close();
          }
        });
  }
}
