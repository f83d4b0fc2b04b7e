package org.stormcal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stormcal.task.BadInputException;

/** Makes a table of a file's rows: finds the header below any title, and gathers the columns. */
final class HeadedRows implements Rows.Sink {
  private static final int ROW_LIMIT = 200_000_000;
  private static final int TITLE_LIMIT = 100;
  private static final Pattern UNIT = Pattern.compile("-?|\\(.*\\)|\\[.*\\]");

  private record Row(List<String> cells, int line) {
    long filled() {
      return isRemark(cells.get(0)) ? 0 : cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  private final String source;
  private final List<Row> top = new ArrayList<>();
  private final List<GrowingColumn> columns = new ArrayList<>();
  private final IntStream.Builder lines = IntStream.builder();
  private String[] header = {};
  private int count;

  HeadedRows(String source) {
    this.source = source;
  }

  @Override
  public void row(String[] cells, int line) {
    if (header.length > 0) {
      add(cells, line);
      return;
    }
    boolean data =
        !top.isEmpty()
            && !isRemark(cells[0])
            && top.stream().anyMatch(row -> row.filled() >= Math.min(cells.length - 1, 2))
            && Arrays.stream(cells).anyMatch(DecimalMark::isNumber);
    if (data || top.size() == TITLE_LIMIT) {
      chooseHeader();
      add(cells, line);
    } else {
      top.add(new Row(List.of(cells), line));
    }
  }

  private static boolean isRemark(String firstCell) {
    return firstCell.startsWith("# ") || firstCell.startsWith("##");
  }

  /** The header is the first of the fullest rows above the first row of numbers. */
  private void chooseHeader() {
    Row best = top.get(0);
    for (Row row : top) {
      best = row.filled() > best.filled() ? row : best;
    }
    if (best.cells().stream().allMatch(DecimalMark::isNumber)) {
      throw fault(best.line(), "the table has no header. Add a first line of column names.");
    }
    header = best.cells().toArray(String[]::new);
    Set<String> seen = new HashSet<>();
    for (String name : header) {
      if (!name.isEmpty() && !seen.add(name)) {
        throw fault(best.line(), "two columns are named \"" + name + "\". Rename or remove one.");
      }
      columns.add(new GrowingColumn(Csv.unguarded(name)));
    }
    for (Row row : top.subList(top.indexOf(best) + 1, top.size())) {
      if (!row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
        add(row.cells().toArray(String[]::new), row.line());
      }
    }
  }

  private void add(String[] cells, int line) {
    if (Arrays.equals(cells, header) || isRemark(cells[0])) {
      return;
    }
    if (cells.length > header.length) {
      throw fault(
          line,
          "there are %d cells under a header of %d. Put quotation marks around a cell that holds the separator, and write numbers with a decimal point."
              .formatted(cells.length, header.length));
    }
    if (++count > ROW_LIMIT) {
      throw fault(line, "there are more than " + ROW_LIMIT + " rows. Use fewer runs or times.");
    }
    for (int j = 0; j < header.length; j++) {
      String cell = j < cells.length ? cells[j] : "";
      if (!columns.get(j).add(Csv.unguarded(cell))) {
        throw fault(
            line,
            "column \"%s\" holds \"%s\" among its numbers. Put a number written like the others there, or remove the row."
                .formatted(header[j], cell));
      }
    }
    lines.add(line);
  }

  /** Returns the table, without the columns that have no name, such as a row index. */
  Table table(char separator) {
    if (top.isEmpty()) {
      throw new BadInputException(source + ": the file is empty. Check that it is the right file.");
    }
    if (header.length == 0) {
      chooseHeader();
    }
    List<GrowingColumn> named = columns.stream().filter(each -> !each.name().isEmpty()).toList();
    List<String> numbers = named.stream().flatMap(GrowingColumn::numberTexts).toList();
    DecimalMark mark =
        DecimalMark.detect(numbers, separator)
            .orElseThrow(
                () ->
                    new BadInputException(
                        source
                            + ": a comma in its numbers could mark decimals or thousands. Save it with decimal points and no thousands separators."));
    return Table.of(named.stream().map(column -> column.build(mark)).toList())
        .fromFile(source, lines.build().toArray());
  }

  private BadInputException fault(int line, String message) {
    return new BadInputException(source + ", line " + line + ": " + message);
  }
}
