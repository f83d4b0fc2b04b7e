package org.stormcal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stormcal.config.Configuration;
import org.stormcal.run.RunnerSettings;
import org.stormcal.scenario.Place;
import org.stormcal.scenario.ScenarioResult;
import org.stormcal.scenario.ScenarioSettings;
import org.stormcal.scenario.Scenarios;
import org.stormcal.scenario.Threshold;
import org.stormcal.table.Destination;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scenario",
    description = "Runs a calibration's posterior through other storms or planned changes.")
final class Scenario implements Step {
  @Parameters(index = "0", paramLabel = "RESULTS", description = "The folder that calibrate wrote.")
  Path results = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "MODEL",
      description =
          "The uncalibrated model with another storm or a planned change. Further ones are compared with the first.")
  List<Path> models = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for risk.csv, the GeoJSON and the report.")
  Path folder = Path.of("");

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "The runs of each model (default: " + ScenarioSettings.DEFAULT_DRAWS + ").")
  @Nullable Integer draws;

  @Option(
      names = "--threshold",
      paramLabel = "RULE",
      description =
          "What probability counts the passing of, as in flood_volume=5 or node:J12:peak_depth=1.5. May be repeated.")
  List<String> thresholds = new ArrayList<>();

  @Option(
      names = "--band",
      paramLabel = "OBJECT",
      description =
          "An object to draw over time, as in link:C7 or node:J12:flooding. May be repeated (default: outfalls and meters).")
  List<String> bands = new ArrayList<>();

  @Option(
      names = "--crs",
      paramLabel = "CODE",
      description = "The coordinate system to state in the GeoJSON, as in EPSG:2056.")
  String crs = "";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A configuration whose [runner] and [slurm] say how to run SWMM.")
  @Nullable Path config;

  @Mixin RunnerOptions options = new RunnerOptions();

  @Override
  public String run(PrintWriter out, Monitor monitor) {
    if (draws != null && draws == 0) {
      throw new BadInputException(
          "--draws is 0. Give from 1 to " + ScenarioSettings.DRAW_LIMIT + ".");
    }
    RunnerSettings configured = config == null ? null : Configuration.read(config).runner();
    ScenarioSettings settings =
        new ScenarioSettings(
            models,
            draws == null ? 0 : draws,
            thresholds.stream().map(Threshold::parse).toList(),
            bands.stream().map(Place::parse).toList(),
            crs,
            usual -> options.applyTo(configured == null ? usual : configured));
    ScenarioResult.checkFolder(new Destination("--out", folder), models);
    ScenarioResult result = Scenarios.run(results, settings, monitor);
    monitor.checkCancelled();
    result.write(folder);
    return result.summary()
        + "The results are in %s. Start with %s.".formatted(folder, folder.resolve("report.html"));
  }
}
