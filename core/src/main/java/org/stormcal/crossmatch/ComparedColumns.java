package org.stormcal.crossmatch;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Decides which columns a comparison uses. */
final class ComparedColumns {
  static final int LIMIT = 500;

  /** Among more columns than this, a group's few rows are all about equally far apart. */
  private static final int MANY = 64;

  private static final int FEW = 16;

  // The empty name and "Unnamed: 0" are the row numbers that R and pandas write.
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "(?i)|unnamed: 0|run|stage|seconds|(runoff|routing)_continuity|ensemble|log_posterior|weight|iteration( \\(#\\d+\\))?");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[.,]?\\d[\\d.,]*+([eE][+-]?\\d++)?");
  private static final int CELLS_INSPECTED = 50;

  private ComparedColumns() {}

  static List<String> of(Table a, Table b, CrossMatchSettings settings, Monitor monitor) {
    String sources = a.source() + " and " + b.source();
    if (!settings.columns().isEmpty()) {
      return checked(settings.columns(), sources);
    }
    // Numbers in either sample make a column count, so that their absence in the other is reported.
    Stream<String> either =
        Stream.concat(numeric(a), numeric(b)).filter(name -> a.has(name) && b.has(name));
    List<String> shared =
        checked(either.map(name -> a.column(name).name().strip()).distinct().toList(), sources);
    List<String> unshared =
        Stream.concat(numeric(a), numeric(b)).filter(name -> !a.has(name) || !b.has(name)).toList();
    if (!unshared.isEmpty()) {
      monitor.warn("Left out, because only one sample has them: " + String.join(", ", unshared));
    }
    return shared;
  }

  static List<String> ofGroups(Table table, String group, CrossMatchSettings settings) {
    boolean named = !settings.columns().isEmpty();
    List<String> names =
        (named ? settings.columns().stream() : numeric(table))
            .filter(name -> !name.equals(group))
            .toList();
    return checked(
        named || names.size() <= MANY
            ? names
            : IntStream.range(0, FEW).mapToObj(i -> names.get(i * names.size() / FEW)).toList(),
        table.source());
  }

  private static List<String> checked(List<String> names, String sources) {
    if (names.isEmpty()) {
      throw new BadInputException(
          sources
              + ": there is no numeric column to compare. Give the samples a header row with the same column names.");
    }
    if (names.size() > LIMIT) {
      throw new BadInputException(
          "%s: there are %d columns to compare. Choose at most %d."
              .formatted(sources, names.size(), LIMIT));
    }
    return names;
  }

  private static Stream<String> numeric(Table table) {
    return table.columns().stream()
        .filter(column -> !BOOKKEEPING.matcher(column.name().strip()).matches())
        .filter(ComparedColumns::holdsNumbers)
        .map(column -> column.name().strip());
  }

  /** Goes by the majority of cells, so that a typing error is reported and hides no column. */
  private static boolean holdsNumbers(Column column) {
    List<String> cells =
        IntStream.range(0, column.size())
            .filter(row -> !column.isMissing(row))
            .limit(CELLS_INSPECTED)
            .mapToObj(column::text)
            .toList();
    long numbers = cells.stream().filter(cell -> NUMBER.matcher(cell.strip()).matches()).count();
    return numbers > 0 && 2 * numbers >= cells.size();
  }
}
