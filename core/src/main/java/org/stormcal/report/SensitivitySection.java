package org.stormcal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stormcal.table.Table;

/** Each series' Sobol indices, and what the data say about each parameter. */
final class SensitivitySection {
  private static final int MOST_IN_A_SURVEY = 12;

  private SensitivitySection() {}

  static void add(Page page, Table indices, MeterChoice choice) {
    if (indices.rowCount() == 0) {
      return;
    }
    page.section(
        "sensitivity",
        "Sensitivity",
        "Sobol indices: the share of a series' variance under the priors that each parameter"
            + " explains, alone and together with others. They come from the emulator.");
    Map<String, Table> bySeries =
        ResultCells.groups(indices.called("the sensitivity table"), "series");
    choice.offer(page);
    page.open(bySeries.size() > 1 && !choice.isSurvey() ? "div.halves" : "div");
    int most = choice.isSurvey() ? MOST_IN_A_SURVEY : Integer.MAX_VALUE;
    bySeries.forEach(
        (series, rows) -> choice.show(page, series, () -> figure(page, series, rows, most)));
    page.close();
    Table first = byImportance(bySeries.values().iterator().next());
    page.foldedIf(
        choice.isSurvey(),
        "Notes on all " + first.rowCount() + " parameters",
        () ->
            page.table(
                3,
                List.of("Parameter", "Posterior SD / prior SD", "Note"),
                () -> notes(page, first)));
  }

  private static void figure(Page page, String series, Table rows, int most) {
    Table sorted = byImportance(rows).filter(row -> row < most);
    Json data = new Json().put("names", sorted.texts("name"));
    data.put("first", sorted.numbers("first_order")).put("total", sorted.numbers("total"));
    page.open("figure").add("h3", series).chart("sobol", series + ": Sobol indices", data);
    page.legend(
        "area.posterior", "Alone (first order)", "area.parameters", "With interactions (total)");
    if (rows.rowCount() > most) {
      page.add("p.legend", "These are the %s largest of %s.".formatted(most, rows.rowCount()));
    }
    page.close();
  }

  private static void notes(Page page, Table rows) {
    double[] ratio = ResultCells.numbers(rows, "sd_ratio");
    for (int row = 0; row < ratio.length; row++) {
      page.open("tr")
          .add("th", ResultCells.text(rows, "name", row))
          .add("td", Digits.percent(ratio[row]));
      page.add("td", ResultCells.text(rows, "note", row)).close();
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
