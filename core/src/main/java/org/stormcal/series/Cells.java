package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stormcal.table.Column;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Rows;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * A raw table as ragged rows of text. Its column names are the first row, because a reader may have
 * taken a title or the first measurement for them.
 */
final class Cells {
  static final String SEPARATOR_KEY = "separator";
  static final int ROW_LIMIT = 2_000_000;

  private static final int SAMPLE = 400;
  private static final Pattern MADE_UP_NAME = Pattern.compile("(?i)col(umn)? ?\\d+|empty_[a-z]+");

  private final Table raw;
  private final List<String[]> rows = new ArrayList<>();
  private final List<Integer> origins = new ArrayList<>();
  private char separator;

  Cells(Table raw) {
    this.raw = raw;
    if (raw.rowCount() > ROW_LIMIT) {
      throw fault(
          "there are more than %d rows. Keep only the period that is needed.".formatted(ROW_LIMIT));
    }
    String stated = raw.properties().getOrDefault(SEPARATOR_KEY, "");
    separator = stated.isEmpty() ? '?' : stated.charAt(0);
    if (!raw.names().stream().allMatch(name -> MADE_UP_NAME.matcher(name).matches())) {
      add(raw.names().stream().map(Rows::trim).toArray(String[]::new), -1);
    }
    for (int row = 0; row < raw.rowCount(); row++) {
      String[] cells = new String[raw.columns().size()];
      for (int j = 0; j < cells.length; j++) {
        Column column = raw.columns().get(j);
        cells[j] =
            column.type() == Column.Type.NUMBER
                ? DecimalMark.unmistakable(column.number(row))
                : Rows.trim(column.text(row));
      }
      add(cells, row);
    }
    if (stated.isEmpty()) {
      splitAgain();
    }
  }

  private void add(String[] cells, int origin) {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    if (width > 0) {
      rows.add(width == cells.length ? cells : Arrays.copyOf(cells, width));
      origins.add(origin);
    }
  }

  /** A reader that was set to the wrong separator leaves whole lines in one column. */
  private void splitAgain() {
    if (raw.columns().size() == 1) {
      List<String> lines = rows.stream().map(row -> row[0].replaceAll("[\r\n]", " ")).toList();
      List<Integer> before = List.copyOf(origins);
      rows.clear();
      origins.clear();
      separator =
          Rows.split(
              String.join("\n", lines),
              source(),
              (cells, line) -> add(cells, before.get(line - 1)));
    } else if (most(sample(), row -> get(row, 0).matches("[^;\t]+[;\t].*"))) {
      throw fault(
          "the first column holds semicolons or tabs, so the rows were split at the wrong mark. Set the reader's column delimiter to the one in the file.");
    }
  }

  int size() {
    return rows.size();
  }

  int width(int row) {
    return rows.get(row).length;
  }

  /** Returns a cell; one outside the row is empty. */
  String get(int row, int column) {
    String[] cells = rows.get(row);
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  /** Puts other cells in the place of those from {@code from} up to {@code to}. */
  void splice(int row, int from, int to, String... others) {
    List<String> cells = new ArrayList<>(List.of(rows.get(row)));
    cells.subList(from, to).clear();
    cells.addAll(from, List.of(others));
    rows.set(row, cells.toArray(String[]::new));
  }

  boolean isRemark(int row) {
    return get(row, 0).startsWith(";") || get(row, 0).startsWith("#");
  }

  /** Returns some hundred rows, evenly spread, that are not remarks. */
  int[] sample() {
    int count = Math.min(SAMPLE, size());
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * size() / count))
        .filter(row -> !isRemark(row))
        .toArray();
  }

  static boolean most(int[] rows, IntPredicate test) {
    return 2 * Arrays.stream(rows).filter(test).count() > rows.length;
  }

  char separator() {
    return separator;
  }

  boolean isSplitAtBlanks() {
    return separator == ' ' || separator == '\t';
  }

  /** Says whether a column came as numbers, so that no setting changes its decimal mark. */
  boolean isNumeric(int column) {
    return separator == Rows.WORKBOOK
        || (column < raw.columns().size()
            && raw.columns().get(column).type() == Column.Type.NUMBER);
  }

  /** Returns the raw table's own names for its columns, unless it was split again. */
  List<String> names() {
    return raw.columns().size() == 1 ? List.of() : raw.names();
  }

  String source() {
    return raw.source();
  }

  String place(int row) {
    return origins.get(row) < 0 ? source() + ", header" : raw.place(origins.get(row));
  }

  BadInputException fault(String message) {
    return new BadInputException(source() + ": " + message);
  }

  BadInputException fault(int row, String message) {
    return new BadInputException(place(row) + ": " + message);
  }

  /** Puts a cell in quotation marks for a message, cut short if it is long. */
  static String quoted(String cell) {
    return '"' + (cell.length() > 60 ? cell.substring(0, 60) + "..." : cell) + '"';
  }
}
