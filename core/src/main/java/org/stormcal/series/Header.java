package org.stormcal.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stormcal.table.DecimalMark;

/** The names and units that stand above each column of measurements. */
final class Header {
  private static final int DEPTH = 6;
  private static final Pattern DECORATION = Pattern.compile("^[;#\\s]+|\\s*[(\\[][^(\\[]*$");

  private final RawCells cells;
  private final List<List<String>> rows = new ArrayList<>();
  private final Set<Integer> tabular = new HashSet<>();
  private final Map<Integer, Optional<String>> titles = new HashMap<>();
  private final int width;

  /**
   * Reads the rows above the data, nearest first.
   *
   * @param splitTime the second column of a date and time that one word may name; -1 if none
   */
  Header(RawCells cells, int firstDataRow, int width, int splitTime) {
    this.cells = cells;
    this.width = width;
    for (int row = firstDataRow - 1; row >= Math.max(0, firstDataRow - DEPTH); row--) {
      List<String> labels = new ArrayList<>();
      for (int j = 0; j < cells.width(row); j++) {
        labels.add(cells.get(row, j).replaceFirst("^[;#]+\\s*", ""));
      }
      if (cells.separator() == ' ') {
        labels.remove("");
        if (labels.size() == width - 1 && splitTime >= 0 && splitTime < width) {
          labels.add(splitTime, "");
        }
      }
      // However many words name the last column, its unit comes last.
      String last = labels.isEmpty() ? "" : labels.get(labels.size() - 1);
      if (cells.separator() == ' '
          && labels.size() != width
          && width > 0
          && last.matches(".*[)\\]]")) {
        labels = new ArrayList<>(Collections.nCopies(width - 1, ""));
        labels.add(last);
      }
      // Blanks split a title into words too, which belong to no column.
      boolean statement = labels.size() == 2 && !rows.isEmpty() && Preamble.isKey(labels.get(0));
      if (!statement && (cells.separator() == ' ' ? labels.size() == width : labels.size() > 1)) {
        if (rows.isEmpty()
            || labels.get(0).isEmpty()
            || (cells.separator() != ' '
                && labels.size() >= Math.max(3, width)
                && !areStatements(labels))) {
          tabular.add(row);
        }
        rows.add(labels);
      }
    }
  }

  /** Tells "Site,A,Time zone,CET" from a row of names, which is as wide as the readings. */
  private boolean areStatements(List<String> labels) {
    return labels.stream()
        .limit(labels.size() > width ? labels.size() : 1)
        .anyMatch(Preamble::isKey);
  }

  /** Says whether a row labels the columns, so that it says nothing of the file as a whole. */
  boolean labelsColumns(int row) {
    return tabular.contains(row);
  }

  /** Returns a column's name in lower case, without its unit; empty if it has none. */
  String stem(int column) {
    return title(column).orElse("").replaceFirst("(?s)\\s*[(\\[].*", "").toLowerCase(Locale.ROOT);
  }

  /** Says whether a column is named like "Flow quality" after another. */
  boolean isNamedAfter(int column, int other) {
    return has(column, label -> mentions(label, stem(other)));
  }

  static boolean mentions(String text, String stem) {
    return stem.length() > 1
        && Pattern.compile("(?iu)(?<![\\p{L}\\d])" + Pattern.quote(stem) + "(?![\\p{L}\\d])")
            .matcher(text)
            .find();
  }

  /** Returns how many columns have a header; 0 if there is none. */
  int namedWidth() {
    return rows.stream().mapToInt(List::size).max().orElse(0);
  }

  List<String> labels(int column) {
    return rows.stream()
        .filter(row -> column >= 0 && column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** Says whether a label of the column, in lower case and without its unit, passes a test. */
  boolean has(int column, Predicate<String> test) {
    return labels(column).stream()
        .map(label -> label.length() > 200 ? "" : DECORATION.matcher(label).replaceAll(""))
        .anyMatch(label -> test.test(label.toLowerCase(Locale.ROOT)));
  }

  boolean isTitled(int column, Pattern name) {
    return name.matcher(stem(column)).matches();
  }

  boolean isCalled(int column, String name) {
    return !name.isBlank()
        && (labels(column).stream().anyMatch(name.strip()::equalsIgnoreCase)
            || has(column, name.strip()::equalsIgnoreCase)
            || stem(column).equalsIgnoreCase(name.strip()));
  }

  /** Finds the column that a setting gives by name or by number. */
  int column(String setting, String name) {
    OptionalInt exact = IntStream.range(0, width).filter(j -> labels(j).contains(name)).findFirst();
    OptionalInt loose = IntStream.range(0, width).filter(j -> isCalled(j, name)).findFirst();
    int column = exact.orElse(loose.orElse(cells.names().indexOf(name)));
    if (column < 0 && name.matches("\\d{1,4}") && Integer.parseInt(name) <= width) {
      column = Integer.parseInt(name) - 1;
    }
    if (column < 0) {
      throw cells.fault(
          "there is no column %s. Set %s to one of: %s."
              .formatted(
                  RawCells.quoted(name),
                  setting,
                  list(IntStream.range(0, width).boxed().toList())));
    }
    return column;
  }

  /** Lists columns for a message, each by its name or else by its number. */
  String list(List<Integer> columns) {
    return columns.stream().limit(20).map(this::name).collect(Collectors.joining(", "));
  }

  String name(int column) {
    return title(column).map(RawCells::quoted).orElse(label(column));
  }

  /** Returns what a setting can call a column. */
  String label(int column) {
    return title(column).orElse(Integer.toString(column + 1));
  }

  /** Returns a column's labels that can be names. A number is one only in the top row. */
  List<String> names(int column) {
    List<String> words =
        labels(column).stream()
            .filter(label -> label.chars().anyMatch(Character::isLetterOrDigit))
            .filter(label -> Unit.parse(label.replaceAll("[()\\[\\]]", "")).isEmpty())
            .toList();
    return words.stream()
        .filter(label -> !DecimalMark.isNumber(label) || label.equals(words.get(words.size() - 1)))
        .toList();
  }

  private Optional<String> title(int column) {
    return titles.computeIfAbsent(
        column,
        unused ->
            labels(column).stream()
                .filter(label -> Unit.parse(label.replaceAll("[()\\[\\]]", "")).isEmpty())
                // Rows such as a logger's resolution may stand between the names and the readings.
                .min(Comparator.comparing(DecimalMark::isNumber)));
  }
}
