package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stormcal.config.StartingConfiguration;
import org.stormcal.series.ObservationFile;
import org.stormcal.series.ObservationFormat;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Prints a commented starting configuration for a model.")
final class Init implements Step {
  @Parameters(paramLabel = "MODEL.inp", description = "The SWMM model.")
  Path model = Path.of("");

  @Option(
      names = "--observed",
      paramLabel = "FILE",
      description = "The measurements at its outlet.")
  @Nullable Path observed;

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    StartingConfiguration start = StartingConfiguration.of(model);
    Table measured =
        observed == null ? null : ObservationFile.read(observed, ObservationFormat.defaults());
    // It is printed first, because the setting that a refusal asks for goes into it.
    out.print(start.text(observed));
    if (measured != null) {
      start.check(measured, monitor);
    }
    return "";
  }
}
