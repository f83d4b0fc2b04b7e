package org.stormcal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a small table row by row. */
public final class TableBuilder {
  private final Table header;
  private final List<Object[]> rows = new ArrayList<>();

  /** Starts a table with the names and types of the given columns, which may be empty. */
  public TableBuilder(Table header) {
    this.header = header;
  }

  /** Adds a row: a String, a Number or, for a time, a Long of {@link Times}, for each column. */
  public void add(Object... cells) {
    if (cells.length != header.columns().size()) {
      throw new IllegalArgumentException("A row needs one cell for each of " + header.names());
    }
    rows.add(cells);
  }

  public Table build() {
    return Table.of(IntStream.range(0, header.columns().size()).mapToObj(this::column).toList());
  }

  private Column column(int index) {
    String name = header.columns().get(index).name();
    Stream<Object> cells = rows.stream().map(row -> row[index]);
    return switch (header.columns().get(index).type()) {
      case TEXT -> Column.ofText(name, cells.map(String::valueOf).toArray(String[]::new));
      case NUMBER ->
          Column.ofNumbers(
              name, cells.mapToDouble(cell -> ((Number) cell).doubleValue()).toArray());
      case INTEGER ->
          Column.ofIntegers(name, cells.mapToInt(cell -> ((Number) cell).intValue()).toArray());
      case TIME -> Column.ofTimes(name, cells.mapToLong(cell -> (Long) cell).toArray());
    };
  }
}
