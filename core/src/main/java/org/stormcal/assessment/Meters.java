package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/**
 * Which meter each series comes from. A meter has several series if its storms are simulated by
 * several models.
 *
 * @param table a row for each event and series, in the columns of {@link #header}; a series that it
 *     lacks is a meter of its own
 */
public record Meters(Table table) {
  /** With so many calibrated meters, results are told a line for each and not in full. */
  public static final int SURVEY = 3;

  /**
   * Returns the columns. {@code model} is equal for series whose storms share their numbers. {@code
   * zone} is the zone that ends at the meter, and {@code outflow} is "yes" if the series is all the
   * water that leaves it. {@code downstream} is the zone which that water enters.
   */
  public static Table header() {
    return Table.of(
        Stream.of(
                "event",
                "series",
                "meter",
                "model",
                "kind",
                "object",
                "zone",
                "downstream",
                "outflow")
            .map(Column::ofText)
            .toList());
  }

  /** Returns the meters of a study of which only the series' names are known. */
  public static Meters unknown() {
    return new Meters(header());
  }

  public String meterOf(String series) {
    int row = Arrays.asList(table.texts("series")).indexOf(series);
    return row < 0 ? series : table.column("meter").text(row);
  }

  /** Returns the meters in any table that has a series column, in order. */
  public List<String> in(Table rows) {
    return rows.has("series")
        ? Arrays.stream(rows.texts("series")).distinct().map(this::meterOf).distinct().toList()
        : List.of();
  }

  /** Says whether a table's series come from enough calibrated meters to be a survey. */
  public boolean isSurvey(Table rows) {
    if (!rows.has("series")) {
      return false;
    }
    Column series = rows.column("series");
    Optional<Column> events = rows.find("event");
    return IntStream.range(0, rows.rowCount())
            .filter(
                row -> events.filter(event -> event.text(row).equals(Bands.VALIDATION)).isEmpty())
            .mapToObj(series::text)
            .distinct()
            .map(this::meterOf)
            .distinct()
            .count()
        >= SURVEY;
  }

  /** Returns a cell of a meter's first row; empty if it has none. */
  public String about(String meter, String column) {
    int row = Arrays.asList(table.texts("meter")).indexOf(meter);
    return row < 0 ? "" : table.column(column).text(row);
  }

  /** Returns the model that simulates a series; empty if that is not known. */
  public String modelOf(String event, String series) {
    int row = row(event, series);
    return row < 0 ? "" : table.column("model").text(row);
  }

  /** Returns a series' row, or −1. Storms that were held out have the calibration's. */
  int row(String event, String series) {
    String[] events = table.texts("event");
    String[] names = table.texts("series");
    return IntStream.range(0, names.length)
        .filter(row -> names[row].equals(series) && events[row].equals(event))
        .findFirst()
        .orElse(Arrays.asList(names).indexOf(series));
  }
}
