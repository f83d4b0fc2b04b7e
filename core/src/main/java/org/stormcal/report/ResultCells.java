package org.stormcal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** Reads result tables, in which a column that is absent counts as one of missing cells. */
final class ResultCells {
  private ResultCells() {}

  static double[] numbers(Table table, String name) {
    if (table.has(name)) {
      return table.numbers(name);
    }
    double[] missing = new double[table.rowCount()];
    Arrays.fill(missing, Double.NaN);
    return missing;
  }

  static boolean anyNumber(Table table, String name) {
    return Arrays.stream(numbers(table, name)).anyMatch(Double::isFinite);
  }

  /** Returns the number in the first row whose key column holds the key; NaN if there is none. */
  static double lookUp(Table table, String keyColumn, String key, String name) {
    int row = table.has(keyColumn) ? Arrays.asList(table.texts(keyColumn)).indexOf(key) : -1;
    return row < 0 ? Double.NaN : numbers(table.rows(row), name)[0];
  }

  static String text(Table table, String name, int row) {
    return table.find(name).map(column -> column.text(row)).orElse("");
  }

  /** Returns any cell for display. */
  static String shown(Column column, int row) {
    return column.type() == Column.Type.NUMBER
        ? Digits.significant(column.number(row), 4)
        : column.text(row);
  }

  /** Turns a key such as "pareto_k" into a heading. */
  static String heading(String key) {
    return key.isEmpty()
        ? key
        : key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('_', ' ');
  }

  /** Splits a table by one column's text, in order of first appearance. */
  static Map<String, Table> groups(Table table, String name) {
    IntFunction<String> keyOf =
        table.find(name).<IntFunction<String>>map(column -> column::text).orElse(row -> "");
    Map<String, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      rows.computeIfAbsent(keyOf.apply(row), unused -> new ArrayList<>()).add(row);
    }
    Map<String, Table> groups = new LinkedHashMap<>();
    rows.forEach(
        (key, list) -> groups.put(key, table.rows(list.stream().mapToInt(i -> i).toArray())));
    return groups;
  }
}
