package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.DecimalMark;

/** Finds the rows and the column that hold each series, in long form or in wide form. */
final class MeterColumns {
  static final Pattern NAME_LABEL =
      Pattern.compile(
          "series|(site|station|meter|sensor|location|link|node|object)([ _]?(id|name))?|name|messstelle");
  private static final Pattern INDEX_LABEL =
      Pattern.compile("index|id|no\\.?|nr\\.?|record|row ?(id)?|run|site_no|(100 )?ms");
  private static final Pattern NOT_A_VALUE =
      Pattern.compile(
          "flag|quality|status|code|batter|temp|rain|total|cumul|grade|qa/?qc|^q[ac]$|_cd$|^seconds$|^elapsed");
  private static final Pattern PARAMETER_LABEL =
      Pattern.compile(
          "(parameter|variable|measurand|quantity|channel|sensor[ _]type)([ _]?(name|code|id))?");

  /** What is measured in millimetres or the like, and is no depth of water. */
  static final Pattern OTHER_LENGTH =
      Pattern.compile(
          "(?<![a-z])(rain|precip|counter|counts?(?![a-z])|tips|niederschlag|regen|pluie|lluvia|evap|silt|sediment|diameter|width|distance|range|baro|dtw)|zähler|(depth|level) to ");

  static final Pattern OF_THE_LOGGER =
      Pattern.compile("batter|temp|pump|valve|modem|(?<![a-z])rain");
  private static final int TELLING_ROWS = 10;

  /**
   * One series' place in the table.
   *
   * @param otherRows how many more rows the meter has, of other quantities
   */
  record Selection(Layout layout, int[] rows, int column, Companions companions, int otherRows) {}

  private final Layout layout;
  private final RawCells cells;
  private final Header header;
  private final ObservationFormat format;
  private final int nameColumn;
  private final List<Integer> candidates;
  private final Map<String, List<Integer>> rowsByName = new LinkedHashMap<>();

  private final Map<Integer, MeterColumns> byTime = new HashMap<>();
  private final TimeColumns times;

  MeterColumns(Layout layout, ObservationFormat format) {
    times = new TimeColumns(layout);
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
    return IntStream.range(0, layout.width)
        .filter(
            j ->
                j != layout.time && j != layout.date && j != layout.zone && !times.startsSeries(j));
  }

  /** A column named for it, or the unnamed first word of SWMM's time series. */
  private int guessNameColumn() {
    boolean leading =
        header.namedWidth() == 0
            && layout.time > 0
            && layout.date != 0
            && RawCells.most(layout.sample, row -> cells.get(row, 0).matches(".*\\p{L}.*"))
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
        .filter(
            j -> RawCells.most(layout.sample, row -> !cells.get(row, j).matches("-?\\d+[.,]\\d+")))
        .findFirst()
        .orElse(leading ? 0 : -1);
  }

