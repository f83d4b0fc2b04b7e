package org.stormcal.series;

import static org.stormcal.series.Stamp.DAY;
import static org.stormcal.series.Stamp.SECOND;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Times;

/** Moves times from the zone that the file states to that of the model's clock. */
final class Clocks {
  private static final String SET_MODEL =
      "Set utc_offset to that clock's offset, such as \"-05:00\", or \"+00:00\" if it is UTC, or time_zone to its zone, such as \"America/New_York\".";

  private final Layout layout;
  private final int[] rows;
  private final Period period;
  private final Account account;
  private final @Nullable ZoneId model;
  private final @Nullable ZoneId meter;
  private final Map<String, Optional<ZoneId>> zones = new HashMap<>();
  private final Map<List<String>, String> headerZones = new HashMap<>();
  private final String stated;

  Clocks(Layout layout, int[] rows, ObservationFormat format, Period period, Account account) {
    this.layout = layout;
    this.rows = rows;
    this.period = period;
    this.account = account;
    model = format.timeZone() == null ? format.utcOffset() : format.timeZone();
    meter = format.meterTimeZone();
    stated = layout.preamble.zone();
  }

  /**
   * Converts times in place. Those that the model's clock has no room for become {@link
   * Times#MISSING}.
   *
   * @param own the zone in each time's own cell; empty where there is none
   */
  void convert(long[] times, String[] own) {
    String[] names = new String[times.length];
    for (int i = 0; i < times.length; i++) {
      names[i] = own[i].isEmpty() ? zoneOf(rows[i]) : own[i];
    }
    if (model == null) {
      requireOneZone(times, names);
    } else {
      convert(times, names, model);
    }
  }

  private String zoneOf(int row) {
    String cell = layout.cells.get(row, layout.zone);
    if (!cell.isEmpty() && !ZoneNames.isLocal(cell)) {
      return cell;
    }
    if (meter != null) {
      return meter.getId();
    }
    List<String> labels = layout.labelsAt(row, layout.time);
    String header =
        headerZones.computeIfAbsent(
            labels,
            unused ->
                ZoneNames.in(
                    String.join(" ; ", labels) + " ; " + layout.labelsAt(row, layout.date)));
    return !header.isEmpty() ? header : stated.isEmpty() ? layout.cells.nominalZone() : stated;
  }

  private boolean isNear(long time) {
    return time > period.start() - DAY && time < period.last() + DAY;
  }

  private void requireOneZone(long[] times, String[] names) {
    Map<String, List<ZoneId>> meanings = new HashMap<>();
    Set<Object> offsets = new LinkedHashSet<>();
    String name = "";
    for (int i = 0; i < times.length; i++) {
      if (!names[i].isEmpty() && isNear(times[i])) {
        name = names[i];
        List<ZoneId> zone = meanings.computeIfAbsent(name, ZoneNames::meanings);
        offsets.add(
            zone.size() == 1 ? zone.get(0).getRules().getOffset(Times.local(times[i])) : name);
      }
    }
    boolean nominal = name.equals(layout.cells.nominalZone());
    boolean utc = offsets.contains(ZoneOffset.UTC) && !name.matches("WET|.*/.*") && !nominal;
    if (offsets.size() > 1 || utc) {
      throw layout.cells.fault(
          "the times %s, and the model's clock has no time zone. %s"
              .formatted(
                  offsets.size() > 1 ? "have different offsets from UTC" : "are in UTC",
                  SET_MODEL));
    }
    if (!offsets.isEmpty()) {
      account.note("The times are in %s, as the model's are taken to be.".formatted(name));
      account.warn(
          "the times are in %s, and the model's clock is taken to have the same offset from UTC. If it has another, set utc_offset or time_zone."
              .formatted(name));
    }
  }

  private void convert(long[] times, String[] names, ZoneId target) {
    Set<String> moved = new TreeSet<>();
    boolean forward = times[0] <= times[times.length - 1];
    long before = Long.MIN_VALUE;
    for (int step = 0; step < times.length; step++) {
      int i = forward ? step : times.length - 1 - step;
      if (names[i].isEmpty() || !isWithinReach(times[i])) {
        continue;
      }
      ZoneId zone = zone(names[i], target, rows[i]);
      long instant = instant(times[i], zone, before, rows[i]);
      before = instant;
      ZoneOffset offset = target.getRules().getOffset(Instant.ofEpochMilli(instant));
      long local = instant + offset.getTotalSeconds() * SECOND;
      if (local != times[i] && isNear(local)) {
        moved.add(names[i]);
      }
      ZoneOffsetTransition change = target.getRules().getTransition(Times.local(local));
      boolean again = change != null && offset.equals(change.getOffsetAfter());
      times[i] = again && period.contains(local) ? Times.MISSING : local;
    }
    if (!moved.isEmpty()) {
      account.note(
          "The times are converted from %s to %s."
              .formatted(
                  String.join(" and ", moved.stream().limit(4).toList()),
                  target.equals(ZoneOffset.UTC) ? "UTC" : target));
    }
  }

  /** No two offsets are two days apart, and a fault in a row further away does no harm. */
  private boolean isWithinReach(long time) {
    long shift = Math.abs(account.clockShift());
    return time > period.start() - 2 * DAY - shift && time < period.last() + 2 * DAY + shift;
  }

  private ZoneId zone(String name, ZoneId target, int row) {
    Instant start = Instant.ofEpochMilli(period.start());
    ZoneOffset nearby = (meter == null ? target : meter).getRules().getOffset(start);
    return zones
        .computeIfAbsent(
            name,
            unused ->
                ZoneNames.isLocalStandard(name)
                    ? Optional.of(target.getRules().getStandardOffset(start))
                    : ZoneNames.near(name, nearby).or(() -> Optional.ofNullable(meter)))
        .orElseThrow(
            () ->
                layout.cells.fault(
                    row,
                    "the times are in %s, which %s. Set meter_time_zone to the zone that is meant, such as \"America/Chicago\" or \"-06:00\"."
                        .formatted(
                            RawCells.quoted(name),
                            ZoneNames.meanings(name).isEmpty()
                                ? "is no known zone"
                                : "may be any of " + ZoneNames.meanings(name))));
  }

  /** In the hour that comes twice, only the order of the rows tells which one is meant. */
  private long instant(long time, ZoneId zone, long before, int row) {
    List<ZoneOffset> valid = zone.getRules().getValidOffsets(Times.local(time));
    if (valid.isEmpty()) {
      throw layout.cells.fault(
          row,
          "%s does not exist in %s, whose clocks skip that hour. If the meter stays on one time all year, set meter_time_zone to that offset, such as \"-05:00\"."
              .formatted(Times.iso(time), zone));
    }
    long earlier = time - valid.get(0).getTotalSeconds() * SECOND;
    return earlier > before
        ? earlier
        : time - valid.get(valid.size() - 1).getTotalSeconds() * SECOND;
  }
}
