package org.stormcal.series;

import java.util.List;
import java.util.TreeMap;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Turns measurements as they come into the table that the likelihood reads. */
public final class Observations {
  private Observations() {}

  /** Returns series, time and value: sorted, unique, and inside the simulation and the window. */
  public static Table tidy(
      Table raw, ObservationFormat format, List<SeriesGrid> simulated, Monitor monitor) {
    TableBuilder tidy =
        new TableBuilder(
            Table.of(Column.ofText("series"), Column.ofTimes("time"), Column.ofNumbers("value")));
    long[] times = raw.times(raw.has("time") ? "time" : raw.names().get(0));
    long from = format.from() == null ? Long.MIN_VALUE : Times.millis(format.from());
    long to = format.to() == null ? Long.MAX_VALUE : Times.millis(format.to());
    for (SeriesGrid grid : simulated) {
      double[] values =
          raw.numbers(raw.has(grid.name()) ? grid.name() : raw.names().get(raw.names().size() - 1));
      TreeMap<Long, Double> kept = new TreeMap<>();
      for (int row = 0; row < times.length; row++) {
        if (times[row] >= Math.max(from, grid.millis()[0])
            && times[row] <= Math.min(to, grid.millis()[grid.size() - 1])
            && !Double.isNaN(values[row])
            && (!raw.has("series") || raw.column("series").text(row).equals(grid.name()))) {
          kept.put(times[row], values[row]);
        }
      }
      if (kept.isEmpty()) {
        throw new BadInputException(
            raw.source()
                + ": no measurement lies in the simulated period. Use the file of the simulated storm.");
      }
      kept.forEach((time, value) -> tidy.add(grid.name(), time, value));
    }
    return tidy.build();
  }

  /** Warns if the means differ by a factor that a wrong unit would explain. */
  public static void warnIfUnitsDiffer(
      String series, double observedMean, double simulatedMean, Monitor monitor) {
    double ratio = observedMean / simulatedMean;
    if (ratio > 3 || (ratio > 0 && ratio < 1.0 / 3)) {
      monitor.warn(
          "The measurements of \"%s\" are %.3g times the simulated values. If their unit is not the model's, set unit."
              .formatted(series, ratio));
    }
  }
}
