package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;
import static org.stormcal.series.Stamp.HOUR;
import static org.stormcal.series.Stamp.MINUTE;
import static org.stormcal.series.Stamp.SECOND;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Times;
import org.stormcal.task.Monitor;

/** Puts the rows of one meter on the model's clock. */
final class Timeline {
  private static final long SPREADSHEET_EPOCH =
      Times.millis(LocalDate.of(1899, 12, 30).atStartOfDay());
  private static final double FURTHEST_MILLIS = 1e14;
  private static final Pattern ZONE =
      Pattern.compile("(?<![A-Z])(UTC|GMT)(?![A-Z])( ?[+-] ?\\d\\d?(:?\\d\\d)?)?");

  private final Layout layout;
  private final Cells cells;
  private final int[] rows;
  private final ObservationFormat format;
  private final Period period;
  private final Monitor monitor;
  private final long[] clocks;
  private final @Nullable WrittenDate[] dates;
  private final @Nullable Long[] offsets;

  private Timeline(
      Layout layout, int[] rows, ObservationFormat format, Period period, Monitor monitor) {
    this.layout = layout;
    this.cells = layout.cells;
    this.rows = rows;
    this.format = format;
    this.period = period;
    this.monitor = monitor;
    clocks = new long[rows.length];
    dates = new WrittenDate[rows.length];
    offsets = new Long[rows.length];
  }

  /** Returns the time of each row. */
  static long[] of(
      Layout layout, int[] rows, ObservationFormat format, Period period, Monitor monitor) {
    Timeline timeline = new Timeline(layout, rows, format, period, monitor);
    long[] times = timeline.localTimes();
    long shift = Math.round(format.clockShiftMinutes() * MINUTE);
    timeline.applyOffsets(times);
    Arrays.setAll(times, i -> times[i] + shift);
    return times;
  }

  private long[] localTimes() {
    boolean days = readCells();
    if (layout.numericTime && readNumbers()) {
      return clocks;
    }
    if (Arrays.stream(dates).anyMatch(Objects::nonNull)) {
      return new DateOrders(cells, rows, dates, clocks, period).times(format.dateOrder(), monitor);
    }
    if (days && isSpreadsheetDate(clocks[0] / (double) DAY)) {
      return Arrays.stream(clocks).map(clock -> SPREADSHEET_EPOCH + clock).toArray();
    }
    boolean elapsed =
        days || layout.numericTime || Arrays.stream(clocks).anyMatch(clock -> clock > DAY);
    return new UndatedTimes(cells, period, elapsed).times(clocks, format.start(), monitor);
  }

  /** Reads dates and clock times, and says whether a column counts days. */
  private boolean readCells() {
    boolean days = false;
    WrittenDate date = null;
    long day = 0;
    for (int i = 0; i < rows.length; i++) {
      String dateCell = cells.get(rows[i], layout.date);
      Stamp dateStamp = layout.stamps.read(dateCell);
      if (dateStamp != null && dateStamp.hasDate()) {
        date = dateStamp.date();
      } else if (date == null && dateCell.matches("\\d{1,5}")) {
        days = true;
        day = Long.parseLong(dateCell);
      } else if (!dateCell.isEmpty()) {
        throw cells.fault(
            rows[i],
            Cells.quoted(dateCell)
                + " is not a date. Write it like those in the other rows, or remove the row.");
      }
      Stamp stamp = layout.numericTime ? null : layout.stamps.read(cells.get(rows[i], layout.time));
      if (stamp != null) {
        date = stamp.hasDate() ? stamp.date() : date;
        clocks[i] = Math.max(0, stamp.clock());
        offsets[i] = stamp.offset();
      }
      clocks[i] += day * DAY;
      dates[i] = date;
    }
    return days;
  }

