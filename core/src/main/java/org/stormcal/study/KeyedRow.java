package org.stormcal.study;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.config.Schema;
import org.stormcal.table.Column;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Rows;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** A row of a table whose columns are named like a configuration's keys. A blank cell is unset. */
final class KeyedRow {
  private static final Pattern REMARKS = Pattern.compile("(note|comment|remark|description)s?");

  private static final Set<String> YES =
      Set.of("true", "t", "yes", "y", "x", "1", "wahr", "ja", "vrai", "oui");
  private static final Set<String> NO =
      Set.of("", "false", "f", "no", "n", "-", "0", "falsch", "nein", "faux", "non");

  private final Map<String, Column> columns;
  private final int row;

  private KeyedRow(Map<String, Column> columns, int row) {
    this.columns = columns;
    this.row = row;
  }

  /** Returns the columns by key. "Value column" is a way to write {@code value_column}. */
  static Map<String, Column> columns(Table table, List<String> keys, Monitor monitor) {
    Map<String, Column> columns = new HashMap<>();
    for (Column column : table.columns()) {
      String key = Rows.trim(column.name()).toLowerCase(Locale.ROOT).replaceAll("[\\h\\s-]+", "_");
      if (keys.contains(key) && columns.put(key, column) != null) {
        throw new BadInputException(
            "%s: two columns mean %s. Rename or remove one.".formatted(table.source(), key));
      }
      if (!keys.contains(key)
          && !REMARKS.matcher(key).matches()
          && IntStream.range(0, column.size()).anyMatch(row -> !column.text(row).isBlank())) {
        monitor.warn(
            "%s: the column \"%s\" is not used. Did you mean \"%s\"? Remarks belong in a column \"note\"."
                .formatted(table.source(), column.name(), Schema.nearest(key, keys)));
      }
    }
    return columns;
  }

  /** Refuses a table that has none of some columns. */
  static void require(Table table, Map<String, Column> columns, String... anyOf) {
    if (Stream.of(anyOf).noneMatch(columns::containsKey)) {
      throw new BadInputException(
          "%s: there is no column \"%s\". The columns are: %s. Add it, or rename the one that is meant."
              .formatted(
                  table.source(),
                  String.join("\" or \"", anyOf),
                  String.join(", ", table.names())));
    }
  }

  /** Reads each row that is not blank. A refusal gets the row's place. */
  static <T> List<T> map(Table table, Map<String, Column> columns, Function<KeyedRow, T> read) {
    List<T> results = new ArrayList<>();
    for (int index = 0; index < table.rowCount(); index++) {
      KeyedRow row = new KeyedRow(columns, index);
      try {
        if (columns.keySet().stream().anyMatch(row::has)) {
          results.add(read.apply(row));
        }
      } catch (BadInputException fault) {
        throw new BadInputException(table.place(index) + ": " + fault.getMessage(), fault);
      }
    }
    return results;
  }

  boolean has(String key) {
    return !text(key).isEmpty();
  }

  /** Returns a cell. A reader takes the name 101 for a number, which must not become "101.0". */
  String text(String key) {
    Column column = columns.get(key);
    if (column == null || column.isMissing(row)) {
      return "";
    }
    return column.type() == Column.Type.NUMBER && Double.isFinite(column.number(row))
        ? BigDecimal.valueOf(column.number(row)).stripTrailingZeros().toPlainString()
        : Rows.trim(column.text(row));
  }

  String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  double number(String key) {
    String cell = text(key);
    if (!cell.contains(",") && DecimalMark.POINT.reads(cell)) {
      return DecimalMark.POINT.parse(cell);
    }
    // 1,500 could be either, but 0,5 and 1,25 cannot.
    if (cell.matches("-?(0,\\d+|\\d+,\\d\\d?)")) {
      return Double.parseDouble(cell.replace(',', '.'));
    }
    throw mustBe(key, "a number such as 1.5");
  }

  /** Reads yes or no as people and spreadsheets write it. A blank cell is no. */
  boolean flag(String key) {
    String cell = text(key).toLowerCase(Locale.ROOT);
    if (!YES.contains(cell) && !NO.contains(cell)) {
      throw mustBe(key, "true or false");
    }
    return YES.contains(cell);
  }

  <E extends Enum<E>> E choice(String key, E fallback) {
    E[] all = fallback.getDeclaringClass().getEnumConstants();
    return Stream.of(all)
        .filter(each -> each.name().equalsIgnoreCase(text(key, fallback.name())))
        .findFirst()
        .orElseThrow(
            () ->
                mustBe(
                    key,
                    Stream.of(all)
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ", "one of ", ""))));
  }

  BadInputException mustBe(String key, String kind) {
    return new BadInputException(
        "%s is %s. Give %s.".formatted(key, has(key) ? '"' + text(key) + '"' : "empty", kind));
  }
}
