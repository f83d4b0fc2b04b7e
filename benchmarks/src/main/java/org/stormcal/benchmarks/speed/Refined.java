package org.stormcal.benchmarks.speed;

import java.util.function.Function;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.design.StretchRefinement;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** The outcome of the default calibration loop on any simulator, before its check. */
record Refined(Simulations simulations, Emulator emulator, Posterior posterior) {
  static Refined of(
      Function<Table, Simulations> simulator,
      Table parameters,
      Likelihood likelihood,
      int budget,
      long seed) {
    Monitor silent = Monitor.silent();
    Schedule schedule = Schedule.ADAPTIVE;
    SamplerSettings sampler = SamplerSettings.defaults().forBudget(budget, schedule, seed);
    RefinementSettings refinement = RefinementSettings.forBudget(budget, schedule, seed);
    Table design =
        HaltonDesign.create(parameters, HaltonSettings.forBudget(budget, schedule, seed));
    Simulations runs = simulator.apply(design);
    while (true) {
      Emulator emulator =
          EmulatorLearner.learn(
              runs.runs(), runs.series(), parameters, LearnerSettings.defaults(), silent);
      Posterior posterior = EnsembleMcmc.sample(emulator, likelihood, sampler, silent);
      int done = design.rowCount();
      design = StretchRefinement.refine(posterior.draws(), design, parameters, refinement, silent);
      if (design.rowCount() == done) {
        return new Refined(runs, emulator, posterior);
      }
      runs = runs.plus(simulator.apply(design.filter(row -> row >= done)));
    }
  }
}
