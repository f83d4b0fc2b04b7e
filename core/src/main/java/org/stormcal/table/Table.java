package org.stormcal.table;

import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * An immutable table. Its typed readers convert text cells, and name the source, the row and the
 * column of a cell that does not convert.
 */
public final class Table {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Set<String> NOT_A_NUMBER =
      Set.of("", "nan", "na", "n/a", "#n/a", "?", "null");

  private final List<Column> columns;
  private final String source;
  private final int @Nullable [] lines;
  private final Map<String, String> properties;

  private Table(
      List<Column> columns, String source, int @Nullable [] lines, Map<String, String> properties) {
    this.columns = List.copyOf(columns);
    this.source = source;
    this.lines = lines;
    this.properties = Collections.unmodifiableMap(new TreeMap<>(properties));
    for (Column column : columns) {
      if (column.size() != columns.get(0).size()) {
        throw new IllegalArgumentException("Column " + column.name() + " differs in length.");
      }
    }
  }

  public static Table of(Column... columns) {
    return of(List.of(columns));
  }

  public static Table of(List<Column> columns) {
    return new Table(columns, "", null, Map.of());
  }

  /** Stacks tables that have the same columns, and merges their properties. */
  public static Table concat(List<Table> parts) {
    Map<String, String> merged = new TreeMap<>();
    parts.forEach(part -> merged.putAll(part.properties));
    List<Column> joined =
        parts.get(0).names().stream()
            .map(name -> Column.concat(parts.stream().map(part -> part.column(name)).toList()))
            .toList();
    return new Table(joined, "", null, merged);
  }

  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<Column> columns() {
    return columns;
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns facts about the whole table that are not cells, such as units. CSV drops them. */
  public Map<String, String> properties() {
    return properties;
  }

  public Table withProperties(Map<String, String> replacement) {
    return new Table(columns, source, lines, replacement);
  }

  /** Returns this table as read from a file, with the line number of each row. */
  public Table fromFile(String file, int[] lineOfRow) {
    return new Table(columns, file, lineOfRow, properties);
  }

  /** Gives the table a name for messages, such as "the design table", unless it has one. */
  public Table called(String description) {
    return source.isEmpty() ? new Table(columns, description, lines, properties) : this;
  }

  /** Returns the file or description that messages call this table by. */
  public String source() {
    return source.isEmpty() ? "the table" : source;
  }

  /** Returns a row's place for a message: "flow.csv, line 7" or "the design table, row 6". */
  public String place(int row) {
    return source() + (lines == null ? ", row " + (row + 1) : ", line " + lines[row]);
  }

  /** Finds a column by its exact name or, failing that, without regard to case and padding. */
  public Optional<Column> find(String name) {
    return columns.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .filter(column -> column.name().strip().equalsIgnoreCase(name))
                    .findFirst());
  }

  public boolean has(String name) {
    return find(name).isPresent();
  }

  /** Returns a column, or throws {@link BadInputException} naming the columns that there are. */
  public Column column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "%s: there is no column \"%s\". The columns are: %s. Add it, or rename the one that is meant."
                        .formatted(
                            source(),
                            name,
                            columns.isEmpty() ? "none" : String.join(", ", names()))));
  }

  /** Returns this table with a column added at the end, or in the place of one of that name. */
  public Table with(Column added) {
    List<Column> result = new ArrayList<>(columns);
    int at = names().indexOf(added.name());
    if (at < 0) {
      result.add(added);
    } else {
      result.set(at, added);
    }
    return new Table(result, source, lines, properties);
  }

  /** Returns the given rows, in the given order. */
  public Table rows(int... rows) {
    int[] known = lines;
    int[] picked = known == null ? null : Arrays.stream(rows).map(row -> known[row]).toArray();
    return new Table(
        columns.stream().map(column -> column.rows(rows)).toList(), source, picked, properties);
  }

  public Table filter(IntPredicate keepRow) {
    return rows(IntStream.range(0, rowCount()).filter(keepRow).toArray());
  }

  /** Returns a column as text, with empty strings for missing cells. */
  public String[] texts(String name) {
    Column column = column(name);
    return column.type() == Column.Type.TEXT
        ? (String[]) column.cells()
        : IntStream.range(0, rowCount()).mapToObj(column::text).toArray(String[]::new);
  }

  /** Returns a column as numbers, with NaN for missing cells. */
  public double[] numbers(String name) {
    Column column = column(name);
    if (column.type() == Column.Type.NUMBER) {
      return (double[]) column.cells();
    }
    return IntStream.range(0, rowCount()).mapToDouble(row -> number(column, row)).toArray();
  }

  /** Returns a column as numbers, and refuses a missing or infinite one. */
  public double[] finiteNumbers(String name) {
    double[] values = numbers(name);
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw badCell(column(name), row, "a finite number");
      }
    }
    return values;
  }

  /** Returns a column as whole numbers, and refuses a missing one. */
  public int[] integers(String name) {
    Column column = column(name);
    if (column.type() == Column.Type.INTEGER) {
      return (int[]) column.cells();
    }
    int[] values = new int[rowCount()];
    for (int row = 0; row < values.length; row++) {
      double value = number(column, row);
      values[row] = (int) value;
      if (values[row] != value) {
        throw badCell(column, row, "a whole number");
      }
    }
    return values;
  }

  /** Returns a column of times or of ISO text as {@link Times}, and refuses a missing one. */
  public long[] times(String name) {
    Column column = column(name);
    boolean typed = column.type() == Column.Type.TIME;
    long[] millis = typed ? (long[]) column.cells() : new long[rowCount()];
    Map<String, Long> parsed = new HashMap<>();
    for (int row = 0; row < millis.length; row++) {
      if (!typed) {
        millis[row] = parsed.computeIfAbsent(column.text(row), Table::parseIso);
      }
      if (millis[row] == Times.MISSING) {
        throw badCell(column, row, "a local time such as 2024-06-01T14:05:00");
      }
    }
    return millis;
  }

  private static long parseIso(String text) {
    try {
      return Times.millis(LocalDateTime.parse(text.strip().replace(' ', 'T')));
    } catch (DateTimeParseException | ArithmeticException notIso) {
      return Times.MISSING;
    }
  }

  private double number(Column column, int row) {
    if (column.type() == Column.Type.NUMBER || column.type() == Column.Type.INTEGER) {
      return column.number(row);
    }
    String text = column.text(row).strip();
    if (DECIMAL.matcher(text).matches()) {
      return Double.parseDouble(text);
    }
    if (NOT_A_NUMBER.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    throw badCell(column, row, "a number such as 1.25");
  }

  private BadInputException badCell(Column column, int row, String expected) {
    String found = column.isMissing(row) ? "is empty" : "holds \"" + column.text(row) + "\"";
    return new BadInputException(
        "%s: column \"%s\" %s. Put %s there, or remove the row."
            .formatted(place(row), column.name(), found, expected));
  }
}
