package org.stormcal.series;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stormcal.table.DecimalMark;

/** Brings forms that spread a time over several cells, or leave its date out, into columns. */
final class RaggedRows {
  private static final String[] PARTS = {
    "(19|2[01])\\d\\d", "0?[1-9]|1[0-2]", "[0-2]?\\d|3[01]", "[01]?\\d|2[0-4]", "[0-5]?\\d"
  };
  private static final Pattern SECONDS = Pattern.compile("(?i)s|ss|sec|seconds?");
  private static final Pattern HALF_DAY = Pattern.compile("(?i)[ap]m");
  private static final int SHORT_PREAMBLE = 4;
  private static final int CLOCK_COLUMNS = 40;

  private final RawCells cells;
  private final Stamp.Reader stamps;

  private RaggedRows(RawCells cells, Stamp.Reader stamps) {
    this.cells = cells;
    this.stamps = stamps;
  }

  static void align(RawCells cells, Stamp.Reader stamps) {
    RaggedRows rows = new RaggedRows(cells, stamps);
    rows.skipPreamble();
    if (!CalendarColumns.join(cells, stamps)) {
      rows.joinCalendarColumns();
    }
    if (cells.isSplitAtBlanks()) {
      rows.joinSpelledDates();
      rows.fillInDateCells();
    }
    rows.joinClockSuffixes();
  }

  /** Finds the first rows in a run with a time and a number, if many others stand above them. */
  private void skipPreamble() {
    int first =
        cells.find(
            row -> IntStream.range(row, Math.min(cells.size(), row + 3)).allMatch(this::isReading));
    if (first > SHORT_PREAMBLE
        && 4 * first > cells.size() - first
        && RawCells.most(IntStream.range(first, cells.size()).toArray(), this::isReading)) {
      cells.skipPreamble(first);
    }
  }

  private boolean isReading(int row) {
    return !cells.isRemark(row)
        && cells.row(row).stream().anyMatch(DecimalMark::isNumber)
        && cells.row(row).stream().anyMatch(cell -> stamps.read(cell) != null);
  }

  /** Year, month, day, hour and minute in a column each, as in SWMM's rain files. */
  private void joinCalendarColumns() {
    int[] sample = cells.sample();
    int year =
        IntStream.range(0, 4)
            .filter(j -> RawCells.most(sample, row -> isCalendar(row, j)))
            .findFirst()
            .orElse(-1);
    if (year < 0) {
      return;
    }
    boolean seconds = SECONDS.matcher(cells.get(0, year + 5)).matches();
    for (int row = 0; row < cells.size(); row++) {
      if (isCalendar(row, year) && cells.width(row) > year + 5) {
        String[] joined = new String[seconds ? 6 : 5];
        int at = row;
        Arrays.setAll(joined, part -> cells.get(at, year + part));
        String time =
            "%s-%s-%s %s:%s".formatted((Object[]) joined) + (seconds ? ":" + joined[5] : "");
        Arrays.fill(joined, "");
        joined[0] = time;
        cells.splice(row, year, year + joined.length, joined);
      }
    }
  }

  private boolean isCalendar(int row, int first) {
    return cells.get(row, first).length() == 4
        && IntStream.range(0, 5).allMatch(j -> cells.get(row, first + j).matches(PARTS[j]));
  }

  /** "8 Oct 2007" falls into three cells where blanks separate them. */
  private void joinSpelledDates() {
    if (!RawCells.most(cells.sample(), row -> isDate(spelled(row)))) {
      return;
    }
    for (int row = 0; row < cells.size(); row++) {
      if (isDate(spelled(row))) {
        cells.splice(row, 0, 3, spelled(row));
      }
    }
  }

  private String spelled(int row) {
    String words = String.join(" ", cells.get(row, 0), cells.get(row, 1), cells.get(row, 2));
    return cells.width(row) > 3 && words.chars().anyMatch(Character::isLetter) ? words : "";
  }

  /** SWMM's time series give the date only when it changes. */
  private void fillInDateCells() {
    int column = -1;
    int width = 0;
    for (int row = 0; row < cells.size(); row++) {
      if (cells.isRemark(row)) {
        continue;
      }
      for (int j = 0; j < 2 && column < 0; j++) {
        if (isDate(cells.get(row, j))
            && isTime(cells.get(row, j + 1))
            && DecimalMark.isNumber(cells.get(row, j + 2))) {
          column = j;
          width = cells.width(row);
        }
      }
      if (column >= 0
          && cells.width(row) < width
          && cells.width(row) > column + 1
          && !isDate(cells.get(row, column))
          && isTime(cells.get(row, column))) {
        cells.splice(row, column, column, "");
      }
    }
  }

  /** AM, PM or an offset in the cell after the time. */
  private void joinClockSuffixes() {
    int[] sample = cells.sample();
    for (int j = 0; j < CLOCK_COLUMNS; j++) {
      int clock = j;
      // GMT in turn with BST stays a column of zones.
      boolean zones =
          Arrays.stream(sample)
              .mapToObj(row -> cells.get(row, clock + 1))
              .anyMatch(next -> !Stamp.Reader.isZone(next) && ZoneNames.isName(next));
      if (!zones && RawCells.most(sample, row -> hasSuffix(row, clock))) {
        for (int row = 0; row < cells.size(); row++) {
          if (hasSuffix(row, j)) {
            String joined = cells.get(row, j) + " " + cells.get(row, j + 1);
            cells.splice(
                row,
                j,
                j + 2,
                cells.separator() == ' ' ? new String[] {joined} : new String[] {joined, ""});
          }
        }
      }
    }
  }

  private boolean hasSuffix(int row, int clock) {
    String next = cells.get(row, clock + 1);
    return cells.get(row, clock).contains(":")
        && cells.width(row) > clock + 2
        && (HALF_DAY.matcher(next).matches() || Stamp.Reader.isZone(next));
  }

  private boolean isDate(String cell) {
    Stamp stamp = stamps.read(cell);
    return stamp != null && !stamp.hasClock();
  }

  private boolean isTime(String cell) {
    if (DecimalMark.isNumber(cell)) {
      return true;
    }
    Stamp stamp = stamps.read(cell);
    return stamp != null && !stamp.hasDate();
  }
}
