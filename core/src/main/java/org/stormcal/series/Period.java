package org.stormcal.series;

import org.stormcal.table.Times;

/**
 * The time that a series is simulated for.
 *
 * @param start one step before the first report, which is where SWMM starts
 */
record Period(long start, long first, long last) {
  static Period of(SeriesGrid grid) {
    long first = grid.millis()[0];
    long step = grid.size() > 1 && first % Stamp.DAY != 0 ? grid.millis()[1] - first : 0;
    return new Period(first - step, first, grid.millis()[grid.size() - 1]);
  }

  Period union(Period other) {
    return new Period(
        Math.min(start, other.start), Math.min(first, other.first), Math.max(last, other.last));
  }

  boolean contains(long time) {
    return time >= first && time <= last;
  }

  @Override
  public String toString() {
    return Times.iso(start) + " to " + Times.iso(last);
  }
}
