package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * Gives a date to times that have none. They are either times of day or, as in SWMM, counted from
 * the start of the simulation. Where both readings fit and differ, the user must say which.
 */
final class UndatedTimes {
  private static final int DAYS_SEARCHED = 400;

  private final Cells cells;
  private final Period period;
  private final boolean elapsed;

  /** With {@code elapsed}, the form is one that a clock does not show: 52:20, or 1.5 hours. */
  UndatedTimes(Cells cells, Period period, boolean elapsed) {
    this.cells = cells;
    this.period = period;
    this.elapsed = elapsed;
  }

  long[] times(long[] clocks, @Nullable LocalDateTime start, Monitor monitor) {
    long[] times = elapsed ? clocks : pastMidnight(clocks);
    long origin = start == null ? origin(times) : Times.millis(start);
    if (start == null) {
      monitor.warn(
          "%s: the times have no dates, so 0:00 is taken to be %s. If that is wrong, set start."
              .formatted(cells.source(), Times.iso(origin)));
    }
    return Arrays.stream(times).map(time -> origin + time).toArray();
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

  private long origin(long[] times) {
    long midnight = Math.floorDiv(period.start(), DAY) * DAY;
    LongSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    long length = period.last() - period.start();
    boolean startsOnTheDay = elapsed || range.getMax() <= length + DAY / 2;
    if (midnight == period.start() && startsOnTheDay) {
      return midnight;
    }
    long[] sorted = Arrays.stream(times).sorted().toArray();
    long firstDay = midnight - (elapsed ? 0 : Math.min(DAYS_SEARCHED, range.getMax() / DAY) * DAY);
    long[] days =
        LongStream.iterate(firstDay, day -> day <= period.last(), day -> day + DAY)
            .limit(elapsed ? 1 : 2 * DAYS_SEARCHED)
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
