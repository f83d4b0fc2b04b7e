package org.stormcal.assessment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stormcal.design.Draws;
import org.stormcal.inference.Posterior;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** The finished runs of a {@link CheckDesign}, each recognised by its parameter values. */
final class CheckRuns {
  private static final int LEAST_DRAWS = 8;

  private final RunSet all;
  private final int uncalibrated;
  private final int mode;
  private final RunSet draws;
  private final int[] posteriorRows;

  CheckRuns(Parameters parameters, Posterior posterior, Simulations simulations, Monitor monitor) {
    all = RunSet.read(simulations, monitor);
    List<double[]> columns = parameters.names().stream().map(all.runs()::numbers).toList();
    List<List<Double>> points =
        IntStream.range(0, all.runs().rowCount())
            .mapToObj(run -> columns.stream().map(column -> column[run]).toList())
            .toList();
    uncalibrated = points.indexOf(Draws.key(CheckDesign.uncalibrated(parameters)));
    mode = points.indexOf(Draws.key(Posterior.mode(posterior.diagnostics(), parameters.names())));
    Map<List<Double>, Integer> rowOfDraw = new HashMap<>();
    double[][] drawn = parameters.points(posterior.draws().called("the posterior table"));
    for (int row = 0; row < drawn.length; row++) {
      rowOfDraw.put(Draws.key(drawn[row]), row);
    }
    int[] runs =
        IntStream.range(0, points.size())
            .filter(run -> run != mode && rowOfDraw.containsKey(points.get(run)))
            .toArray();
    if (runs.length < LEAST_DRAWS) {
      throw new BadInputException(
          "%s: %d finished runs are draws of this posterior, and at least %d are needed. Simulate this posterior's check design, and mend any runs that failed."
              .formatted(all.runs().source(), runs.length, LEAST_DRAWS));
    }
    draws = all.rows(runs);
    posteriorRows =
        Arrays.stream(runs).map(run -> rowOfDraw.getOrDefault(points.get(run), 0)).toArray();
  }

  /** Returns the runs at posterior draws. */
  RunSet draws() {
    return draws;
  }

  /** Returns the posterior table's row behind each of {@link #draws}. */
  int[] posteriorRows() {
    return posteriorRows;
  }

  /** Returns the series of the model as it stands; NaN throughout if that run failed. */
  double[] uncalibrated(SeriesGrid grid) {
    return values(grid, uncalibrated);
  }

  /** Returns the series at the mode; NaN throughout if that run failed. */
  double[] calibrated(SeriesGrid grid) {
    return values(grid, mode);
  }

  private double[] values(SeriesGrid grid, int run) {
    return run < 0 ? Vectors.filled(grid.size(), Double.NaN) : all.on(grid).values()[run];
  }
}
