package org.stormcal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.stormcal.table.Table;

/** A scenario's report: one HTML file that needs no network. */
public final class ScenarioReport {
  private static final int MOST_CHANGES = 10;

  /** The maps and tables of further models are folded away. */
  private static final int MODELS_SHOWN = 2;

  private ScenarioReport() {}

  public static String html(ScenarioData data) {
    Page page = new Page();
    findings(page, data);
    page.section("caveats", "What the ranges hold", "");
    list(page, "ul.warnings", ScenarioFindings.caveats(data, "warn"));
    list(page, "ul", ScenarioFindings.caveats(data, "note"));
    page.section(
        "map",
        "Map",
        "Each disc is a node that may flood, coloured by the chance that it %s. Point at one for its figures. Zoom in, and drag to move."
            .formatted(data.hasThreshold("flood_volume") ? "passes its threshold" : "does"));
    eachModel(page, data, model -> RiskMap.add(page, data, model));
    page.section(
        "worst",
        "Worst places",
        "Medians, with the central 95% of the draws. A chance is that of passing the threshold, which is any at all unless Settings shows another. risk.csv has every object.");
    eachModel(page, data, model -> WorstPlaces.add(page, data, model));
    differences(page, data);
    bands(page, data);
    page.section("settings", "Settings", "").definitions(data.settings());
    return page.asReport("scenario", String.join(", ", data.models()));
  }

  private static void findings(Page page, ScenarioData data) {
    page.section(
        "findings",
        "Findings",
        "Each figure is the median of the draws, with their central 95% in brackets.");
    int warnings = ScenarioFindings.caveats(data, "warn").size();
    if (warnings > 0) {
      boolean failed = ScenarioData.where(data.caveats(), "topic", "verdict").rowCount() > 0;
      page.open("div.banner.warn")
          .add("strong", "Warning")
          .add(
              "p.finding",
              (failed ? "The calibration did not pass its verdict. " : "")
                  + "Read the %s below before you rely on these figures."
                      .formatted(warnings == 1 ? "warning" : warnings + " warnings"))
          .close();
    }
    for (String model : data.models()) {
      page.add("h3", model);
      list(page, "ul", ScenarioFindings.of(data, model));
      list(page, "ul.advice", ScenarioFindings.changes(data, model));
    }
  }

  private static void list(Page page, String element, List<String> lines) {
    if (!lines.isEmpty()) {
      page.open(element);
      lines.forEach(line -> page.add("li", line));
      page.close();
    }
  }

  private static void eachModel(Page page, ScenarioData data, Consumer<String> content) {
    for (String model : data.models()) {
      page.foldedIf(
          data.models().indexOf(model) >= MODELS_SHOWN,
          model,
          () -> {
            page.add("h3", model);
            content.accept(model);
          });
    }
  }

  private static void differences(Page page, ScenarioData data) {
    if (data.differences().rowCount() == 0) {
      return;
    }
    page.section(
        "differences",
        "Differences",
        "Each draw is compared with the same draw in %s, so what both models share cancels out. These are the largest changes. differences.csv has them all."
            .formatted(data.models().get(0)));
    ResultCells.groups(data.differences(), "model")
        .forEach(
            (model, own) -> {
              Table rows =
                  Table.concat(
                      List.of(
                          ScenarioData.where(own, "kind", "system"),
                          ScenarioFindings.largest(own, "outfall", "volume", MOST_CHANGES),
                          ScenarioFindings.largest(own, "outfall", "spills", MOST_CHANGES),
                          ScenarioFindings.largest(own, "node", "flood_volume", MOST_CHANGES)));
              page.table(
                  1,
                  List.of(model, "Change", "Draws with less", "Draws with more"),
                  () -> {
                    for (int row = 0; row < rows.rowCount(); row++) {
                      page.open("tr")
                          .add("td", ResultCells.text(rows, "sentence", row))
                          .add(
                              "td.number",
                              ScenarioData.range(
                                  rows,
                                  row,
                                  ResultCells.text(rows, "unit", row).replace("count", "")))
                          .add("td.number", Digits.chance(rows.numbers("probability_less")[row]))
                          .add("td.number", Digits.chance(rows.numbers("probability_more")[row]))
                          .close();
                    }
                  });
            });
  }

  /** Models share a chart where they share their times. */
  private static void bands(Page page, ScenarioData data) {
    page.section(
        "bands",
        "Bands",
        "The median and the central 95% of the draws at each time. They show SWMM's report steps, so a peak can lie above them. Over 1,000 steps, each point is the highest of a stretch.");
    page.open("div.halves");
    ResultCells.groups(data.bands(), "series")
        .forEach(
            (series, all) -> {
              Map<String, Map<String, Table>> periods = new LinkedHashMap<>();
              ResultCells.groups(all, "model")
                  .forEach(
                      (model, rows) ->
                          periods
                              .computeIfAbsent(
                                  ResultCells.text(rows, "time", 0)
                                      .substring(0, "2024-01-01".length()),
                                  unused -> new LinkedHashMap<>())
                              .put(model, rows));
              periods.forEach((day, models) -> chart(page, series, day, models, data.models()));
            });
  }

  private static void chart(
      Page page, String series, String day, Map<String, Table> models, List<String> order) {
    List<String> tones = List.of("posterior", "before", "validation", "rain", "observed");
    List<Json> curves = new ArrayList<>();
    List<String> legend = new ArrayList<>();
    models.forEach(
        (model, rows) -> {
          String tone = tones.get(order.indexOf(model) % tones.size());
          Json curve =
              new Json().put("name", model).put("tone", tone).put("time", rows.times("time"));
          List.of("lower", "median", "upper").forEach(name -> curve.put(name, rows.numbers(name)));
          curves.add(curve);
          legend.addAll(List.of("line." + tone, model));
        });
    String title = series.substring(0, 1).toUpperCase(Locale.ROOT) + series.substring(1);
    page.open("figure")
        .add("h3", title)
        .chart(
            "scenarioBands",
            title,
            new Json()
                .put("models", curves)
                .put("axis", ResultCells.text(models.values().iterator().next(), "unit", 0))
                .put("timeAxis", Hydrograph.axis("Time", "from " + day)))
        .legend(legend.toArray(String[]::new))
        .close();
  }
}
