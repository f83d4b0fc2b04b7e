package org.stormcal.series;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.export.Lines;
import org.stormcal.table.DecimalMark;

/** Where the times stand in a raw table, and which of its rows are measurements. */
final class Layout {
  private static final Pattern TIME_NAME =
      Pattern.compile(".*(time|date|zeit|datum|hour|minut|second|elapsed|fecha|hora|heure).*|t");
  private static final int FOOTER = 50;

  final RawCells cells;
  final Stamp.Reader stamps = new Stamp.Reader();
  final Header header;

  /** The column of times, with or without their dates. */
  final int time;

  /** The column of dates or of elapsed days; -1 if there is none. */
  final int date;

  /** Whether the times are plain numbers. */
  final boolean numericTime;

  final int width;
  final int firstRow;

  /** Some of the rows that hold a time. */
  final int[] sample;

  private final int[] anyRows;

  /** The column of each row's time zone; -1 if there is none. */
  final int zone;

  final Preamble preamble;

  /** The rows where the header comes again, as in two exports that were joined. */
  private final TreeSet<Integer> laterHeaders = new TreeSet<>();

  private final Map<Integer, List<String>> firstLabels = new HashMap<>();

  Layout(RawCells cells, ObservationFormat format) {
    this(aligned(cells), format, -1);
  }

  private static RawCells aligned(RawCells cells) {
    if (cells.size() == 0) {
      throw cells.fault("there are no rows. Give a table with times and measured values.");
    }
    RaggedRows.align(cells, new Stamp.Reader());
    return cells;
  }

  /** Returns the layout by another of the table's columns of times. */
  Layout timedBy(int column, ObservationFormat format) {
    return new Layout(cells, format, column);
  }

  private Layout(RawCells cells, ObservationFormat format, int timeColumn) {
    this.cells = cells;
    anyRows = cells.sample();
    int widest = Arrays.stream(anyRows).map(cells::width).max().orElse(0);
    int guess = timeColumn < 0 ? guessTime(widest) : timeColumn;
    Header names = headerFor(guess);
    time = format.timeColumn().isBlank() ? guess : names.column("time_column", format.timeColumn());
    numericTime =
        count(anyRows, time, stamp -> true) == 0
            || numbers(time) > 2 * count(anyRows, time, stamp -> true);
    int[] timed = Arrays.stream(anyRows).filter(this::showsTime).toArray();
    date =
        format.dateColumn().isBlank()
            ? guessDate(names, timed)
            : names.column("date_column", format.dateColumn());
    sample = Arrays.stream(timed).filter(this::hasTime).toArray();
    if (sample.length == 0) {
      throw cells.fault(
          cells.size() == 1
              ? "there are no rows under the header. Add the times and the measured values."
              : "no column holds times. Give one such as 2024-06-01 14:05, or name it in time_column.");
    }
    width = Arrays.stream(sample).map(cells::width).max().orElse(0);
    firstRow = firstRow(this::hasTime);

    header = new Header(cells, firstRow, width, date >= 0 ? Math.max(date, time) : -1);
    zone =
        IntStream.range(0, width)
            .filter(this::holdsZones)
            .boxed()
            .min(Comparator.comparing(j -> Math.abs(j - time - 0.5)))
            .orElse(-1);
    preamble =
        new Preamble(
            surroundingText(),
            Stream.concat(header.labels(time).stream(), header.labels(date).stream()).toList());
    String word = firstWord(header.stem(time));
    for (int row = firstRow; row < cells.size() && !word.isEmpty(); row++) {
      String cell = cells.get(row, time);
      if (cell.regionMatches(true, 0, word, 0, word.length()) && cells.width(row) > 1) {
        laterHeaders.add(row);
      }
    }
  }

  private static String firstWord(String label) {
    return label.replaceFirst("(?s)\\P{L}.*", "");
  }

  private boolean holdsZones(int column) {
    if (column == time || column == date) {
      return false;
    }
    // A "time offset" may as well count the seconds since the start.
    boolean few =
        Arrays.stream(sample).mapToObj(row -> cells.get(row, column)).distinct().count() <= 3;
    // Away from the times, WEST is more likely a place.
    boolean beside = column == Math.max(time, date) + 1;
    return few
        && (header.isTitled(column, Preamble.ZONE_LABEL)
            || (!header.has(column, MeterColumns.NAME_LABEL.asMatchPredicate())
                && RawCells.most(
                    sample,
                    row ->
                        ZoneNames.isName(cells.get(row, column))
                            && (beside || !ZoneNames.isAlsoAWord(cells.get(row, column))))));
  }

  /** Returns what a format states, and the rows above the header and below the readings. */
  private List<String> surroundingText() {
    IntStream below =
        IntStream.iterate(
                cells.size() - 1, row -> row > firstRow && !showsTime(row), row -> row - 1)
            .limit(FOOTER)
            .filter(row -> cells.row(row).stream().filter(DecimalMark::isNumber).count() < 2);
    IntStream above =
        IntStream.range(0, Math.min(firstRow, Lines.HEAD))
            .filter(row -> !header.labelsColumns(row));
    return Stream.concat(
            cells.statements().stream(),
            IntStream.concat(above, below)
                .mapToObj(
                    row ->
                        cells.row(row).stream()
                            .filter(cell -> !cell.isEmpty())
                            .collect(Collectors.joining(cells.separator() == ' ' ? " " : ", "))))
        .toList();
  }

  /** Returns a column's labels as they stand above one row. */
  List<String> labelsAt(int row, int column) {
    Integer later = laterHeaders.lower(row);
    List<String> first = firstLabels.computeIfAbsent(column, header::labels);
    return later == null || cells.separator() == ' ' || cells.get(later, column).isEmpty()
        ? first
        : Stream.concat(Stream.of(cells.get(later, column)), first.stream()).toList();
  }

