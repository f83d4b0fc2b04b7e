package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.series.ObservationFormat.DateOrder;
import org.stormcal.task.Monitor;

/**
 * Settles whether day or month comes first: by the setting, by the file's own word, by the form, by
 * a day above 12 or, with a warning, by which reading meets the simulated period. Otherwise it
 * refuses.
 */
final class DateOrders {
  private final RawCells cells;
  private final int[] rows;
  private final WrittenDate[] dates;
  private final long[] clocks;
  private final Period period;

  DateOrders(
      RawCells cells, int[] rows, @Nullable WrittenDate[] dates, long[] clocks, Period period) {
    if (dates[0] == null) {
      throw cells.fault(rows[0], "this time has no date, but later ones do. Add its date.");
    }
    this.cells = cells;
    this.rows = rows;
    this.dates = Arrays.stream(dates).map(Objects::requireNonNull).toArray(WrittenDate[]::new);
    this.clocks = clocks;
    this.period = period;
  }

  /**
   * The order {@code inFile} counts only if it fits: a spreadsheet may have rewritten the dates.
   */
  long[] times(DateOrder stated, DateOrder inFile, Monitor monitor) {
    if (stated == DateOrder.AUTO && firstMisfit(inFile) < 0) {
      return times(inFile);
    }
    if (firstMisfit(stated) < 0) {
      return times(stated);
    }
    List<DateOrder> possible =
        Arrays.stream(DateOrder.values()).filter(order -> firstMisfit(order) < 0).toList();
    if (stated != DateOrder.AUTO) {
      int at = firstMisfit(stated);
      throw cells.fault(
          rows[at],
          "%s is no date with date_order = \"%s\". Correct the date or the setting."
              .formatted(RawCells.quoted(dates[at].text()), label(stated)));
    }
    if (possible.isEmpty()) {
      int at = Math.max(firstMisfit(DateOrder.DMY), firstMisfit(DateOrder.MDY));
      throw cells.fault(
          rows[at],
          "%s has day and month in another order than an earlier date. Write all dates alike, best as 2024-06-01."
              .formatted(RawCells.quoted(dates[at].text())));
    }
    return possible.size() == 1 ? times(possible.get(0)) : timesByPeriod(possible, monitor);
  }

  private long[] timesByPeriod(List<DateOrder> possible, Monitor monitor) {
    List<DateOrder> meeting = new ArrayList<>();
    for (DateOrder order : possible) {
      if (Arrays.stream(times(order)).anyMatch(this::isNear)) {
        meeting.add(order);
      }
    }
    if (meeting.isEmpty()) {
      throw cells.fault(
          "no measurement lies in the simulated period, %s, whether %s. Use the file of the simulated storm, or change the model's dates."
              .formatted(period, readings(0, possible)));
    }
    DateOrder chosen = meeting.get(0);
    long[] times = times(chosen);
    long tightest = possible.stream().mapToLong(order -> span(times(order))).min().orElse(0);
    for (DateOrder other : possible) {
      long[] others = times(other);
      int at =
          IntStream.range(0, times.length)
              .filter(i -> times[i] != others[i] && (isNear(times[i]) || isNear(others[i])))
              .boxed()
              .min(Comparator.comparing(i -> !period.contains(times[i])))
              .orElse(-1);
      if (at < 0) {
        continue;
      }
      // Days that follow one another under one order lie a month apart under the other.
      if (meeting.contains(other) || span(times) > 5 * tightest + DAY) {
        throw cells.fault(
            rows[at],
            "it is not clear whether %s. Set date_order to \"%s\" or \"%s\"."
                .formatted(readings(at, List.of(chosen, other)), label(chosen), label(other)));
      }
      monitor.warn(
          "%s: %s is read as %s and not as %s, because only that is simulated. Set date_order = \"%s\" to confirm it."
              .formatted(
                  cells.place(rows[at]),
                  RawCells.quoted(dates[at].text()),
                  spelled(at, chosen),
                  spelled(at, other),
                  label(chosen)));
    }
    return times;
  }

  /** An offset from UTC moves a time by less than a day. */
  private boolean isNear(long time) {
    return time > period.start() - DAY && time < period.last() + DAY;
  }

  private String readings(int at, List<DateOrder> orders) {
    return RawCells.quoted(dates[at].text())
        + orders.stream()
            .map(order -> spelled(at, order))
            .distinct()
            .collect(Collectors.joining(" or ", " is ", ""));
  }

  private String spelled(int at, DateOrder order) {
    LocalDate date = date(at, order);
    String month = date.getMonth().name();
    return date.getDayOfMonth()
        + " "
        + month.charAt(0)
        + month.substring(1).toLowerCase(Locale.ROOT)
        + " "
        + date.getYear();
  }

  private static String label(DateOrder order) {
    return order.name().toLowerCase(Locale.ROOT);
  }

  private static long span(long[] times) {
    LongSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private int firstMisfit(DateOrder order) {
    return IntStream.range(0, dates.length)
        .filter(i -> !dates[i].readings().containsKey(order))
        .findFirst()
        .orElse(-1);
  }

  private LocalDate date(int at, DateOrder order) {
    return Objects.requireNonNull(dates[at].readings().get(order));
  }

  private long[] times(DateOrder order) {
    return IntStream.range(0, dates.length)
        .mapToLong(i -> date(i, order).toEpochDay() * DAY + clocks[i])
        .toArray();
  }
}
