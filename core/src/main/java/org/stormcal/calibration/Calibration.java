package org.stormcal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.design.Design;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/**
 * Calibrates SWMM models. The KNIME template wires the same steps, and gives the same posterior.
 */
public final class Calibration {
  /** What sampling with SWMM itself takes, in runs, for the progress bar. */
  private static final double DIRECT_COST = 20_000;

  private static final double GROWTH = 1.5;

  private final CalibrationPlan plan;
  private final SwmmRunner runner;
  private final Progress progress;
  private final Likelihood likelihood;

  private Calibration(CalibrationPlan plan, SwmmRunner runner, Progress progress) {
    this.plan = plan;
    this.runner = runner;
    this.progress = progress;
    Table observations =
        Table.concat(
            plan.observations().stream()
                .map(one -> tidy(runner, one.series(), one.table(), one.format()))
                .toList());
    likelihood = Likelihood.ofTidy(runner.grids(), observations, plan.errors());
  }

  /** Runs a calibration. Every fault in the input is found before the first simulation. */
  public static CalibrationResult run(CalibrationPlan plan, Monitor monitor) {
    Progress progress = new Progress(monitor);
    int checkRuns = (plan.checkDraws() + 2) * (plan.validations().isEmpty() ? 1 : 2);
    progress.expect(
        checkRuns
            + (plan.learner() == null
                ? DIRECT_COST
                : Refinement.cost(plan.schedule(), 0, plan.budget())));
    List<SeriesRequest> validated =
        plan.validations().stream().map(CalibrationPlan.Validation::series).toList();
    try (SwmmRunner runner = SwmmRunner.open(plan.parameters(), plan.runner(), progress);
        SwmmRunner validator =
            validated.isEmpty()
                ? null
                : SwmmRunner.open(
                    plan.parameters(), plan.runner().withSeries(validated), progress)) {
      return new Calibration(plan, runner, progress).run(validator);
    }
  }

  private CalibrationResult run(@Nullable SwmmRunner validator) {
    Function<Posterior, Bands> validation =
        validator == null ? posterior -> Bands.header() : validation(validator);
    LearnerSettings learner = plan.learner();
    Checked checked = learner == null ? sampleDirectly() : emulate(learner);
    Bands bands = checked.bands().plus(validation.apply(checked.posterior()));
    int executed = runner.executed() + (validator == null ? 0 : validator.executed());
    int reused = runner.reused() + (validator == null ? 0 : validator.reused());
    progress.progress(1, "Done");
    return new CalibrationResult(plan, checked, bands, executed, reused);
  }

  private Checked emulate(LearnerSettings learner) {
    Parameters parameters = Parameters.fromTable(plan.parameters());
    Refinement refinement = new Refinement(plan, learner, runner, likelihood);
    int budget = plan.budget();
    Table design =
        HaltonDesign.create(
            plan.parameters(), HaltonSettings.forBudget(budget, plan.schedule(), plan.seed()));
    while (true) {
      Refinement.Outcome outcome = refinement.refine(design, budget, progress);
      Emulator emulator = outcome.emulator();
      Posterior posterior = outcome.posterior();
      Table checkDesign = checkDesign(posterior, budget);
      Simulations checkRuns = runner.run(checkDesign, progress.next(checkDesign.rowCount()));
      Monitor monitor = progress.next(0);
      Table verdict = PosteriorCheck.check(emulator, posterior, checkRuns, monitor);
      if (budget >= plan.mostRuns() || !PosteriorCheck.needsMoreRuns(verdict)) {
        return new Checked(
            outcome.simulations().plus(checkRuns),
            emulator,
            posterior,
            verdict,
            PredictiveBands.calibration(emulator, posterior, checkRuns, plan.seed(), monitor),
            refinement.convergence(monitor),
            Sensitivity.analyse(emulator, posterior.draws(), plan.seed(), monitor));
      }
      // The failed check's runs lie where the emulator is wrong, so they become the next stage.
      int spent = budget;
      budget =
          Math.min(
              plan.mostRuns(), (int) Math.max(GROWTH * spent, spent + 2.0 * plan.checkDraws()));
      int room = budget - spent;
      design =
          Design.extend(
              outcome.design(),
              parameters,
              parameters.points(checkDesign.filter(row -> row >= 2 && row < 2 + room)));
      progress.expect(Refinement.cost(plan.schedule(), spent, budget) + checkDesign.rowCount());
    }
  }

  private Checked sampleDirectly() {
    Monitor sampling = progress.next(DIRECT_COST);
    SamplerSettings sampler = plan.sampler().forBudget(0, plan.schedule(), plan.seed());
    Posterior posterior =
        EnsembleMcmc.sampleDirectly(
            design -> runner.run(design, sampling.quiet()),
            plan.parameters(),
            likelihood,
            sampler,
            sampling);
    Simulations checkRuns =
        runner.run(checkDesign(posterior, 0), progress.next(plan.checkDraws() + 2));
    Monitor monitor = progress.next(0);
    return new Checked(
        checkRuns,
        null,
        posterior,
        PosteriorCheck.checkWithoutEmulator(plan.parameters(), posterior, checkRuns, monitor),
        PredictiveBands.calibrationWithoutEmulator(
            plan.parameters(), posterior, checkRuns, plan.seed(), monitor),
        CrossMatch.groupsHeader(),
        Sensitivity.header());
  }

  /** Reads the validation's observations now, and returns the step that will use them. */
  private Function<Posterior, Bands> validation(SwmmRunner validator) {
    Table observations =
        Table.concat(
            plan.validations().stream()
                .map(one -> tidy(validator, one.series().name(), one.table(), one.format()))
                .toList());
    Map<String, String> errorsOf =
        plan.validations().stream()
            .collect(
                Collectors.toMap(one -> one.series().name(), CalibrationPlan.Validation::errorsOf));
    Likelihood.bind(
        validator.grids(),
        observations,
        (name, rows) ->
            likelihood
                .series()
                .get(
                    likelihood
                        .seriesNames()
                        .indexOf(PredictiveBands.lender(name, errorsOf, likelihood.seriesNames())))
                .errors());
    return posterior -> {
      Simulations runs =
          validator.run(checkDesign(posterior, 0), progress.next(plan.checkDraws() + 2));
      return PredictiveBands.validation(
          plan.parameters(),
          posterior,
          runs,
          observations,
          ObservationFormat.defaults(),
          errorsOf,
          plan.seed(),
          progress.next(0));
    };
  }

  private Table checkDesign(Posterior posterior, int runsBefore) {
    Table design =
        CheckDesign.create(
            posterior.draws(),
            posterior.diagnostics(),
            plan.parameters(),
            plan.checkDraws(),
            plan.seed());
    return design.with(
        Column.ofIntegers(
            "run", Arrays.stream(design.integers("run")).map(run -> run + runsBefore).toArray()));
  }

  private Table tidy(SwmmRunner source, String series, Table table, ObservationFormat format) {
    return Observations.tidy(
        table,
        format,
        source.grids().stream().filter(grid -> grid.name().equals(series)).toList(),
        progress);
  }
}
