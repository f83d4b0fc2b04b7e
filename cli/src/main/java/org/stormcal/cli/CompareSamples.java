package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.table.Column;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "crossmatch",
    description =
        "Measures how far apart two samples are: near 0 for one distribution, 1 for no overlap.")
final class CompareSamples implements Step {
  private static final CrossMatchSettings DEFAULTS = CrossMatchSettings.defaults();

  @Parameters(
      index = "0",
      paramLabel = "A.csv",
      description = "One sample, with a row for each draw.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "B.csv", description = "The other.")
  Path second = Path.of("");

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "The columns to compare (default: all numbers but the bookkeeping).")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "The most rows to use from each sample.")
  int size = DEFAULTS.sampleSize();

  @Option(names = "--keep-repeats", description = "Counts a repeated row each time.")
  boolean keepRepeats = !DEFAULTS.dropRepeats();

  @Option(names = "--seed", paramLabel = "N", description = "Decides the thinning and ties.")
  long seed = DEFAULTS.seed();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    CrossMatchSettings settings = new CrossMatchSettings(columns, size, !keepRepeats, seed);
    Table result = CrossMatch.compare(Csv.read(first), Csv.read(second), settings, monitor);
    return result.columns().stream()
        .map(
            column ->
                "%-17s %s"
                    .formatted(
                        column.name(),
                        column.type() == Column.Type.NUMBER
                            ? "%.6g".formatted(column.number(0))
                            : column.text(0)))
        .collect(Collectors.joining("\n"));
  }
}
