package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.stormcal.config.Configuration;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.Simulations;
import org.stormcal.table.Csv;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "simulate", description = "Runs SWMM on each row of a design.")
final class Simulate implements Step {
  static final String PARAMETERS = "parameters.csv";
  static final String RUNS = "runs.csv";
  static final String SERIES = "series.csv";
  static final List<String> FILES = List.of(PARAMETERS, RUNS, SERIES);

  @Parameters(paramLabel = "CONFIG", description = "The configuration, in TOML.")
  Path config = Path.of("");

  @Option(
      names = "--design",
      required = true,
      paramLabel = "FILE",
      description = "A table with a column for each parameter.")
  Path design = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for parameters.csv, runs.csv and series.csv.")
  Path folder = Path.of("");

  @Mixin RunnerOptions options = new RunnerOptions();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    Configuration configuration = Configuration.read(config);
    Table points = readDesign(design);
    new Destination("--out", folder)
        .checkFolder(
            FILES::contains,
            Stream.concat(configuration.files().stream(), Stream.of(design)).toList());
    Table parameters = configuration.parameters(monitor);
    try (SwmmRunner runner =
        configuration.placing(
            () -> SwmmRunner.open(parameters, options.applyTo(configuration.runner()), monitor))) {
      Simulations result = runner.run(points, monitor);
      Csv.write(parameters, folder.resolve(PARAMETERS));
      Csv.write(result.series(), folder.resolve(SERIES));
      Csv.write(result.runs(), folder.resolve(RUNS));
      long ok = Arrays.stream(result.runs().texts("status")).filter("ok"::equals).count();
      if (ok == 0) {
        throw new ComputationException(
            "No run succeeded. SWMM's messages are in " + folder.resolve(RUNS) + ".");
      }
      return "%d of %d runs succeeded. SWMM ran %d times, and %d results came from the store.%nWrote %s in %s."
          .formatted(
              ok,
              points.rowCount(),
              runner.executed(),
              runner.reused(),
              String.join(", ", FILES),
              folder);
    }
  }

  static Table readDesign(Path design) {
    Table points = Csv.read(design);
    if (points.rowCount() == 0) {
      throw new BadInputException(
          design + ": there are no rows under the header. Add a row for each run.");
    }
    return points;
  }
}
