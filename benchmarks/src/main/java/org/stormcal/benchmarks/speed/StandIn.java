package org.stormcal.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stormcal.benchmarks.Exchange;
import org.stormcal.inference.Likelihood;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** A synthetic simulator with a known truth, in SWMM's place. */
interface StandIn {
  Parameters parameters();

  List<SeriesGrid> grids();

  double[] rain();

  double[] truth();

  /** Returns the flows as {@code [meter][step]}. NaN leaves a factor at 1. */
  double[][] flows(double[] point);

  /** Returns readings of the truth, with their errors. */
  Likelihood measure();

  default Simulations run(Table design) {
    double[][] points = Exchange.rows(design, parameters().names());
    int[] numbers = design.integers("run");
    double[] rain = rain();
    List<Table> series = new ArrayList<>();
    for (int row = 0; row < points.length; row++) {
      int[] run = new int[rain.length];
      Arrays.fill(run, numbers[row]);
      double[][] flows = flows(points[row]);
      for (int m = 0; m < flows.length; m++) {
        SeriesGrid grid = grids().get(m);
        series.add(
            Table.of(
                Column.ofIntegers("run", run),
                Column.repeating("series", grid.name(), run.length),
                Column.ofTimes("time", grid.millis()),
                Column.ofNumbers("value", flows[m]),
                Column.ofNumbers("rain", rain)));
      }
    }
    return new Simulations(design, Table.concat(series));
  }
}
