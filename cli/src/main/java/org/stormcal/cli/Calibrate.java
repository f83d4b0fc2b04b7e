package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.Calibration;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.calibration.CalibrationResult;
import org.stormcal.calibration.Study;
import org.stormcal.config.Configuration;
import org.stormcal.design.Schedule;
import org.stormcal.table.Destination;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description = "Calibrates a model. The options override the configuration.")
final class Calibrate implements Step {
  @Parameters(paramLabel = "CONFIG", description = "The configuration, in TOML.")
  Path config = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the posterior, the calibrated model and the report.")
  Path folder = Path.of("");

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result.")
  @Nullable Long seed;

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "The SWMM runs to learn from (default: by the study's size). The check's come on top.")
  @Nullable Integer runs;

  @Option(
      names = "--max-runs",
      paramLabel = "N",
      description = "Goes on refining until the check passes or N runs are spent.")
  @Nullable Integer mostRuns;

  @Option(
      names = "--emulator",
      paramLabel = "KIND",
      description = "auto, mechanistic or gp; or none, to sample with SWMM itself.")
  Configuration.@Nullable Emulation emulation;

  @Option(
      names = "--schedule",
      paramLabel = "NAME",
      description = "How the runs are spent: adaptive or paper.")
  @Nullable Schedule schedule;

  @Mixin RunnerOptions options = new RunnerOptions();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    Configuration configuration = Configuration.read(config);
    CalibrationPlan plan = overridden(configuration, monitor);
    CalibrationResult.checkFolder(new Destination("--out", folder), configuration.files());
    CalibrationResult result = configuration.placing(() -> Calibration.run(plan, monitor));
    monitor.checkCancelled();
    result.write(folder, monitor);
    return result.summary().stripTrailing()
        + "\n\nThe results are in %s. Start with %s."
            .formatted(folder, folder.resolve("report.html"));
  }

  private CalibrationPlan overridden(Configuration configuration, Monitor monitor) {
    Study study = configuration.measuredStudy();
    int configuredMost = runs != null && study.mostRuns() < runs ? 0 : study.mostRuns();
    Study changed =
        (runs == null ? study.toBuilder() : study.toBuilder().budget(runs))
            .seed(seed == null ? study.seed() : seed)
            .runner(options::applyTo)
            .schedule(schedule == null ? study.schedule() : schedule)
            .learner(emulation == null ? study.learner() : configuration.learner(emulation))
            .mostRuns(mostRuns == null ? configuredMost : mostRuns)
            .build();
    return configuration.placing(() -> changed.resolved(monitor)).plan();
  }
}
