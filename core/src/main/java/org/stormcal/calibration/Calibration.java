package org.stormcal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.FurtherRuns;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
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
    int checkRuns = CheckDesign.size(plan.checkDraws()) * (plan.validations().isEmpty() ? 1 : 2);
    progress.expect(
        checkRuns
            + (plan.learner() == null
                ? DIRECT_COST
                : Refinement.cost(plan.budget(), plan.schedule().steps() + 1)));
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
    Refinement refinement = new Refinement(plan, learner, runner, likelihood);
    Table design =
        HaltonDesign.create(
            plan.parameters(),
            HaltonSettings.forBudget(plan.budget(), plan.schedule(), plan.seed()));
    while (true) {
      Refinement.Outcome outcome = refinement.refine(design, progress);
      Emulator emulator = outcome.emulator();
      Posterior posterior = outcome.posterior();
      int spent = outcome.design().rowCount();
      Simulations checkRuns = runCheck(runner, posterior, spent);
      Monitor monitor = progress.next(0);
      Table verdict = PosteriorCheck.check(emulator, posterior, checkRuns, monitor);
      design =
          FurtherRuns.add(
              posterior.draws(),
              outcome.design(),
              plan.parameters(),
              verdict,
              checkRuns.runs(),
              refinement.settings(),
              plan.mostRuns(),
              monitor);
      if (design.rowCount() == spent) {
        return new Checked(
            outcome.simulations().plus(checkRuns),
            emulator,
            posterior,
            verdict,
            PredictiveBands.calibration(emulator, posterior, checkRuns, plan.seed(), monitor),
            refinement.convergence(monitor),
            Sensitivity.analyse(emulator, posterior.draws(), plan.seed(), monitor));
      }
      progress.expect(Refinement.cost(design.rowCount() - spent, 1) + checkRuns.runs().rowCount());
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
    Simulations checkRuns = runCheck(runner, posterior, 0);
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
      Simulations runs = runCheck(validator, posterior, 0);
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

  private Simulations runCheck(SwmmRunner source, Posterior posterior, int runsBefore) {
    Table design =
        CheckDesign.create(
            posterior.draws(),
            posterior.diagnostics(),
            plan.parameters(),
            plan.checkDraws(),
            plan.seed());
    int[] numbers = Arrays.stream(design.integers("run")).map(run -> run + runsBefore).toArray();
    return source.run(
        design.with(Column.ofIntegers("run", numbers)), progress.next(numbers.length));
  }

  private Table tidy(SwmmRunner source, String series, Table table, ObservationFormat format) {
    return Observations.tidy(
        table,
        format,
        source.grids().stream().filter(grid -> grid.name().equals(series)).toList(),
        progress);
  }
}
