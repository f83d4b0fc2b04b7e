package org.stormcal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stormcal.inference.Likelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.SeriesGrid;
import org.stormcal.storm.Tolerances;
import org.stormcal.table.Table;
import org.stormcal.table.Times;

/**
 * For each meter: measured against simulated peaks and volumes, and the hydrograph of any storm.
 */
final class StormSection {
  /** The stretches that all storms' hydrographs share, which bounds the page's size. */
  private static final int STRETCHES = 4_000;

  private static final int LEAST_STRETCHES = 12;
  private static final int MOST_STRETCHES = 200;

  private StormSection() {}

  static void add(
      Page page, Table events, List<Hydrograph> hydrographs, Table likelihood, MeterChoice choice) {
    if (events.rowCount() == 0) {
      return;
    }
    Tolerances tolerances = Likelihood.constants(likelihood).storms().tolerances();
    page.section(
        "storms",
        "Storms",
        "Each point is a storm. On the solid line the model equals the meter, and the dashed lines are the tolerances. Click a point or a row to see that storm. In the table, ✗ marks an error outside its tolerance, and the figure before calibration stands in brackets.");
    int stretches =
        Math.max(LEAST_STRETCHES, Math.min(MOST_STRETCHES, 2 * STRETCHES / events.rowCount()));
    choice.offer(page);
    ResultCells.groups(events, "series")
        .forEach(
            (series, rows) ->
                choice.show(
                    page,
                    series,
                    () -> {
                      Table before =
                          rows.filter(
                              row -> ResultCells.text(rows, "model", row).equals("uncalibrated"));
                      Table after =
                          rows.filter(
                              row -> ResultCells.text(rows, "model", row).equals("calibrated"));
                      page.open("figure.storms").add("h3", series);
                      scatter(page, series, before, after, tolerances);
                      hydrographs(page, series, after, hydrographs, stretches);
                      table(page, before, after);
                      page.close();
                    }));
  }

  private static void scatter(
      Page page, String series, Table before, Table after, Tolerances tolerances) {
    String unit = ResultCells.text(after, "unit", 0);
    OptionalDouble metres = new SeriesGrid(series, new long[0], unit).metres();
    Json peaks = points(before, after, "peak", "peak", unit);
    if (metres.isPresent()) {
      double reach = tolerances.depthMetres() / metres.getAsDouble();
      peaks.put("shares", new double[2]).put("offsets", new double[] {-reach, reach});
    } else {
      peaks
          .put("shares", new double[] {tolerances.peakLow(), tolerances.peakHigh()})
          .put("offsets", new double[2]);
    }
    page.open("div.halves").chart("stormPoints", series + ": measured and simulated peaks", peaks);
    if (ResultCells.anyNumber(after, "volume_m3")) {
      page.chart(
          "stormPoints",
          series + ": measured and simulated volumes",
          points(before, after, "volume_m3", "volume", "m³")
              .put("shares", new double[] {tolerances.volumeLow(), tolerances.volumeHigh()})
              .put("offsets", new double[2]));
    }
    page.close()
        .legend(
            "dot.posterior",
            "Calibration storm",
            "dot.validation",
            "Validation storm",
            "dot.before",
            "Before calibration");
  }

  private static Json points(
      Table before, Table after, String column, String quantity, String unit) {
    return new Json()
        .put("axis", Hydrograph.axis(quantity, unit))
        .put("observed", after.numbers("observed_" + column))
        .put("before", before.numbers(column))
        .put("after", after.numbers(column))
        .put("event", after.texts("event"))
        .put(
            "title",
            IntStream.range(0, after.rowCount())
                .mapToObj(row -> title(after, row))
                .toArray(String[]::new));
  }

  static String title(Table storms, int row) {
    return "Storm %s, %s, %s"
        .formatted(
            ResultCells.text(storms, "storm", row),
            start(storms, row),
            ResultCells.text(storms, "event", row));
  }

  private static String start(Table storms, int row) {
    return Times.iso(storms.times("start")[row])
        .substring(0, "2024-06-01T14:05".length())
        .replace('T', ' ');
  }

  private static void hydrographs(
      Page page, String series, Table after, List<Hydrograph> all, int stretches) {
    List<Json> storms = new ArrayList<>();
    Table rows = Table.of();
    for (int row = 0; row < after.rowCount(); row++) {
      String event = ResultCells.text(after, "event", row);
      Hydrograph storm =
          all.stream()
              .filter(one -> one.event().equals(event) && one.series().equals(series))
              .findFirst()
              .orElseThrow()
              .between(after.times("start")[row], after.times("end")[row]);
      rows = row == 0 ? storm.rows() : rows;
      storms.add(
          storm
              .curves(Thinning.keepingExtremes(storm.rows().rowCount(), storm.peaked(), stretches))
              .put("title", title(after, row)));
    }
    page.add("figcaption", "");
    page.chart(
        "storm",
        series + ": the chosen storm",
        new Json()
            .put("storms", storms)
            .put("first", Vectors.indexOfLargest(after.numbers("observed_peak"))));
    FitSection.legend(page, rows);
  }

  private static void table(Page page, Table before, Table after) {
    boolean level = ResultCells.anyNumber(after, "level_error_m");
    page.table(
        3,
        List.of(
            "Storm",
            "Start",
            "Use",
            "Rain (mm)",
            Hydrograph.axis("Measured peak", ResultCells.text(after, "unit", 0)),
            level ? "Peak error (m)" : "Peak error",
            "Volume error",
            "Peak late by (min)",
            "Nash-Sutcliffe"),
        () -> {
          for (int row = 0; row < after.rowCount(); row++) {
            Table one = after.rows(row);
            Table earlier = before.rows(row);
            page.open("tr").open("th").add("button", ResultCells.text(one, "storm", 0)).close();
            page.add("td", start(one, 0)).add("td", ResultCells.text(one, "event", 0));
            page.add("td.number", Digits.fixed(one.numbers("rain_mm")[0], 1));
            page.add(
                "td.number", Digits.significant(one.numbers("observed_peak")[0], level ? 5 : 3));
            cell(
                page,
                earlier,
                one,
                level ? "level_error_m" : "peak_error",
                "peak_ok",
                level ? value -> Digits.fixed(value, 2) : StormSection::percent);
            cell(page, earlier, one, "volume_error", "volume_ok", StormSection::percent);
            cell(
                page,
                earlier,
                one,
                "peak_time_error_minutes",
                "peak_time_ok",
                value -> Digits.fixed(value, 0));
            cell(page, earlier, one, "nse", "nse_ok", value -> Digits.fixed(value, 2));
            page.close();
          }
        });
  }

  static String percent(double share) {
    return (share >= 0.005 ? "+" : "") + Digits.percent(share);
  }

  private static void cell(
      Page page,
      Table before,
      Table after,
      String column,
      String mark,
      DoubleFunction<String> format) {
    String verdict = ResultCells.text(after, mark, 0);
    page.open("td.number")
        .add(
            verdict.equals("no") ? "b.outside" : verdict.equals("yes") ? "b" : "span",
            (verdict.equals("no") ? "✗ " : "") + format.apply(after.numbers(column)[0]));
    page.add("small", " (" + format.apply(before.numbers(column)[0]) + ")").close();
  }
}
