package org.stormcal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.table.Table;

/** The tables of one model's worst nodes, outfalls and links. */
final class WorstPlaces {
  private static final int MOST_ROWS = 15;

  private WorstPlaces() {}

  static void add(Page page, ScenarioData data, String model) {
    Table shapes = ScenarioData.where(data.shapes(), "model", model);
    Table risk = ScenarioData.where(data.risk(), "model", model);
    Table flooding = data.worst(model, "node", "flood_volume");
    table(page, "Nodes that may flood", flooding, risk, shapes);
    if (flooding.rowCount() == 0) {
      page.add("p", "No node floods in any draw.");
      table(
          page,
          "Nodes that may surcharge",
          data.worst(model, "node", "hours_surcharged"),
          risk,
          shapes);
    }
    table(page, "Outfalls", data.worst(model, "outfall", "volume"), risk, shapes);
    folded(page, "Links that may run full", data.worst(model, "link", "hours_full"), risk, shapes);
    for (String quantity : List.of("peak_depth", "peak_flow")) {
      for (String kind :
          data.hasThreshold(quantity) ? List.of("node", "link", "outfall") : List.<String>of()) {
        Table rows = data.worst(model, kind, quantity);
        double[] chances = rows.numbers("probability");
        table(
            page,
            "%ss that may pass their %s"
                .formatted(ResultCells.heading(kind), quantity.replace('_', ' ')),
            rows.filter(row -> chances[row] > 0),
            risk,
            shapes);
      }
    }
  }

  private static void folded(Page page, String title, Table worst, Table risk, Table shapes) {
    if (worst.rowCount() > 0) {
      page.folded(title + ": " + worst.rowCount(), () -> table(page, "Link", worst, risk, shapes));
    }
  }

  /** Adds a row for each of the first objects, with all of its quantities. */
  private static void table(Page page, String title, Table worst, Table risk, Table shapes) {
    if (worst.rowCount() == 0) {
      return;
    }
    String kind = ResultCells.text(worst, "kind", 0);
    Table ofKind = ScenarioData.where(risk, "kind", kind);
    Table places = ScenarioData.where(shapes, "kind", kind.equals("link") ? kind : "node");
    Table first = ScenarioData.where(ofKind, "object", ResultCells.text(worst, "object", 0));
    List<String> headings = new ArrayList<>(List.of(title, "Metering", "Chance"));
    for (int row = 0; row < first.rowCount(); row++) {
      String unit = ResultCells.text(first, "unit", row);
      headings.add(
          Hydrograph.axis(
              ResultCells.heading(ResultCells.text(first, "quantity", row)),
              unit.matches("h|count") ? "" : unit));
    }
    page.table(
        2,
        headings,
        () -> {
          for (int row = 0; row < Math.min(MOST_ROWS, worst.rowCount()); row++) {
            String object = ResultCells.text(worst, "object", row);
            String metering =
                ResultCells.text(ScenarioData.where(places, "object", object), "metering", 0);
            page.open("tr")
                .add("th", object)
                .add(metering.equals(RiskMap.UNMETERED) ? "td.outside" : "td", metering)
                .add("td.number", ScenarioData.chance(worst, row));
            Table own = ScenarioData.where(ofKind, "object", object);
            IntStream.range(0, own.rowCount())
                .forEach(i -> page.add("td.number", ScenarioData.range(own, i, "")));
            page.close();
          }
        });
    if (worst.rowCount() > MOST_ROWS) {
      page.add("p.legend", "%d more are in risk.csv.".formatted(worst.rowCount() - MOST_ROWS));
    }
  }
}
