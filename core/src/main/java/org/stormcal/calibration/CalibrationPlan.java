package org.stormcal.calibration;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.FurtherRuns;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.run.RunnerSettings;
import org.stormcal.series.ObservationFormat;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/**
 * Everything that one calibration needs: a {@link Study} with its measurements.
 *
 * @param title heads the report
 * @param runner the calibration events' series, and how to run SWMM
 * @param observations of the runner's series, one entry for each
 * @param budget the SWMM runs that the emulator learns from
 * @param learner null to sample with SWMM itself
 * @param sampler its seed, schedule and budget are replaced by the plan's
 * @param checkDraws the posterior draws that SWMM runs to check the result
 * @param mostRuns if above the budget, refinement goes on until the check passes or this is spent
 * @param ensembleModels how many posterior draws to write as models
 */
public record CalibrationPlan(
    String title,
    long seed,
    Table parameters,
    RunnerSettings runner,
    List<Observed> observations,
    List<Validation> validations,
    int budget,
    Schedule schedule,
    @Nullable LearnerSettings learner,
    ErrorSettings errors,
    SamplerSettings sampler,
    int checkDraws,
    int mostRuns,
    int ensembleModels) {
  /** One series' measurements, as a reader gives them or tidied. */
  public record Observed(String series, Table table, ObservationFormat format) {}

  /**
   * A series that only tests the result.
   *
   * @param errorsOf the calibrated series whose error model it takes; empty for the one of the same
   *     name, or the only one
   */
  public record Validation(
      SeriesRequest series, Table table, ObservationFormat format, String errorsOf) {}

  /** Checks what can be checked without opening a file. */
  public CalibrationPlan {
    observations = List.copyOf(observations);
    validations = List.copyOf(validations);
    checkCounts(budget, checkDraws, mostRuns, ensembleModels, sampler);
    if (observations.isEmpty()) {
      throw new BadInputException(
          "A calibration needs observations. Give a series its observed file.");
    }
    List<String> observed = observations.stream().map(Observed::series).toList();
    validations.forEach(
        one -> checkValidation(one.series().name(), one.errorsOf(), observed, errors));
  }

  static void checkCounts(
      int budget, int checkDraws, int mostRuns, int ensembleModels, SamplerSettings sampler) {
    Schedule.checkBudget(budget);
    CheckDesign.checkCount(checkDraws);
    FurtherRuns.checkLimit(mostRuns, budget);
    if (ensembleModels < 0 || ensembleModels > sampler.draws()) {
      throw new BadInputException(
          "The ensemble has %d models. Give from 0 to the %d draws that are kept."
              .formatted(ensembleModels, sampler.draws()));
    }
  }

  static void checkValidation(
      String name, String errorsOf, List<String> calibrated, ErrorSettings errors) {
    if (errors.storms().holdOut() > 0) {
      throw new BadInputException(
          "Both hold_out and a validation series are given. Validate in one of the two ways.");
    }
    PredictiveBands.errorSource(name, Map.of(name, errorsOf), calibrated);
  }

  /** Returns the sampler's settings in each stage of the loop. */
  public SamplerSettings stageSampler() {
    return sampler.forBudget(budget, schedule, seed);
  }

  /** Returns a plan with the default of everything else. */
  public static CalibrationPlan of(
      String title, Table parameters, RunnerSettings runner, List<Observed> observations) {
    return new CalibrationPlan(
        title,
        1,
        parameters,
        runner,
        observations,
        List.of(),
        Schedule.DEFAULT_BUDGET,
        Schedule.ADAPTIVE,
        LearnerSettings.defaults(),
        ErrorSettings.defaults(),
        SamplerSettings.defaults(),
        CheckDesign.DEFAULT_DRAWS,
        0,
        0);
  }

  /** Returns this plan with another seed and method. */
  public CalibrationPlan withMethod(
      long newSeed, int newBudget, Schedule newSchedule, @Nullable LearnerSettings newLearner) {
    return new CalibrationPlan(
        title,
        newSeed,
        parameters,
        runner,
        observations,
        validations,
        newBudget,
        newSchedule,
        newLearner,
        errors,
        sampler,
        checkDraws,
        mostRuns,
        ensembleModels);
  }
}
