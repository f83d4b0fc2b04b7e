package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.export.Block;
import org.stormcal.export.Exports;
import org.stormcal.export.Lines;
import org.stormcal.table.Column;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Rows;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * A raw table as ragged rows of text. Its column names are the first row, because a reader may have
 * taken a title or the first measurement for them.
 */
final class RawCells implements Lines {
  static final String SEPARATOR_KEY = "separator";
  static final int ROW_LIMIT = 2_000_000;

  private static final int SAMPLE = 400;
  private static final Pattern MADE_UP_NAME = Pattern.compile("(?i)col(umn)? ?\\d+|empty_[a-z]+");

  private final Table raw;
  private final List<String[]> rows = new ArrayList<>();
  private final List<Integer> origins = new ArrayList<>();
  private final String sheet;
  private final @Nullable Block block;
  private char separator;
  private int body;

  private RawCells(Table raw, char separator, String sheet, @Nullable Block block) {
    this.raw = raw;
    this.separator = separator;
    this.sheet = sheet;
    this.block = block;
  }

  RawCells(Table raw) {
    this(raw, '?', "", null);
    if (raw.rowCount() > ROW_LIMIT) {
      throw fault(
          "there are more than %d rows. Keep only the period that is needed.".formatted(ROW_LIMIT));
    }
    String stated = raw.properties().getOrDefault(SEPARATOR_KEY, "");
    separator = stated.isEmpty() ? '?' : stated.charAt(0);
    if (!raw.names().stream().allMatch(name -> MADE_UP_NAME.matcher(name).matches())) {
      add(raw.names().stream().map(Rows::trim).toArray(String[]::new), -1);
    }
    if (stated.isEmpty() && raw.columns().size() == 1) {
      Column only = raw.columns().get(0);
      Stream<String> lines = IntStream.range(0, raw.rowCount()).mapToObj(only::text);
      separator =
          Exports.needsWholeLines(Stream.concat(Stream.of(only.name()), lines)) ? WHOLE : separator;
    }
    for (int row = 0; row < raw.rowCount(); row++) {
      String[] cells = new String[raw.columns().size()];
      for (int j = 0; j < cells.length; j++) {
        Column column = raw.columns().get(j);
        cells[j] =
            column.type() == Column.Type.NUMBER
                ? DecimalMark.unmistakable(column.number(row))
                : separator == WHOLE
                    ? column.text(row).stripTrailing()
                    : Rows.trim(column.text(row));
      }
      add(cells, row);
    }
    if (stated.isEmpty() && separator != WHOLE) {
      splitAgain();
    }
  }

  /** Returns the rows from {@code from} up to {@code to} as a sheet of their own. */
  RawCells sheet(String name, int from, int to) {
    RawCells part = new RawCells(raw, separator, name, null);
    IntStream.range(from, to).forEach(row -> part.add(rows.get(row), origins.get(row)));
    return part;
  }

  /** Returns a table that a format has made of these rows. */
  RawCells block(Block made) {
    RawCells part = new RawCells(raw, made.separator(), sheet, made);
    for (int row = 0; row < made.rows().size(); row++) {
      part.add(made.rows().get(row), origins.get(made.origin(row)));
    }
    return part;
  }

  List<String> statements() {
    return block == null ? List.of() : block.statements();
  }

  String nominalZone() {
    return block == null ? "" : block.nominalZone();
  }

  String warning() {
    return block == null ? "" : block.warning();
  }

  /** Says which part of the file this is, as words that follow a column's name. */
  String describe() {
    String name =
        block == null || block.names().isEmpty() ? "" : " of " + quoted(block.names().get(0));
    return name
        + (sheet.isEmpty() ? "" : " on sheet " + quoted(sheet))
        + (block == null ? "" : " (" + block.format() + ")");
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

  @Override
  public int size() {
    return rows.size();
  }

  int width(int row) {
    return rows.get(row).length;
  }

  @Override
  public List<String> row(int row) {
    return List.of(rows.get(row));
  }

  @Override
  public String get(int row, int column) {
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

  /** Keeps a long preamble out of the samples, whose majority must be readings. */
  void skipPreamble(int firstReading) {
    body = firstReading;
  }

  /** Returns some hundred rows, evenly spread, that are not remarks. */
  int[] sample() {
    int count = Math.min(SAMPLE, size() - body);
    return IntStream.range(0, count)
        .map(i -> body + (int) ((long) i * (size() - body) / count))
        .filter(row -> !isRemark(row))
        .toArray();
  }

  static boolean most(int[] rows, IntPredicate test) {
    return 2 * Arrays.stream(rows).filter(test).count() > rows.length;
  }

  @Override
  public char separator() {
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
    String place = origins.get(row) < 0 ? source() + ", header" : raw.place(origins.get(row));
    return sheet.isEmpty() ? place : place + " of sheet " + quoted(sheet);
  }

  BadInputException fault(String message) {
    return new BadInputException(source() + ": " + message);
  }

  @Override
  public BadInputException fault(int row, String message) {
    return new BadInputException(place(row) + ": " + message);
  }

  /** Puts a cell in quotation marks for a message, cut short if it is long. */
  static String quoted(String cell) {
    return '"' + (cell.length() > 60 ? cell.substring(0, 60) + "..." : cell) + '"';
  }
}
