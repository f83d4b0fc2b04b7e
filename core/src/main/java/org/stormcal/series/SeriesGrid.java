package org.stormcal.series;

/**
 * The times at which a simulator reports one series.
 *
 * @param millis increasing {@link org.stormcal.table.Times}
 * @param unit such as "L/s"; empty if unknown
 */
public record SeriesGrid(String name, long[] millis, String unit) {
  /** The name of the only series of a table that has no series column. */
  public static final String DEFAULT_NAME = "flow";

  /** The most time steps that one series may have. */
  public static final int STEP_LIMIT = 2_000_000;

  /** Returns the key of the table property that holds a series' unit. */
  public static String unitKey(String series) {
    return "unit." + series;
  }

  /** Returns the key of the table property that holds the unit of a series' rain. */
  public static String rainUnitKey(String series) {
    return "rain_unit." + series;
  }

  public int size() {
    return millis.length;
  }
}
