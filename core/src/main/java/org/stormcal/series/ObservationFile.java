package org.stormcal.series;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stormcal.export.Exports;
import org.stormcal.export.Lines;
import org.stormcal.table.Column;
import org.stormcal.table.Rows;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * A meter's export: delimited text, the format of SWMM, an agency or a logger, or an .xlsx
 * workbook.
 */
public final class ObservationFile {
  private static final int LIMIT_MEGABYTES = 200;
  private static final long CELL_LIMIT = 20_000_000;

  private final List<String[]> rows = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private int width;

  private ObservationFile() {}

  /**
   * Reads the cells as they are, titles and header included, for {@link Observations#tidy}. Of the
   * format only the sheet counts, so the result serves every meter in the file.
   */
  public static Table read(Path file, ObservationFormat format) {
    ObservationFile content = new ObservationFile();
    Rows.Sink sink = (cells, line) -> content.add(file, cells, line);
    char separator =
        Rows.readLines(file, LIMIT_MEGABYTES, Exports::needsWholeLines, sink)
            ? Lines.WHOLE
            : Rows.readSheets(file, format.sheet(), LIMIT_MEGABYTES, sink);
    return Table.of(IntStream.range(0, content.width).mapToObj(content::column).toList())
        .fromFile(file.toString(), content.lines.build().toArray())
        .withProperties(Map.of(RawCells.SEPARATOR_KEY, String.valueOf(separator)));
  }

  private void add(Path file, String[] cells, int line) {
    rows.add(cells);
    lines.add(line);
    width = Math.max(width, cells.length);
    if (rows.size() > RawCells.ROW_LIMIT || (long) rows.size() * width > CELL_LIMIT) {
      throw new BadInputException(
          "%s: the file has more than %d rows or %d cells. Keep only the period and the columns that are needed, or set sheet in a workbook."
              .formatted(file, RawCells.ROW_LIMIT, CELL_LIMIT));
    }
  }

  private Column column(int index) {
    return Column.ofText(
        "column " + (index + 1),
        rows.stream().map(row -> index < row.length ? row[index] : "").toArray(String[]::new));
  }
}
