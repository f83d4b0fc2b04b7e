package org.stormcal.report;

import java.util.List;
import org.stormcal.table.Table;

/** The cross-match distance of each posterior from the one before. */
final class ConvergenceSection {
  private static final double ONE_SIDED_95 = 1.645;
  private static final List<String> HEADINGS =
      List.of("Compared", "Draws", "Cross-matches", "Distance", "p-value");

  private ConvergenceSection() {}

  static void add(Page page, Table comparisons) {
    int count = comparisons.rowCount();
    if (count == 0) {
      return;
    }
    page.section(
        "cross-match",
        "Cross-match",
        "How far each sample of draws lies from the one before: near 0 when they share a"
            + " distribution, 1 when they do not overlap. A fall shows that further runs have"
            + " stopped moving the posterior. It does not prove the posterior right.");
    double[] distance = comparisons.called("the cross-match table").numbers("distance");
    double[] sizeA = ResultCells.numbers(comparisons, "size_a");
    double[] sizeB = ResultCells.numbers(comparisons, "size_b");
    double[] expected = ResultCells.numbers(comparisons, "expected_matches");
    double[] sd = ResultCells.numbers(comparisons, "sd_matches");
    double[] chance = new double[count];
    String[] labels = new String[count];
    for (int row = 0; row < count; row++) {
      chance[row] =
          1 - (expected[row] - ONE_SIDED_95 * sd[row]) * (1 / sizeA[row] + 1 / sizeB[row]);
      labels[row] =
          comparisons.has("group_a")
              ? group(comparisons, "group_a", row) + " → " + group(comparisons, "group_b", row)
              : "first → second";
    }
    page.open("div.columns").open("figure");
    Json data = new Json().put("labels", labels).put("distance", distance).put("chance", chance);
    page.chart("crossMatch", "The cross-match distance by iteration", data);
    page.legend(
        "dot.posterior", "Distance", "dashed.reference", "Chance stays below this 19 times in 20");
    double[] matches = ResultCells.numbers(comparisons, "cross_matches");
    double[] probability = ResultCells.numbers(comparisons, "p_value");
    page.close()
        .table(
            1,
            HEADINGS,
            () -> {
              for (int row = 0; row < count; row++) {
                page.open("tr").add("th", labels[row]);
                page.add(
                    "td.number", Digits.fixed(sizeA[row], 0) + " + " + Digits.fixed(sizeB[row], 0));
                page.add("td.number", Digits.fixed(matches[row], 0));
                page.add("td.number", Digits.fixed(distance[row], 2));
                page.add(
                    "td.number",
                    probability[row] < 0.001 ? "< 0.001" : Digits.fixed(probability[row], 3));
                page.close();
              }
            });
  }

  private static String group(Table comparisons, String column, int row) {
    String label = ResultCells.text(comparisons, column, row);
    return label.isEmpty() ? "unnamed" : label;
  }
}