  /** Reads times that are plain numbers, and says whether they are complete without an origin. */
  private boolean readNumbers() {
    List<String> texts = Arrays.stream(rows).mapToObj(row -> cells.get(row, layout.time)).toList();
    double[] numbers =
        texts.stream()
            .mapToDouble(
                text ->
                    (text.contains(",") && !text.contains(".")
                            ? DecimalMark.COMMA
                            : DecimalMark.POINT)
                        .parse(text))
            .toArray();
    double least = Arrays.stream(numbers).min().orElse(0);
    double most = Arrays.stream(numbers).max().orElse(0);
    long unit = statedUnit();
    boolean alone = layout.date < 0;
    boolean unix = alone && least >= 1e8;
    boolean serial =
        alone && (unit == 0 || unit == DAY) && isSpreadsheetDate(least) && isSpreadsheetDate(most);
    if (unix) {
      unit = least >= 1e11 ? 1 : SECOND;
      Arrays.fill(offsets, 0L);
    } else if (serial || (unit == 0 && !alone && most <= 1)) {
      unit = DAY;
    } else if (!alone && (unit == 0 || unit == HOUR) && areHoursAndMinutes(texts, most)) {
      double scale = most > 24 ? 1 : 100;
      Arrays.setAll(numbers, i -> minutesOf(Math.round(numbers[i] * scale)));
      unit = MINUTE;
    } else if (unit == 0) {
      requireHours(alone, most);
      unit = HOUR;
    }
    for (int i = 0; i < rows.length; i++) {
      if (!(Math.abs(numbers[i] * unit) < FURTHEST_MILLIS)) {
        throw cells.fault(
            rows[i],
            Cells.quoted(texts.get(i)) + " is not a time. Correct it, or set time_column.");
      }
      clocks[i] +=
          Math.round(numbers[i] * unit / SECOND) * SECOND + (serial ? SPREADSHEET_EPOCH : 0);
    }
    return unix || serial;
  }

  private static long minutesOf(long hhmm) {
    return hhmm / 100 * 60 + hhmm % 100;
  }

  /** 1405 and 14.05 may stand for 14:05. */
  private static boolean areHoursAndMinutes(List<String> texts, double most) {
    return most > 24
        ? texts.stream().allMatch(text -> text.matches("[0-2]?\\d?[0-5]\\d|\\d"))
        : texts.stream().allMatch(text -> text.matches("\\d\\d?\\.[0-5]\\d"))
            && !texts.stream().allMatch(text -> text.matches(".*\\.(00|25|50)"));
  }

  private static boolean isSpreadsheetDate(double days) {
    return days > 15_000 && days < 80_000;
  }

  private long statedUnit() {
    String label = String.join(" ", layout.header.labels(layout.time)).toLowerCase(Locale.ROOT);
    List<String> words = List.of(label.split("[^a-z]+", -1));
    String[] names = {"s|secs?|seconds?", "mins?|minutes?", "h|hrs?|hours?", "d|days?"};
    long[] units = {SECOND, MINUTE, HOUR, DAY};
    return IntStream.range(0, units.length)
        .filter(i -> words.stream().anyMatch(word -> word.matches(names[i])))
        .mapToLong(i -> units[i])
        .findFirst()
        .orElse(0);
  }

  /** SWMM counts in hours. Numbers far from the simulation's length may be in any unit. */
  private void requireHours(boolean alone, double most) {
    double share = most * HOUR / (period.last() - period.start());
    if (alone && !cells.get(0, 0).startsWith(";") && !(share > 0.2 && share < 10)) {
      throw cells.fault(
          "the times are plain numbers, and their unit is not stated. Give column %s a header such as \"time (min)\" or \"time (h)\", or set time_column to a column of dates and times."
              .formatted(layout.header.name(layout.time)));
    }
  }

  /** Takes the offset from a header such as "time (UTC)" for the times that state none. */
  private void readHeaderOffset() {
    Matcher zone =
        ZONE.matcher(String.join(" ", layout.header.labels(layout.time)).toUpperCase(Locale.ROOT));
    Stamp stamp = zone.find() ? layout.stamps.read("00:00 " + zone.group().replace(" ", "")) : null;
    if (stamp != null) {
      Arrays.setAll(offsets, i -> offsets[i] == null ? stamp.offset() : offsets[i]);
    }
  }

  private void applyOffsets(long[] times) {
    readHeaderOffset();
    ZoneOffset model = format.utcOffset();
    if (model != null) {
      for (int i = 0; i < times.length; i++) {
        Long offset = offsets[i];
        times[i] += offset == null ? 0 : model.getTotalSeconds() * SECOND - offset;
      }
      return;
    }
    List<Long> near =
        IntStream.range(0, times.length)
            .filter(i -> times[i] > period.start() - DAY && times[i] < period.last() + DAY)
            .mapToObj(i -> offsets[i])
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (near.size() > 1 || near.contains(0L)) {
      throw cells.fault(
          "the times %s, and the model's clock has no time zone. Set utc_offset to that clock's offset, such as \"-05:00\", or \"+00:00\" if it is UTC."
              .formatted(near.size() > 1 ? "have different offsets from UTC" : "are in UTC"));
    }
    if (!near.isEmpty()) {
      monitor.warn(
          "%s: the times carry an offset from UTC, and the model's clock is taken to have the same. If it has another, set utc_offset."
              .formatted(cells.source()));
    }
  }
}
