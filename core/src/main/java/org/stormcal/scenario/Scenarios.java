package org.stormcal.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stormcal.run.DigestRunner;
import org.stormcal.run.Outcome;
import org.stormcal.run.RunnerSettings;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Runs the same draws of a calibration's posterior through one or more models. */
public final class Scenarios {
  private Scenarios() {}

  /**
   * Simulates the draws, and sums them up.
   *
   * @param results a calibration's folder
   * @throws BadInputException if a model is of another sewer, already calibrated, or rejected
   * @throws ComputationException if most of a model's runs fail
   */
  public static ScenarioResult run(Path results, ScenarioSettings settings, Monitor monitor) {
    return run(new ResultFolder(results), settings, monitor);
  }

  /** Does the same, but refuses a folder that does not hold the given posterior. */
  public static ScenarioResult run(
      Path results, Table posterior, ScenarioSettings settings, Monitor monitor) {
    ResultFolder folder = new ResultFolder(results);
    if (!folder.parameters.names().stream().allMatch(posterior::has)
        || !Arrays.deepEquals(folder.draws, folder.parameters.points(posterior))) {
      throw new BadInputException(
          results
              + " holds another posterior than the one that is connected. Give the output folder of that calibration, or execute it again.");
    }
    return run(folder, settings, monitor);
  }

  private static ScenarioResult run(
      ResultFolder folder, ScenarioSettings settings, Monitor monitor) {
    int[] rows = folder.choose(settings.draws());
    List<Case> cases = Case.all(folder, settings);
    Caveats caveats = new Caveats();
    caveats.general(folder, rows.length);
    HeaviestRain calibratedOn = folder.rain();
    List<CaseRuns> ensembles = new ArrayList<>();
    try (DigestRunner runner =
        new DigestRunner(settings.runner().apply(usualRunner(cases.get(0))))) {
      Outcome[][] outcomes =
          runner.run(
              cases.stream().map(Case::template).toList(),
              Arrays.stream(rows).mapToObj(row -> folder.draws[row]).toArray(double[][]::new),
              monitor);
      for (Case one : cases) {
        CaseRuns ensemble = new CaseRuns(one, List.of(outcomes[ensembles.size()]));
        ensembles.add(ensemble);
        caveats.runs(ensemble);
        caveats.storm(one.name(), HeaviestRain.of(runner.rain(one.model(), monitor)), calibratedOn);
        caveats.parameters(one);
        if (!folder.meters().isEmpty()) {
          caveats.meters(ensemble);
        }
      }
      return new ScenarioResult(
          folder, settings, ensembles, rows, caveats.table(), runner.executed());
    }
  }

  /** A runner's settings must name a series, though a scenario takes its own from each model. */
  private static RunnerSettings usualRunner(Case first) {
    return RunnerSettings.of(
        List.of(new Place(ObjectKind.NODE, "any", "flow").in(first.model().path())));
  }
}
