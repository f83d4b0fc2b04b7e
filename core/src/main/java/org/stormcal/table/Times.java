package org.stormcal.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;

/** Local times as milliseconds since 1970-01-01T00:00, with no zone: SWMM has none. */
public final class Times {
  /** Stands for a missing time in an array of milliseconds. */
  public static final long MISSING = Long.MIN_VALUE;

  private Times() {}

  public static long millis(LocalDateTime time) {
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  public static LocalDateTime local(long millis) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
  }

  /** Returns the ISO form, always with seconds. */
  public static String iso(long millis) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local(millis));
  }
}
