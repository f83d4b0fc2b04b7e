package org.stormcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.design.Design;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.StretchRefinement;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** The method's loop: simulate, learn, sample, add points where the posterior is, and repeat. */
final class Refinement {
  /** What learning and sampling once take, in SWMM runs, for the progress bar. */
  private static final double SAMPLING_COST = 2;

  private final CalibrationPlan plan;
  private final LearnerSettings learner;
  private final SwmmRunner runner;
  private final Likelihood likelihood;
  private final List<Table> stages = new ArrayList<>();
  private @Nullable Simulations simulations;

  /** The state after the last stage. */
  record Outcome(Table design, Simulations simulations, Emulator emulator, Posterior posterior) {}

  Refinement(
      CalibrationPlan plan, LearnerSettings learner, SwmmRunner runner, Likelihood likelihood) {
    this.plan = plan;
    this.learner = learner;
    this.runner = runner;
    this.likelihood = likelihood;
  }

  /** Returns the units of progress of so many runs, spread over so many stages. */
  static double cost(int runs, int stages) {
    return runs + SAMPLING_COST * stages;
  }

  RefinementSettings settings() {
    return RefinementSettings.forBudget(plan.budget(), plan.schedule(), plan.seed());
  }

  /**
   * Refines a design, of which an earlier call may have run the start, until the budget is spent.
   */
  Outcome refine(Table start, Progress progress) {
    SamplerSettings sampler = plan.sampler().forBudget(plan.budget(), plan.schedule(), plan.seed());
    Table design = start;
    while (true) {
      Simulations all = simulate(design, progress);
      Monitor monitor = progress.next(SAMPLING_COST);
      Emulator emulator =
          EmulatorLearner.learn(
              all.runs(), all.series(), plan.parameters(), learner, monitor.part(0, 0.3));
      Posterior posterior =
          EnsembleMcmc.sample(emulator, likelihood, sampler, monitor.part(0.3, 1));
      record(posterior.draws(), design);
      if (design.rowCount() >= plan.budget()) {
        return new Outcome(design, all, emulator, posterior);
      }
      design =
          StretchRefinement.refine(
              posterior.draws(), design, plan.parameters(), settings(), monitor);
      if (design.rowCount() == all.runs().rowCount()) {
        throw new ComputationException(
            "After %d runs the posterior offers no new point to run. Widen the bounds, or lower the budget to that."
                .formatted(design.rowCount()));
      }
    }
  }

  private Simulations simulate(Table design, Progress progress) {
    int done = simulations == null ? 0 : simulations.runs().rowCount();
    Simulations added =
        runner.run(design.filter(row -> row >= done), progress.next(design.rowCount() - done));
    simulations = simulations == null ? added : simulations.plus(added);
    return simulations;
  }

  private void record(Table draws, Table design) {
    int[] stage = new int[draws.rowCount()];
    Arrays.fill(stage, Design.stages(design)[design.rowCount() - 1]);
    stages.add(draws.with(Column.ofIntegers("stage", stage)));
  }

  /** Returns the cross-match of each stage's draws with the next one's. */
  Table convergence(Monitor monitor) {
    return CrossMatch.compareGroups(
        Table.concat(stages),
        "stage",
        CrossMatchSettings.defaults().withSeed(plan.seed()),
        monitor);
  }
}
