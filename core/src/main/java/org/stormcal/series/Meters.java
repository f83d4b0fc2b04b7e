package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.DecimalMark;

/** Finds the rows and the column that hold each series, in long form or in wide form. */
final class Meters {
  private static final Pattern NAME_LABEL =
      Pattern.compile(
          "series|(site|station|meter|sensor|location|link|node|object)([ _]?(id|name))?|name|messstelle");
  private static final Pattern INDEX_LABEL =
      Pattern.compile("index|id|no\\.?|nr\\.?|record|row ?(id)?|run");
  private static final Pattern NOT_A_VALUE =
      Pattern.compile("flag|quality|status|code|batter|temp|rain|total|cumul");

  /** One series' place in the table. */
  record Selection(int[] rows, int column) {}

  private final Layout layout;
  private final Cells cells;
  private final Header header;
  private final ObservationFormat format;
  private final int nameColumn;
  private final List<Integer> candidates;
  private final Map<String, List<Integer>> rowsByName = new LinkedHashMap<>();

  Meters(Layout layout, ObservationFormat format) {
    this.layout = layout;
    this.cells = layout.cells;
    this.header = layout.header;
    this.format = format;
    nameColumn =
        format.seriesColumn().isBlank()
            ? guessNameColumn()
            : header.column("series_column", format.seriesColumn());
    candidates = others().filter(j -> j != nameColumn && isValueColumn(j)).boxed().toList();
    refuseSplitDecimals();
    boolean blocks = nameColumn < 0 && layout.isBlockName(layout.blockAbove());
    String name = blocks ? cells.get(layout.blockAbove(), 0) : "";
    for (int row = layout.firstRow; row < cells.size(); row++) {
      if (blocks && layout.isBlockName(row)) {
        name = cells.get(row, 0);
      } else if (layout.hasTime(row)) {
        name = cells.get(row, nameColumn).isEmpty() ? name : cells.get(row, nameColumn);
        rowsByName.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
      } else {
        refuseBrokenTime(row);
      }
    }
    if (layout.firstRow > 0 && cells.get(layout.firstRow - 1, layout.time).length() > 7) {
      refuseBrokenTime(layout.firstRow - 1);
    }
  }

  private IntStream others() {
    return IntStream.range(0, layout.width).filter(j -> j != layout.time && j != layout.date);
  }

  /** A column named for it, or the unnamed first word of SWMM's time series. */
  private int guessNameColumn() {
    boolean leading =
        header.namedWidth() == 0
            && layout.time > 0
            && layout.date != 0
            && Cells.most(layout.sample, row -> cells.get(row, 0).matches(".*\\p{L}.*"))
            && 2
                    * Arrays.stream(layout.sample)
                        .mapToObj(row -> cells.get(row, 0))
                        .distinct()
                        .count()
                <= layout.sample.length;
    return others()
        .filter(
            j ->
                header.has(j, NAME_LABEL.asMatchPredicate())
                    && layout.width > (layout.date < 0 ? 2 : 3))
        .filter(j -> !header.has(j, INDEX_LABEL.asMatchPredicate()))
        .filter(j -> Cells.most(layout.sample, row -> !cells.get(row, j).matches("-?\\d+[.,]\\d+")))
        .findFirst()
        .orElse(leading ? 0 : -1);
  }

  private boolean isValueColumn(int column) {
    boolean index =
        column < layout.time
            && header.labels(column).isEmpty()
            && Cells.most(layout.sample, row -> cells.get(row, column).matches("\\d+"));
    return !index
        && !header.has(column, INDEX_LABEL.asMatchPredicate())
        && Arrays.stream(layout.sample)
            .anyMatch(row -> DecimalMark.isNumber(Readings.withoutUnit(cells.get(row, column))));
  }

  private void refuseSplitDecimals() {
    int named = header.namedWidth();
    for (int row : layout.sample) {
      if (cells.separator() == ','
          && named > 0
          && cells.get(row, named).matches("\\d+")
          && cells.get(row, named - 1).matches("-?\\d+")) {
        throw cells.fault(
            row,
            "there are more cells than the header names, as if commas marked both the columns and the decimals. Save the file with semicolons between the columns, or with decimal points.");
      }
    }
  }

  /** Titles, totals and repeated headers are passed over. A measurement at a broken time is not. */
  private void refuseBrokenTime(int row) {
    String time = cells.get(row, layout.time);
    if (!cells.isRemark(row)
        && !layout.showsTime(row)
        && time.matches("\\d.*")
        && candidates.stream().anyMatch(j -> DecimalMark.isNumber(cells.get(row, j)))) {
      throw cells.fault(
          row,
          Cells.quoted(time)
              + " is not a time. Write it like those in the other rows, or remove the row.");
    }
  }

  /**
   * Finds a series.
   *
   * @param alone whether it is the only one sought, so that it may go by any name
   * @return null if it is one of several and the table does not have it
   */
  @Nullable Selection find(String series, @Nullable Unit unit, boolean alone) {
    List<String> names =
        alone && !format.meter().isBlank()
            ? List.of(format.meter().strip(), series)
            : List.of(series);
    Optional<String> named =
        names.stream()
            .flatMap(
                name ->
                    rowsByName.containsKey(name)
                        ? List.of(name).stream()
                        : rowsByName.keySet().stream().filter(name::equalsIgnoreCase))
            .findFirst();
    Optional<Integer> column =
        names.stream()
            .flatMap(
                name -> others().filter(j -> j != nameColumn && header.isCalled(j, name)).boxed())
            .findFirst();
    if (named.isEmpty() && rowsByName.size() > 1 && alone) {
      throw cells.fault(
          "it holds several meters, and none is called %s. Set meter to one of: %s."
              .formatted(Cells.quoted(names.get(0)), list()));
    }
    if (named.isEmpty() && !alone && (column.isEmpty() || rowsByName.size() > 1)) {
      return null;
    }
    List<Integer> rows =
        named
            .map(rowsByName::get)
            .or(() -> rowsByName.values().stream().findFirst())
            .orElse(List.of());
    boolean stated = !format.valueColumn().isBlank() && (alone || named.isPresent());
    return new Selection(
        rows.stream().mapToInt(Integer::intValue).toArray(),
        stated
            ? header.column("value_column", format.valueColumn())
            : column.orElseGet(() -> guessValues(unit)));
  }

  private String list() {
    return rowsByName.keySet().stream()
        .limit(20)
        .map(Cells::quoted)
        .collect(Collectors.joining(", "));
  }

  private int guessValues(@Nullable Unit unit) {
    if (candidates.isEmpty()) {
      throw cells.fault(
          "no column beside the times holds numbers. Add the measured values, or set value_column.");
    }
    Unit.Quantity wanted = unit == null ? Unit.Quantity.FLOW : unit.quantity;
    Predicate<Integer> plausible = j -> !header.has(j, NOT_A_VALUE.asPredicate());
    List<Predicate<Integer>> signs =
        List.of(
            j -> true,
            plausible,
            j -> header.isCalled(j, "value"),
            plausible.and(
                j ->
                    header.labels(j).stream()
                        .anyMatch(
                            label ->
                                Unit.inHeader(label)
                                        .filter(found -> found.quantity == wanted)
                                        .isPresent()
                                    || (Unit.inHeader(label).isEmpty()
                                        && wanted.isNamedIn(label)))));
    for (Predicate<Integer> sign : signs) {
      List<Integer> found = candidates.stream().filter(sign).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw cells.fault(
        "several columns could hold the measurements. Set value_column to one of: %s."
            .formatted(header.list(candidates)));
  }
}
