package org.stormcal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** The design table: run, stage and a column for each parameter. */
public final class Design {
  /** The stage of runs that only check the result. No emulator learns from them. */
  public static final int CHECK_STAGE = -1;

  /** The most runs that one design may have. */
  public static final int RUN_LIMIT = 1_000_000;

  private Design() {}

  /** Returns a design of one stage, with runs numbered from {@code firstRun}. */
  public static Table of(Parameters parameters, double[][] points, int firstRun, int stage) {
    int[] stages = new int[points.length];
    Arrays.fill(stages, stage);
    return of(
        parameters, points, IntStream.range(firstRun, firstRun + points.length).toArray(), stages);
  }

  private static Table of(Parameters parameters, double[][] points, int[] runs, int[] stages) {
    List<Column> columns =
        new ArrayList<>(
            List.of(Column.ofIntegers("run", runs), Column.ofIntegers("stage", stages)));
    columns.addAll(parameters.columns(points));
    return Table.of(columns);
  }

  /** Returns each row's stage, which is 0 in a table without that column. */
  public static int[] stages(Table design) {
    return design.has("stage") ? design.integers("stage") : new int[design.rowCount()];
  }

  /** Returns the design's own columns, with the points added as the next stage. */
  public static Table extend(Table design, Parameters parameters, double[][] points) {
    int[] runs = design.integers("run");
    int[] stages = stages(design);
    return Table.concat(
        List.of(
            of(parameters, parameters.points(design), runs, stages),
            of(
                parameters,
                points,
                Arrays.stream(runs).max().orElse(0) + 1,
                Math.max(0, Arrays.stream(stages).max().orElse(0)) + 1)));
  }
}
