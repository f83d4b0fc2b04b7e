package org.stormcal.calibration;

import java.util.List;
import java.util.Objects;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.assessment.Verdict;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.errormodel.Finding;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.loop.CalibrationLoop;
import org.stormcal.loop.Check;
import org.stormcal.loop.Method;
import org.stormcal.loop.Milestones;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Optionally;

/** Calibrates SWMM models. KNIME's visible loop wires the same steps, and gives the same result. */
public final class Calibration {
  /** What sampling with SWMM itself takes, in runs, for the progress bar. */
  private static final double DIRECT_COST = 20_000;

  private final CalibrationPlan plan;
  private final OpenPlan open;
  private final Milestones progress;

  Calibration(OpenPlan open, Milestones progress) {
    this.plan = open.plan;
    this.open = open;
    this.progress = progress;
  }

  /**
   * Runs a calibration. It first runs each model as it stands, and warns of what an inspection
   * would.
   */
  public static CalibrationResult run(CalibrationPlan plan, Monitor monitor) {
    Milestones progress = new Milestones(monitor);
    LearnerSettings learner = plan.learner();
    progress.expect(
        checkCost(plan)
            + (learner == null
                ? DIRECT_COST
                : CalibrationLoop.cost(plan.budget(), plan.schedule())));
    try (OpenPlan open = OpenPlan.of(plan, progress)) {
      FirstLook.warn(open, progress);
      Calibration calibration = new Calibration(open, progress);
      return calibration.validated(
          learner == null ? calibration.sampleDirectly() : calibration.emulate(learner));
    }
  }

  /** Returns the runs of the check and of the validation. */
  static int checkCost(CalibrationPlan plan) {
    return CheckDesign.size(plan.checkDraws()) * (plan.validations().isEmpty() ? 1 : 2);
  }

  private Checked emulate(LearnerSettings learner) {
    Method method = new Method(learner, plan.stageSampler(), plan.checkDraws(), plan.mostRuns());
    CalibrationLoop.Outcome outcome =
        new CalibrationLoop(open.runner, plan.parameters(), open.likelihood, method).run(progress);
    return assessed(
        outcome.simulations(),
        outcome.emulator(),
        outcome.posterior(),
        Objects.requireNonNull(outcome.check()),
        Optionally.run(
            "Comparing the stages",
            () ->
                CrossMatch.compareGroups(
                    outcome.stages(),
                    "stage",
                    CrossMatchSettings.defaults().withSeed(plan.seed()),
                    progress.next(0)),
            CrossMatch::groupsHeader,
            progress));
  }

  /** Adds the idle parameters, the bands and the sensitivity to what a loop has left. */
  Checked assessed(
      Simulations learnt, Emulator emulator, Posterior posterior, Check check, Table convergence) {
    Monitor monitor = progress.next(0);
    return new Checked(
        learnt.plus(check.runs()),
        emulator,
        posterior,
        Verdict.with(
            check.verdict(),
            Optionally.run(
                "Searching for idle parameters",
                () ->
                    IdleParameters.find(open.runner, emulator, posterior, check.runs(), monitor)
                        .stream()
                        .toList(),
                List::of,
                monitor)),
        PredictiveBands.calibration(emulator, posterior, check.runs(), plan.seed(), monitor),
        convergence,
        Optionally.run(
            "Estimating the sensitivity",
            () -> Sensitivity.analyse(emulator, posterior.draws(), plan.seed(), monitor),
            Sensitivity::header,
            monitor));
  }

  private Checked sampleDirectly() {
    Monitor sampling = progress.next(DIRECT_COST);
    SamplerSettings sampler = plan.sampler().forBudget(0, plan.schedule(), plan.seed());
    Posterior posterior =
        EnsembleMcmc.sampleDirectly(
            design -> open.runner.run(design, sampling.quiet()),
            plan.parameters(),
            open.likelihood,
            sampler,
            sampling);
    Simulations checkRuns = runCheck(open.runner, posterior);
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

  /** Runs the validation's models, if there are any, and returns the result. */
  CalibrationResult validated(Checked checked) {
    Bands bands = checked.bands();
    List<Finding> faults = List.of();
    if (open.validator != null) {
      Simulations runs = runCheck(open.validator, checked.posterior());
      faults = PosteriorCheck.faultsOfValidation(plan.parameters(), checked.posterior(), runs);
      bands =
          bands.plus(
              PredictiveBands.validation(
                  plan.parameters(),
                  checked.posterior(),
                  runs,
                  open.validationObservations,
                  ObservationFormat.defaults(),
                  OpenPlan.errorsOf(plan),
                  plan.seed(),
                  progress.next(0)));
    }
    progress.progress(1, "Done");
    return new CalibrationResult(open, checked, bands, faults);
  }

  private Simulations runCheck(SwmmRunner source, Posterior posterior) {
    return Check.simulate(
        source, plan.parameters(), posterior, plan.checkDraws(), plan.seed(), 0, progress);
  }
}
