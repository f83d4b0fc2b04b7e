package org.stormcal.knime.bridge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.DataContainerSettings;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.Monitor;

/**
 * Writes a core table as a KNIME table. KNIME keeps recent tables in memory, and a series table
 * repeats its runs, names and times, so equal cells of those types are one object.
 */
final class TableWriter {
  private static final int SHARED_CELL_LIMIT = 200_000;

  private TableWriter() {}

  /** Writes {@code table} with the column types of {@code header}, which has the same columns. */
  static BufferedDataTable write(
      Table table, Table header, ExecutionContext context, Monitor monitor) {
    List<IntFunction<DataCell>> columns =
        table.columns().stream()
            .map(column -> cells(column, header.column(column.name()).type()))
            .toList();
    BufferedDataContainer container =
        context.createDataContainer(
            Specs.of(header, Map.of()),
            DataContainerSettings.builder()
                .withInitializedDomain(false)
                .withCheckDuplicateRowKeys(false)
                .build());
    int size = table.rowCount();
    try {
      for (int row = 0; row < size; row++) {
        if (row % TableReader.ROWS_BETWEEN_CHECKS == 0) {
          monitor.checkCancelled();
          monitor.progress((double) row / size, "Writing the output");
        }
        DataCell[] cells = new DataCell[columns.size()];
        for (int column = 0; column < cells.length; column++) {
          cells[column] =
              table.columns().get(column).isMissing(row)
                  ? DataType.getMissingCell()
                  : columns.get(column).apply(row);
        }
        container.addRowToTable(new DefaultRow(RowKey.createRowKey((long) row), cells));
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }

  private static IntFunction<DataCell> cells(Column column, Column.Type type) {
    return switch (type) {
      case NUMBER -> row -> new DoubleCell(column.number(row));
      case INTEGER -> shared(row -> (int) column.number(row), IntCell::new);
      case TEXT -> shared(column::text, StringCell::new);
      case TIME ->
          shared(column::millis, millis -> LocalDateTimeCellFactory.create(Times.local(millis)));
    };
  }

  private static <V> IntFunction<DataCell> shared(
      IntFunction<V> valueOfRow, Function<V, DataCell> cellOfValue) {
    Map<V, DataCell> known = new HashMap<>();
    return row -> {
      if (known.size() == SHARED_CELL_LIMIT) {
        known.clear();
      }
      return known.computeIfAbsent(valueOfRow.apply(row), cellOfValue);
    };
  }
}
