package org.stormcal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stormcal.table.Table;

/** Each series' Sobol indices, and what the data say about each parameter. */
final class SensitivitySection {
  private SensitivitySection() {}

  static void add(Page page, Table indices) {
    if (indices.rowCount() == 0) {
      return;
    }
    page.section(
        "sensitivity",
        "Sensitivity",
        "Sobol indices: the share of a series' variance under the priors that each parameter"
            + " explains, alone and together with others. They come from the emulator.");
    Map<String, Table> bySeries = Cells.groups(indices.called("the sensitivity table"), "series");
    page.open(bySeries.size() > 1 ? "div.halves" : "div");
    bySeries.forEach(
        (series, rows) -> {
          Table sorted = byImportance(rows);
          Json data = new Json().put("names", sorted.texts("name"));
          data.put("first", sorted.numbers("first_order")).put("total", sorted.numbers("total"));
          page.open("figure").add("h3", series).chart("sobol", series + ": Sobol indices", data);
          page.legend(
              "area.posterior",
              "Alone (first order)",
              "area.parameters",
              "With interactions (total)");
          page.close();
        });
    page.close();
    Table first = byImportance(bySeries.values().iterator().next());
    page.table(
        3, List.of("Parameter", "Posterior SD / prior SD", "Note"), () -> notes(page, first));
  }

  private static void notes(Page page, Table rows) {
    double[] ratio = Cells.numbers(rows, "sd_ratio");
    for (int row = 0; row < ratio.length; row++) {
      page.open("tr")
          .add("th", Cells.text(rows, "name", row))
          .add("td", Digits.percent(ratio[row]));
      page.add("td", Cells.text(rows, "note", row)).close();
    }
  }

  private static Table byImportance(Table rows) {
    double[] total = rows.numbers("total");
    return rows.rows(
        IntStream.range(0, total.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -total[row]))
            .mapToInt(row -> row)
            .toArray());
  }
}
