package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.report.Charts;
import org.stormcal.study.StudySetup;
import org.stormcal.swmm.ZoneList;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Destination;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Checks a configuration with one run of each model as it stands, and plots it.")
final class Inspect implements Step {
  @Parameters(paramLabel = "CONFIG", description = "The configuration, in TOML.")
  Path config = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "The page with the plots, or a folder for it (default: inspection.html).")
  Path place = Path.of("inspection.html");

  @Mixin RunnerOptions options = new RunnerOptions();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    Configuration configuration = Configuration.read(config);
    Path page =
        place.toString().matches("(?is).*\\.html?") ? place : place.resolve("inspection.html");
    new Destination("--out", page).checkFile(configuration.files());
    StudySetup setup =
        StudySetup.of(
            configuration,
            configuration.measuredStudy().toBuilder().runner(options::applyTo).build(),
            monitor);
    AtomicFile.write(page, Charts.study(setup.shown()));
    int warnings = setup.warnings().size();
    return "%s\n%s%s The plots are in %s."
        .formatted(
            String.join("\n", setup.inspection().readings()),
            setup.zones().map(zones -> describe(zones, setup.study())).orElse(""),
            warnings == 0
                ? "Nothing looks wrong."
                : warnings == 1
                    ? "Read the warning before you calibrate."
                    : "Read the " + warnings + " warnings before you calibrate.",
            page);
  }

  private static String describe(ZoneList zones, Study study) {
    return "\n%s\n\nParameters: %d.%s\n"
        .formatted(
            String.join("\n", zones.lines()),
            study.parameters().size(),
            study.learner() == null ? "" : " SWMM runs to learn from: " + study.budget() + ".");
  }
}
