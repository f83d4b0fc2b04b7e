package org.stormcal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A named column of one type, held as one flat array. Arrays are shared, not copied, so neither the
 * caller who gives one nor the caller who gets one may change it.
 */
public final class Column {
  /** What the cells hold. */
  public enum Type {
    TEXT,
    NUMBER,
    INTEGER,
    TIME
  }

  private final String name;
  private final Type type;
  private final Object cells;
  private final int size;

  private Column(String name, Type type, Object cells, int size) {
    this.name = name;
    this.type = type;
    this.cells = cells;
    this.size = size;
  }

  /** Returns a text column, in which an empty string is a missing cell. */
  public static Column ofText(String name, String... cells) {
    return new Column(name, Type.TEXT, cells, cells.length);
  }

  /** Returns a text column that holds the same cell in every row. */
  public static Column repeating(String name, String cell, int rows) {
    String[] cells = new String[rows];
    Arrays.fill(cells, cell);
    return ofText(name, cells);
  }

  /** Returns a number column, in which NaN is a missing cell. */
  public static Column ofNumbers(String name, double... cells) {
    return new Column(name, Type.NUMBER, cells, cells.length);
  }

  /** Returns a column of whole numbers, none of them missing. */
  public static Column ofIntegers(String name, int... cells) {
    return new Column(name, Type.INTEGER, cells, cells.length);
  }

  /** Returns a column of {@link Times}, in which {@link Times#MISSING} is a missing cell. */
  public static Column ofTimes(String name, long... millis) {
    return new Column(name, Type.TIME, millis, millis.length);
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public int size() {
    return size;
  }

  public Column renamed(String newName) {
    return new Column(newName, type, cells, size);
  }

  public boolean isMissing(int row) {
    return switch (type) {
      case TEXT -> ((String[]) cells)[row].isEmpty();
      case NUMBER -> Double.isNaN(((double[]) cells)[row]);
      case INTEGER -> false;
      case TIME -> millis(row) == Times.MISSING;
    };
  }

  /** Returns a cell of a NUMBER or INTEGER column. */
  public double number(int row) {
    return type == Type.INTEGER ? ((int[]) cells)[row] : ((double[]) cells)[row];
  }

  /** Returns a cell of a TIME column. */
  public long millis(int row) {
    return ((long[]) cells)[row];
  }

  /** Returns any cell as text that reads back to the same value; a missing cell is empty. */
  public String text(int row) {
    if (isMissing(row)) {
      return "";
    }
    return switch (type) {
      case TEXT -> ((String[]) cells)[row];
      case NUMBER -> Double.toString(number(row));
      case INTEGER -> Integer.toString(((int[]) cells)[row]);
      case TIME -> Times.iso(millis(row));
    };
  }

  Object cells() {
    return cells;
  }

  Column rows(int[] rows) {
    IntStream picked = Arrays.stream(rows);
    return switch (type) {
      case TEXT -> ofText(name, picked.mapToObj(this::text).toArray(String[]::new));
      case NUMBER -> ofNumbers(name, picked.mapToDouble(this::number).toArray());
      case INTEGER -> ofIntegers(name, picked.map(row -> ((int[]) cells)[row]).toArray());
      case TIME -> ofTimes(name, picked.mapToLong(this::millis).toArray());
    };
  }

  static Column concat(List<Column> parts) {
    Column first = parts.get(0);
    int total = parts.stream().mapToInt(Column::size).sum();
    Object joined =
        java.lang.reflect.Array.newInstance(first.cells.getClass().getComponentType(), total);
    int at = 0;
    for (Column part : parts) {
      System.arraycopy(part.cells, 0, joined, at, part.size);
      at += part.size;
    }
    return new Column(first.name, first.type, joined, total);
  }
}