  private boolean isValueColumn(int column) {
    boolean index =
        column < layout.time
            && header.labels(column).isEmpty()
            && RawCells.most(layout.sample, row -> cells.get(row, column).matches("\\d+"));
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
          RawCells.quoted(time)
              + " is not a time. Write it like those in the other rows, or remove the row.");
    }
  }

  /** Returns what the file may call a series, best first. */
  static List<String> names(String series, ObservationFormat format, boolean alone) {
    return alone && !format.meter().isBlank()
        ? List.of(format.meter().strip(), series)
        : List.of(series);
  }

  /** Finds a meter's column. The name may stand over its times, or over several of its channels. */
  private Optional<Integer> called(String name, @Nullable Unit unit) {
    List<Integer> named =
        others().filter(j -> j != nameColumn && header.isCalled(j, name)).boxed().toList();
    if (named.isEmpty()) {
      List<Integer> beside =
          candidates.stream()
              .filter(j -> times.startsSeries(times.of(j)) && header.isCalled(times.of(j), name))
              .toList();
      return beside.isEmpty() ? Optional.empty() : Optional.of(guessValues(beside, unit));
    }
    return named.stream()
        .filter(j -> unit != null && isIn(j, unit.quantity))
        .findFirst()
        .or(() -> Optional.of(named.get(0)));
  }

  /**
   * Finds a series.
   *
   * @param alone whether it is the only one sought, so that it may go by any name
   * @return null if it is one of several and the table does not have it
   */
  @Nullable Selection find(String series, @Nullable Unit unit, boolean alone) {
    List<String> names = names(series, format, alone);
    Optional<String> named =
        names.stream()
            .flatMap(
                name ->
                    rowsByName.containsKey(name)
                        ? List.of(name).stream()
                        : rowsByName.keySet().stream().filter(name::equalsIgnoreCase))
            .findFirst();
    Optional<Integer> column =
        names.stream().flatMap(name -> called(name, unit).stream()).findFirst();
    if (named.isEmpty() && rowsByName.size() > 1 && alone) {
      throw cells.fault(
          "it holds several meters, and none is called %s. Set meter to one of: %s."
              .formatted(RawCells.quoted(names.get(0)), list()));
    }
    if (named.isEmpty() && !alone && (column.isEmpty() || rowsByName.size() > 1)) {
      return null;
    }
    boolean stated = !format.valueColumn().isBlank() && (alone || named.isPresent());
    int values =
        stated
            ? header.column("value_column", format.valueColumn())
            : column.orElseGet(() -> guessValues(candidates, unit));
    int time = format.timeColumn().isBlank() ? times.of(values) : layout.time;
    MeterColumns timed =
        time == layout.time
            ? this
            : byTime.computeIfAbsent(
                time, j -> new MeterColumns(layout.timedBy(j, format), format));
    List<Integer> rows =
        named
            .map(timed.rowsByName::get)
            .or(() -> timed.rowsByName.values().stream().findFirst())
            .orElse(List.of());
    List<Integer> rivals =
        candidates.stream()
            .filter(j -> !header.has(j, label -> label.matches(".*(number|_no|_id|seconds)")))
            .toList();
    List<Integer> own = ofOneParameter(rows, unit);
    return new Selection(
        timed.layout,
        own.stream().mapToInt(Integer::intValue).toArray(),
        values,
        Companions.of(timed.layout, values, rivals),
        rows.size() - own.size());
  }

  /** Keeps the rows of the wanted quantity, where a column names each row's. */
  private List<Integer> ofOneParameter(List<Integer> rows, @Nullable Unit unit) {
    int column =
        others()
            .filter(j -> j != nameColumn && header.isTitled(j, PARAMETER_LABEL))
            .findFirst()
            .orElse(-1);
    List<String> kinds =
        rows.stream()
            .map(row -> cells.get(row, column))
            .filter(kind -> !kind.isEmpty())
            .distinct()
            .toList();
    Unit.Quantity wanted = unit == null ? Unit.Quantity.FLOW : unit.quantity;
    List<String> fitting =
        kinds.stream()
            .filter(
                kind ->
                    wanted.isNamedIn(kind)
                        && !OTHER_LENGTH.matcher(kind.toLowerCase(Locale.ROOT)).find())
            .toList();
    if (kinds.size() > 1 && fitting.size() == 1) {
      return rows.stream().filter(row -> cells.get(row, column).equals(fitting.get(0))).toList();
    }
    if (kinds.size() > 1
        && others().noneMatch(j -> header.has(j, Preamble.UNIT_LABEL.asPredicate()))) {
      throw cells.fault(
          "column %s names several quantities. Keep one, or set series_column to that column and meter to one of: %s."
              .formatted(
                  header.name(column),
                  kinds.stream()
                      .limit(20)
                      .map(RawCells::quoted)
                      .collect(Collectors.joining(", "))));
    }
    return rows;
  }

  /** Returns the names of the meters' rows if there are several, and else of rows and columns. */
  List<String> labels() {
    List<String> rows = rowsByName.keySet().stream().filter(name -> !name.isEmpty()).toList();
    if (rowsByName.size() > 1) {
      return rows;
    }
    Stream<String> columns = candidates.stream().flatMap(j -> header.names(j).stream());
    return Stream.concat(rows.stream(), columns).distinct().toList();
  }

  private String list() {
    return rowsByName.keySet().stream()
        .limit(20)
        .map(RawCells::quoted)
        .collect(Collectors.joining(", "));
  }

  private int guessValues(List<Integer> among, @Nullable Unit unit) {
    if (among.isEmpty()) {
      throw cells.fault(
          "no column beside the times holds numbers. Add the measured values, or set value_column.");
    }
    Unit.Quantity wanted = unit == null ? Unit.Quantity.FLOW : unit.quantity;
    Predicate<Integer> plausible =
        j ->
            !header.has(j, NOT_A_VALUE.asPredicate())
                && !(wanted == Unit.Quantity.LENGTH && header.has(j, OTHER_LENGTH.asPredicate()));
    Predicate<Integer> named = j -> header.labels(j).stream().anyMatch(wanted::isNamedIn);
    Predicate<Integer> inUnit = j -> isIn(j, wanted);
    Predicate<Integer> unitless =
        j -> header.labels(j).stream().allMatch(label -> Unit.allIn(label).isEmpty());
    Predicate<Integer> fitting = plausible.and(inUnit.or(named.and(unitless)));
    List<Predicate<Integer>> signs =
        List.of(
            j -> true,
            plausible,
            j -> header.isCalled(j, "value"),
            // A unit alone may be that of a counter.
            fitting.and(named.or(j -> !onlyRises(j))),
            fitting.and(j -> !header.isCalled(j, "pressure")).and(named.or(j -> !onlyRises(j))));
    for (Predicate<Integer> sign : signs) {
      List<Integer> found = among.stream().filter(sign).toList();
      if (found.size() == 1) {
        return found.get(0);
      }
    }
    throw cells.fault(
        "several columns could hold the measurements. Set value_column to one of: %s."
            .formatted(header.list(among)));
  }

  private boolean isIn(int column, Unit.Quantity quantity) {
    return header.labels(column).stream()
        .flatMap(label -> Unit.allIn(label).stream())
        .anyMatch(unit -> unit.quantity == quantity && !unit.isPressure());
  }

  private boolean onlyRises(int column) {
    double[] values =
        Arrays.stream(layout.sample)
            .mapToDouble(row -> DecimalMark.POINT.parse(cells.get(row, column).replace(',', '.')))
            .filter(Double::isFinite)
            .toArray();
    return values.length >= TELLING_ROWS
        && values[0] < values[values.length - 1]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }
}
