package org.stormcal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.stormcal.run.RunnerSettings;
import org.stormcal.task.BadInputException;

/**
 * What to run a posterior through, and what to ask of the runs.
 *
 * @param models the uncalibrated model, each time with another storm or a planned change
 * @param draws how many of the posterior's; 0 for {@link #DEFAULT_DRAWS}, or all if it has fewer
 * @param bands the objects whose course is drawn; empty for the meters and the first outfalls
 * @param crs the coordinate system for the GeoJSON, such as {@code EPSG:2056}; empty if unknown
 * @param runner changes the default ways of running SWMM; the series are not used
 */
public record ScenarioSettings(
    List<Path> models,
    int draws,
    List<Threshold> thresholds,
    List<Place> bands,
    String crs,
    UnaryOperator<RunnerSettings> runner) {
  public static final int DEFAULT_DRAWS = 100;
  public static final int DRAW_LIMIT = 10_000;
  private static final int MODEL_LIMIT = 50;
  private static final int BAND_LIMIT = 50;

  /** Checks every setting that can be checked without opening a file. */
  public ScenarioSettings {
    models = List.copyOf(models);
    thresholds = List.copyOf(thresholds);
    bands = bands.stream().distinct().toList();
    crs = crs.strip().toUpperCase(Locale.ROOT);
    if (models.isEmpty() || models.size() > MODEL_LIMIT) {
      throw new BadInputException(
          "There are %d models. Give from 1 to %d.".formatted(models.size(), MODEL_LIMIT));
    }
    if (draws < 0 || draws > DRAW_LIMIT) {
      throw new BadInputException(
          "The number of draws is %d. Give from 1 to %d.".formatted(draws, DRAW_LIMIT));
    }
    if (bands.size() > BAND_LIMIT) {
      throw new BadInputException(
          "There are %d bands. Give at most %d.".formatted(bands.size(), BAND_LIMIT));
    }
    if (!crs.matches("(EPSG:\\d{1,9})?")) {
      throw new BadInputException(
          "\"%s\" is no coordinate system. Give its EPSG code, as in EPSG:2056.".formatted(crs));
    }
  }

  /** Returns the defaults for the given models. */
  public static ScenarioSettings of(List<Path> models) {
    return new ScenarioSettings(models, 0, List.of(), List.of(), "", UnaryOperator.identity());
  }

  public ScenarioSettings withDraws(int value) {
    return new ScenarioSettings(models, value, thresholds, bands, crs, runner);
  }

  public ScenarioSettings withThresholds(List<Threshold> value) {
    return new ScenarioSettings(models, draws, value, bands, crs, runner);
  }

  public ScenarioSettings withBands(List<Place> value) {
    return new ScenarioSettings(models, draws, thresholds, value, crs, runner);
  }

  public ScenarioSettings withCrs(String value) {
    return new ScenarioSettings(models, draws, thresholds, bands, value, runner);
  }

  public ScenarioSettings withRunner(UnaryOperator<RunnerSettings> value) {
    return new ScenarioSettings(models, draws, thresholds, bands, crs, value);
  }
}
