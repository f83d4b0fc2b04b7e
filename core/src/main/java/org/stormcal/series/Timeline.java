package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;
import static org.stormcal.series.Stamp.HOUR;
import static org.stormcal.series.Stamp.MINUTE;
import static org.stormcal.series.Stamp.SECOND;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Times;

/** Puts the rows of one meter on the model's clock. */
final class Timeline {
  private static final long SPREADSHEET_EPOCH =
      Times.millis(LocalDate.of(1899, 12, 30).atStartOfDay());
  private static final double FURTHEST_MILLIS = 1e14;

  private final Layout layout;
  private final RawCells cells;
  private final int[] rows;
  private final ObservationFormat format;
  private final Period period;
  private final Account account;
  private final long[] clocks;
  private final @Nullable WrittenDate[] dates;
  private final String[] zones;

  private Timeline(
      Layout layout, int[] rows, ObservationFormat format, Period period, Account account) {
    this.layout = layout;
    this.cells = layout.cells;
    this.rows = rows;
    this.format = format;
    this.period = period;
    this.account = account;
    clocks = new long[rows.length];
    dates = new WrittenDate[rows.length];
    zones = new String[rows.length];
    Arrays.fill(zones, "");
  }

  /** Returns the time of each row; {@link Times#MISSING} in the second of an hour that repeats. */
  static long[] of(
      Layout layout, int[] rows, ObservationFormat format, Period period, Account account) {
    Timeline timeline = new Timeline(layout, rows, format, period, account);
    long[] times = timeline.localTimes();
    new Clocks(layout, rows, format, period, account).convert(times, timeline.zones);
    Arrays.setAll(
        times, i -> times[i] == Times.MISSING ? times[i] : times[i] + account.clockShift());
    return times;
  }

  private long[] localTimes() {
    boolean days = readCells();
    if (layout.numericTime && readNumbers()) {
      return clocks;
    }
    if (Arrays.stream(dates).anyMatch(Objects::nonNull)) {
      return new DateOrders(cells, rows, dates, clocks, period)
          .times(format.dateOrder(), layout.preamble.dateOrder(), account.monitor);
    }
    if (days && isSpreadsheetDate(clocks[0] / (double) DAY)) {
      return Arrays.stream(clocks).map(clock -> SPREADSHEET_EPOCH + clock).toArray();
    }
    boolean elapsed =
        days || layout.numericTime || Arrays.stream(clocks).anyMatch(clock -> clock > DAY);
    return new UndatedTimes(layout, period, elapsed).times(clocks, format, account);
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
            RawCells.quoted(dateCell)
                + " is not a date. Write it like those in the other rows, or remove the row.");
      }
      Stamp stamp = layout.numericTime ? null : layout.stamps.read(cells.get(rows[i], layout.time));
      if (stamp != null) {
        date = stamp.hasDate() ? stamp.date() : date;
        clocks[i] = Math.max(0, stamp.clock());
        zones[i] = stamp.zone();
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
      Arrays.fill(zones, "UTC");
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
            RawCells.quoted(texts.get(i)) + " is not a time. Correct it, or set time_column.");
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
}
