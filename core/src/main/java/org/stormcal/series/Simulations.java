package org.stormcal.series;

import java.util.List;
import org.stormcal.table.Table;

/**
 * What a simulator gives for a design.
 *
 * @param runs the design's columns, then status, message and seconds
 * @param series run, series, time, value and optionally rain, for the runs whose status is ok
 */
public record Simulations(Table runs, Table series) {
  /** Returns these runs followed by later ones. */
  public Simulations plus(Simulations later) {
    return new Simulations(
        Table.concat(List.of(runs, later.runs)), Table.concat(List.of(series, later.series)));
  }
}
