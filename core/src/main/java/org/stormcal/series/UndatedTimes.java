package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.series.ObservationFormat.DateOrder;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;

/**
 * Gives a date to times that have none. They are either times of day or, as in SWMM, counted from
 * the start of the simulation. Where both readings fit and differ, the user must say which.
 */
final class UndatedTimes {
  private static final int DAYS_SEARCHED = 400;

  private final Layout layout;
  private final RawCells cells;
  private final Period period;
  private final boolean elapsed;

  /** With {@code elapsed}, the form is one that a clock does not show: 52:20, or 1.5 hours. */
  UndatedTimes(Layout layout, Period period, boolean elapsed) {
    this.layout = layout;
    this.cells = layout.cells;
    this.period = period;
    this.elapsed = elapsed;
  }

  long[] times(long[] clocks, ObservationFormat format, Account account) {
    long[] times = elapsed ? clocks : pastMidnight(clocks);
    LocalDateTime start = format.start();
    long origin = start == null ? origin(times, format.dateOrder(), account) : Times.millis(start);
    account.note("The times have no dates, and 0:00 is %s.".formatted(Times.iso(origin)));
    return Arrays.stream(times).map(time -> origin + time).toArray();
  }

  private long origin(long[] times, DateOrder order, Account account) {
    List<Stamp> starts = layout.preamble.starts(layout.stamps);
    Stamp start = starts.isEmpty() ? null : starts.get(0);
    Long day = start == null ? null : statedDay(starts, times, order);
    if (start != null && day != null && start.hasClock()) {
      long first = Math.min(times[0], times[times.length - 1]);
      // 0:00 after a start at 9:00 is a stopwatch's time, and 9:05 is a clock's.
      return day + (elapsed || first < start.clock() / 2 ? start.clock() : 0);
    }
    long origin = origin(times, day);
    if (day == null || day != origin) {
      account.warn(
          "the times have no dates, so 0:00 is taken to be %s. If that is wrong, set start."
              .formatted(Times.iso(origin)));
    }
    return origin;
  }

  /** Returns the one reading of the preamble's dates that brings the times near the period. */
  private long statedDay(List<Stamp> starts, long[] times, DateOrder set) {
    DateOrder order = set == DateOrder.AUTO ? layout.preamble.dateOrder() : set;
    long length = Arrays.stream(times).max().orElse(0);
    List<WrittenDate> dates = starts.stream().map(Stamp::date).filter(Objects::nonNull).toList();
    long[] days =
        dates.stream()
            .map(WrittenDate::readings)
            .flatMap(
                all -> all.containsKey(order) ? Stream.of(all.get(order)) : all.values().stream())
            .mapToLong(date -> date.toEpochDay() * DAY)
            .filter(day -> day < period.last() + DAY && day + length + DAY > period.start())
            .distinct()
            .toArray();
    if (days.length > 1) {
      throw ambiguous(days[0], days[1]);
    }
    if (days.length == 0) {
      throw cells.fault(
          "the times have no dates, and the file's own date, %s, is outside the simulated period, %s. Use the file of the simulated storm, or set start to the moment that 0:00 stands for."
              .formatted(RawCells.quoted(dates.get(0).text().strip()), period));
    }
    return days[0];
  }

  /** Adds a day each time the clock passes midnight, whichever way the rows run. */
  private long[] pastMidnight(long[] clocks) {
    long[] steps =
        IntStream.range(1, clocks.length).mapToLong(i -> clocks[i] - clocks[i - 1]).toArray();
    long forward = Arrays.stream(steps).filter(step -> step > 0).count();
    long backward = Arrays.stream(steps).filter(step -> step < 0).count();
    if (Arrays.stream(steps).allMatch(step -> Math.abs(step) <= DAY / 2)) {
      return clocks;
    }
    if (3 * Math.min(forward, backward) > Math.max(forward, backward) + 2) {
      throw cells.fault(
          "the times have no dates and are not in order, so their days cannot be told. Sort the rows, or add the dates.");
    }
    int direction = forward >= backward ? 1 : -1;
    long[] times = clocks.clone();
    long days = 0;
    for (int i = 1; i < times.length; i++) {
      days += direction * steps[i - 1] < -DAY / 2 ? direction : 0;
      times[i] += days * DAY;
    }
    long earliest = Math.min(0, days) * DAY;
    return Arrays.stream(times).map(time -> time - earliest).toArray();
  }

  private long origin(long[] times, @Nullable Long statedDay) {
    long midnight = Math.floorDiv(period.start(), DAY) * DAY;
    if (statedDay != null && statedDay != midnight) {
      return statedDay;
    }
    LongSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    long length = period.last() - period.start();
    boolean oneDay = elapsed || statedDay != null;
    boolean startsOnTheDay = oneDay || range.getMax() <= length + DAY / 2;
    if (midnight == period.start() && startsOnTheDay) {
      return midnight;
    }
    long[] sorted = Arrays.stream(times).sorted().toArray();
    long firstDay = midnight - (oneDay ? 0 : Math.min(DAYS_SEARCHED, range.getMax() / DAY) * DAY);
    long[] days =
        LongStream.iterate(firstDay, day -> day <= period.last(), day -> day + DAY)
            .limit(oneDay ? 1 : 2 * DAYS_SEARCHED)
            .toArray();
    long[] counts = Arrays.stream(days).map(day -> inPeriod(sorted, day)).toArray();
    long most = Arrays.stream(counts).max().orElse(0);
    int[] best = IntStream.range(0, days.length).filter(i -> 10 * counts[i] >= 9 * most).toArray();
    boolean fitsFromStart = range.getMin() <= length / 4 && range.getMax() <= length * 3 / 2;
    if (most == 0) {
      return elapsed || fitsFromStart ? period.start() : midnight;
    }
    if (best.length > 1) {
      throw ambiguous(days[best[0]], days[best[1]]);
    }
    if ((elapsed || fitsFromStart) && days[best[0]] != period.start()) {
      throw ambiguous(days[best[0]], period.start());
    }
    return days[best[0]];
  }

  private long inPeriod(long[] sorted, long origin) {
    return rank(sorted, period.last() - origin + 1) - rank(sorted, period.first() - origin);
  }

  private static long rank(long[] sorted, long time) {
    int at = Arrays.binarySearch(sorted, time);
    return at < 0 ? -at - 1 : at;
  }

  private BadInputException ambiguous(long one, long other) {
    return cells.fault(
        "the times have no dates, and 0:00 could be %s or %s. Set start to the one that is meant."
            .formatted(Times.iso(one), Times.iso(other)));
  }
}
