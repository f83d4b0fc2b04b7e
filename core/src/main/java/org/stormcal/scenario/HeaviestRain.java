package org.stormcal.scenario;

import java.util.Arrays;
import org.stormcal.report.Digits;
import org.stormcal.storm.Durations;
import org.stormcal.storm.Rain;
import org.stormcal.table.Table;

/** The most rain that a record has in any hour, and in any 24 hours. */
record HeaviestRain(double hourMm, double dayMm) {
  static final HeaviestRain NONE = new HeaviestRain(0, 0);
  private static final long HOUR = 3_600_000;

  /** Reads the columns time, rain and rain_unit. */
  static HeaviestRain of(Table table) {
    if (table.rowCount() < 2) {
      return NONE;
    }
    long[] times = table.times("time");
    double[] intensities =
        Arrays.stream(table.numbers("rain"))
            .map(value -> Double.isNaN(value) ? 0 : value)
            .toArray();
    Rain rain = new Rain(times, intensities, table.column("rain_unit").text(0));
    return new HeaviestRain(most(rain, times, HOUR), most(rain, times, 24 * HOUR));
  }

  private static double most(Rain rain, long[] times, long span) {
    // Of a step that is longer than the span, only a part falls within it.
    double share = Math.min(1, span / (60_000 * Durations.usualStep(times)));
    return share
        * Arrays.stream(times)
            .mapToDouble(time -> rain.depthMm(time, time + span - 1))
            .max()
            .orElseThrow();
  }

  HeaviestRain max(HeaviestRain other) {
    return new HeaviestRain(Math.max(hourMm, other.hourMm), Math.max(dayMm, other.dayMm));
  }

  boolean exceeds(HeaviestRain other, double times) {
    return hourMm > times * other.hourMm || dayMm > times * other.dayMm;
  }

  String describe() {
    return "%s mm in an hour and %s mm in a day"
        .formatted(Digits.significant(hourMm, 2), Digits.significant(dayMm, 2));
  }
}