  /** Prefers times of day that vary, then dates, then a column of numbers named like a time. */
  private int guessTime(int widest) {
    int[] clocks =
        IntStream.range(0, widest)
            .map(j -> count(anyRows, j, stamp -> stamp.clock() > 0))
            .toArray();
    int best = Arrays.stream(clocks).max().orElse(0);
    int numbers = IntStream.range(0, widest).map(this::numbers).max().orElse(0);
    if (best > 0 && 4 * best >= numbers) {
      return IntStream.range(0, widest).filter(j -> 2 * clocks[j] > best).findFirst().orElse(0);
    }
    for (int j = 0; j < widest; j++) {
      int dates = count(anyRows, j, Stamp::hasDate);
      boolean hoursFollow = numbers(j + 1) > 0 && numbers(j + 2) > 0 && !isNewDayEveryRow(j);
      if (dates > 0 && (hoursFollow || 4 * dates >= numbers)) {
        return hoursFollow ? j + 1 : j;
      }
    }
    int first =
        IntStream.range(0, widest).filter(j -> 2 * numbers(j) > numbers).findFirst().orElse(0);
    Header names = headerFor(first);
    return IntStream.range(0, widest)
        .filter(j -> numbers(j) > 0 && names.has(j, TIME_NAME.asMatchPredicate()))
        .findFirst()
        .orElse(first);
  }

  private boolean isNewDayEveryRow(int column) {
    return 2 * Arrays.stream(anyRows).mapToObj(row -> cells.get(row, column)).distinct().count()
        > anyRows.length;
  }

  private Header headerFor(int timeColumn) {
    IntPredicate timed =
        row ->
            stamps.read(cells.get(row, timeColumn)) != null
                || DecimalMark.isNumber(cells.get(row, timeColumn));
    int wide = Arrays.stream(anyRows).filter(timed).map(cells::width).max().orElse(0);
    return new Header(cells, firstRow(timed), wide, timeColumn > 0 ? timeColumn : -1);
  }

  /** A title may hold a time too, but not a time and a number. */
  private int firstRow(IntPredicate timed) {
    return IntStream.range(0, cells.size())
        .filter(row -> !cells.isRemark(row) && cells.width(row) > 1 && timed.test(row))
        .filter(
            row ->
                IntStream.range(0, cells.width(row))
                    .anyMatch(j -> DecimalMark.isNumber(cells.get(row, j))))
        .map(row -> earliest(row, timed))
        .findFirst()
        .orElse(0);
  }

  /** Goes back over the measurements whose value is missing. */
  private int earliest(int row, IntPredicate timed) {
    int first = row;
    while (first > 0
        && !cells.isRemark(first - 1)
        && timed.test(first - 1)
        && !DecimalMark.isNumber(cells.get(first - 1, 0))) {
      first--;
    }
    return first;
  }

  private int guessDate(Header names, int[] timed) {
    if (timed.length == 0 || 2 * count(timed, time, Stamp::hasDate) > timed.length) {
      return -1;
    }
    int first = firstRow(this::showsTime);
    int[] rows = IntStream.concat(IntStream.of(first), Arrays.stream(timed)).toArray();
    int widest = Arrays.stream(rows).map(cells::width).max().orElse(0);
    OptionalInt dated =
        IntStream.range(0, widest)
            .filter(j -> j != time && count(rows, j, Stamp::hasDate) > 0)
            .reduce(
                (one, next) ->
                    Math.abs(next - time) < Math.abs(one - time)
                            && count(rows, next, Stamp::hasDate) >= timed.length / 2
                        ? next
                        : one);
    if (dated.isPresent()) {
      return dated.getAsInt();
    }
    int before = time - 1;
    boolean whole = RawCells.most(timed, row -> cells.get(row, before).matches("\\d{1,5}"));
    boolean days =
        isBlockName(above(first))
            || names.has(before, label -> label.matches("(elapsed )?days?|date|datum"))
            || (cells.get(first, before).equals("0") && !isNewDayEveryRow(before));
    return whole && days ? before : -1;
  }

  private int count(int[] rows, int column, Predicate<Stamp> test) {
    int count = 0;
    for (int row : rows) {
      Stamp stamp = stamps.read(cells.get(row, column));
      count += stamp != null && test.test(stamp) ? 1 : 0;
    }
    return count;
  }

  private int numbers(int column) {
    return (int)
        Arrays.stream(anyRows).filter(row -> DecimalMark.isNumber(cells.get(row, column))).count();
  }

  /**
   * Says whether a row is a measurement. A word where the date belongs marks a title or a total.
   */
  boolean hasTime(int row) {
    String day = cells.get(row, date);
    return showsTime(row) && (day.isEmpty() || day.chars().anyMatch(Character::isDigit));
  }

  boolean showsTime(int row) {
    String cell = cells.get(row, time);
    return !cells.isRemark(row)
        && (numericTime
            ? cells.width(row) > 1 && DecimalMark.isNumber(cell)
            : stamps.read(cell) != null);
  }

  /** Returns the nearest row above the data that is not a remark; -1 if there is none. */
  int blockAbove() {
    return above(firstRow);
  }

  private int above(int first) {
    int row = first - 1;
    while (row >= 0 && cells.isRemark(row)) {
      row--;
    }
    return row;
  }

  /** In SWMM's calibration files, an object's name stands alone on a line above its rows. */
  boolean isBlockName(int row) {
    return row >= 0
        && cells.isSplitAtBlanks()
        && cells.width(row) == 1
        && !cells.isRemark(row)
        && stamps.read(cells.get(row, 0)) == null;
  }
}
