package org.stormcal.report;

import java.util.List;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Table;

/** How well the emulator predicts runs that it has not seen. */
final class EmulatorSection {
  private static final int MOST_RUNS = 1_500;
  private static final List<String> HEADINGS =
      List.of(
          "Series",
          "Emulator",
          "Runs",
          "RMSE",
          "RMSE / spread of runs",
          "Inside 95% interval",
          "Other emulator's RMSE");

  private EmulatorSection() {}

  static void add(Page page, Table statistics, Table leaveOneOut, MeterChoice choice) {
    if (statistics.rowCount() == 0 && leaveOneOut.rowCount() == 0) {
      return;
    }
    page.section(
        "emulator",
        "Emulator",
        "Each run is left out in turn and predicted from the others. A good emulator puts the"
            + " peaks on the diagonal, with 95% intervals that mostly cross zero error. Its error"
            + " should fall in the later runs, which lie near the posterior.");
    choice.offer(page);
    ResultCells.groups(leaveOneOut, "series")
        .forEach((series, runs) -> choice.show(page, series, () -> charts(page, series, runs)));
    if (statistics.rowCount() > 0) {
      page.foldedIf(
          choice.isSurvey(),
          "The errors of all " + statistics.rowCount() + " series",
          () -> page.table(2, HEADINGS, () -> statistics(page, statistics)));
    }
  }

  private static void charts(Page page, String series, Table all) {
    Table runs = all.rows(Thinning.evenly(all.rowCount(), MOST_RUNS));
    String unit = unit(all, series);
    Json data = new Json().put("unit", unit.isEmpty() ? "" : " (" + unit + ")");
    for (String column : List.of("run", "simulated_peak", "predicted_peak", "sd_peak", "rmse")) {
      data.put(column, ResultCells.numbers(runs, column));
    }
    page.open("figure").add("h3", series).open("div.columns");
    page.chart("peaks", series + ": predicted against simulated peaks", data);
    page.chart("peakErrors", series + ": the error of each run's peak", data);
    page.chart("runErrors", series + ": the root-mean-square error of each run", data);
    page.close().close();
  }

  private static void statistics(Page page, Table statistics) {
    double[] runs = ResultCells.numbers(statistics, "runs");
    double[] error = ResultCells.numbers(statistics, "loo_rmse");
    double[] relative = ResultCells.numbers(statistics, "loo_relative");
    double[] coverage = ResultCells.numbers(statistics, "loo_coverage");
    double[] rival = ResultCells.numbers(statistics, "other_loo_rmse");
    for (int row = 0; row < runs.length; row++) {
      String series = ResultCells.text(statistics, "series", row);
      String kind = ResultCells.text(statistics, "emulator", row);
      String unit = " " + unit(statistics, series);
      page.open("tr")
          .add("th", series)
          .add("td", kind.equals("gp") ? "Gaussian process" : ResultCells.heading(kind));
      page.add("td.number", Digits.fixed(runs[row], 0));
      page.add("td.number", Digits.significant(error[row], 3) + unit);
      page.add("td.number", Digits.significant(100 * relative[row], 2) + "%");
      page.add("td.number", Digits.percent(coverage[row]));
      page.add(
          "td.number",
          Double.isNaN(rival[row]) ? Digits.MISSING : Digits.significant(rival[row], 3) + unit);
      page.close();
    }
  }

  private static String unit(Table table, String series) {
    return table.properties().getOrDefault(SeriesGrid.unitKey(series), "");
  }
}
