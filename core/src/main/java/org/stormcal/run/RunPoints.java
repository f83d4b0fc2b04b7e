package org.stormcal.run;

import static org.stormcal.design.Design.RUN_LIMIT;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * A checked design table.
 *
 * @param points one for each row, with NaN for a missing cell
 */
record RunPoints(Table table, int[] runs, double[][] points) {

  /** Reads a design. Without a run column, its rows are numbered from 1. */
  static RunPoints of(Table given, Parameters parameters) {
    Table table = given.called("the design table");
    int rows = table.rowCount();
    if (rows > RUN_LIMIT) {
      throw new BadInputException(
          "%s has %d runs, and the limit is %d. Split it."
              .formatted(table.source(), rows, RUN_LIMIT));
    }
    double[][] points = new double[rows][parameters.size()];
    for (int j = 0; j < parameters.size(); j++) {
      Column column = table.column(parameters.get(j).name());
      double[] values = table.numbers(column.name());
      for (int row = 0; row < rows; row++) {
        if (Double.isInfinite(values[row])) {
          throw new BadInputException(
              "%s: \"%s\" is infinite. Put a finite number there."
                  .formatted(table.place(row), column.name()));
        }
        points[row][j] = values[row];
      }
      table =
          column.type() == Column.Type.TEXT
              ? table.with(Column.ofNumbers(column.name(), values))
              : table;
    }
    int[] runs =
        table.has("run") ? table.integers("run") : IntStream.rangeClosed(1, rows).toArray();
    Set<Integer> seen = new HashSet<>();
    for (int row = 0; row < rows; row++) {
      if (!seen.add(runs[row])) {
        throw new BadInputException(
            "%s: run %d appears twice. Give each row its own number."
                .formatted(table.place(row), runs[row]));
      }
    }
    return new RunPoints(
        table.with(Column.ofIntegers(table.find("run").map(Column::name).orElse("run"), runs)),
        runs,
        points);
  }
}
