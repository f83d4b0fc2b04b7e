package org.stormcal.report;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.stormcal.table.Table;

/** For each event and series: the scores before and after, the rain, and the bands. */
final class FitSection {
  private record Score(String column, String label, DoubleFunction<String> format) {}

  private record Layer(String column, String swatch, String label) {}

  private static final List<Score> SCORES =
      List.of(
          new Score("nse", "Nash-Sutcliffe", value -> Digits.fixed(value, 3)),
          new Score("kge", "Kling-Gupta", value -> Digits.fixed(value, 3)),
          new Score("peak_error", "Peak error", Digits::signedPercent),
          new Score("volume_error", "Volume error", Digits::signedPercent),
          new Score("coverage_parameters", "Inside parameter band", Digits::percent),
          new Score("coverage_total", "Inside total band", Digits::percent));
  private static final List<Layer> LAYERS =
      List.of(
          new Layer("observed", "dot.observed", "Observed"),
          new Layer("calibrated", "line.posterior", "Calibrated"),
          new Layer("uncalibrated", "dashed.before", "Uncalibrated"),
          new Layer("upper", "area.parameters", "Parameter band"),
          new Layer("total_upper", "area.total", "Total band"),
          new Layer("prior_upper", "area.prior", "Prior band"),
          new Layer("rain", "area.rain", "Rain"));

  private FitSection() {}

  static void add(Page page, List<Hydrograph> hydrographs, Table scores, MeterChoice choice) {
    if (hydrographs.isEmpty()) {
      return;
    }
    page.section(
        "fit",
        "Fit",
        "The whole record, with 95% bands. The parameter band shows the parameters' uncertainty alone. The total band adds the errors of the rain, the model and the meter, and should hold about 95% of the observations. Under the paper's error model it follows a calibration event closely, because the bias has seen the data.");
    figures(page, hydrographs, scores, choice);
  }

  static void figures(Page page, List<Hydrograph> hydrographs, Table scores, MeterChoice choice) {
    choice.offer(page);
    hydrographs.forEach(one -> choice.show(page, one.series(), () -> figure(page, one, scores)));
  }

  private static void figure(Page page, Hydrograph hydrograph, Table scores) {
    Table rows = hydrograph.rows();
    page.open("figure").add("h3", hydrograph.title());
    tiles(
        page,
        scores.filter(
            row ->
                ResultCells.text(scores, "event", row).equals(hydrograph.event())
                    && ResultCells.text(scores, "series", row).equals(hydrograph.series())));
    int[] drawn = Thinning.keepingExtremes(rows.rowCount(), hydrograph.peaked());
    page.chart(
        "hydrograph", hydrograph.title() + ": observed and simulated", hydrograph.curves(drawn));
    legend(page, rows);
    if (drawn.length < rows.rowCount()) {
      page.add(
          "p.legend",
          "Of %s steps, the %s that hold the highs and lows are drawn.%s"
              .formatted(
                  rows.rowCount(),
                  drawn.length,
                  scores.rowCount() > 0 ? " The scores use all." : ""));
    }
    page.close();
  }

  /** Names the curves that a hydrograph's rows have. */
  static void legend(Page page, Table rows) {
    page.legend(
        LAYERS.stream()
            .filter(layer -> ResultCells.anyNumber(rows, layer.column()))
            .flatMap(layer -> Stream.of(layer.swatch(), layer.label()))
            .toArray(String[]::new));
  }

  private static void tiles(Page page, Table scores) {
    page.open("div.tiles");
    for (Score score : SCORES) {
      double after = ResultCells.lookUp(scores, "model", "calibrated", score.column());
      double before = ResultCells.lookUp(scores, "model", "uncalibrated", score.column());
      if (!Double.isNaN(after)) {
        page.open("div").add("span", score.label()).add("strong", score.format().apply(after));
        page.add("span", Double.isNaN(before) ? "" : "before " + score.format().apply(before));
        page.close();
      }
    }
    page.close();
  }
}
