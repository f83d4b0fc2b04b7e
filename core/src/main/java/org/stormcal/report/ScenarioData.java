package org.stormcal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/**
 * The tables of a scenario.
 *
 * @param shapes the points of each model's objects: model, kind, object, x, y and metering
 */
public record ScenarioData(
    Table risk,
    Table totals,
    Table differences,
    Table bands,
    Table caveats,
    Table shapes,
    Table settings) {
  List<String> models() {
    return Arrays.stream(totals.texts("model")).distinct().toList();
  }

  /** Returns the rows that have the given texts, from pairs of a column and a text. */
  static Table where(Table table, String... columnsAndTexts) {
    Table rows = table;
    for (int i = 0; i < columnsAndTexts.length; i += 2) {
      Column column = rows.column(columnsAndTexts[i]);
      String text = columnsAndTexts[i + 1];
      rows = rows.filter(row -> column.text(row).equals(text));
    }
    return rows;
  }

  /**
   * Returns a model's rows of one quantity that are ever above 0, the likeliest and largest first.
   */
  Table worst(String model, String kind, String quantity) {
    Table rows = where(risk, "quantity", quantity, "kind", kind, "model", model);
    double[] chance = rows.numbers("probability");
    double[] median = rows.numbers("median");
    double[] upper = rows.numbers("upper");
    return rows.rows(
        IntStream.range(0, chance.length)
            .filter(row -> chance[row] > 0 || upper[row] > 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(row -> -chance[row])
                    .thenComparingDouble(row -> -median[row])
                    .thenComparingDouble(row -> -upper[row]))
            .mapToInt(row -> row)
            .toArray());
  }

  /** Says whether the user has set a threshold on a quantity. */
  boolean hasThreshold(String quantity) {
    return Arrays.stream(settings.texts("name"))
        .anyMatch(name -> name.startsWith("threshold ") && name.endsWith(quantity));
  }

  /** Returns a row's median with its range. */
  static String range(Table table, int row, String unit) {
    return "%s%s (%s to %s)"
        .formatted(
            shown(table, "median", row),
            unit.isEmpty() ? "" : " " + unit,
            shown(table, "lower", row),
            shown(table, "upper", row));
  }

  private static String shown(Table table, String column, int row) {
    return Digits.significant(table.column(column).number(row), 3);
  }

  static String chance(Table table, int row) {
    return Digits.chance(table.column("probability").number(row));
  }
}
