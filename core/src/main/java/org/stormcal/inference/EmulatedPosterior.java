package org.stormcal.inference;

import java.util.Optional;
import java.util.function.Supplier;
import org.stormcal.emulator.Emulator;
import org.stormcal.mcmc.Chains;
import org.stormcal.mcmc.EnsembleSampler;
import org.stormcal.mcmc.HamiltonianSampler;
import org.stormcal.mcmc.Moves;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/**
 * One stage's posterior with an emulator in the simulator's place, and the sampler that suits it.
 */
final class EmulatedPosterior {
  private final Coordinates coordinates;
  private final EmulatedLikelihood emulated;
  private final SamplerSettings settings;
  private final long seed;
  private final Monitor monitor;

  EmulatedPosterior(
      Emulator emulator,
      Likelihood likelihood,
      boolean exploring,
      SamplerSettings settings,
      Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
    coordinates = new Coordinates(emulator.parameters(), likelihood);
    emulated = new EmulatedLikelihood(emulator, likelihood, exploring, monitor);
    seed = Seeds.stream(settings.seed(), "sampler", emulator.plannedRuns()).nextLong();
  }

  /** Returns a quick sample, with the likelihood at a power. */
  Chains explore(double power) {
    return hamiltonian(power)
        .map(HamiltonianSampler::explore)
        .orElseGet(() -> ensembles(power, 2).explore());
  }

  Chains converge() {
    return hamiltonian(1)
        .map(HamiltonianSampler::converge)
        .orElseGet(() -> ensembles(1, 4).converge());
  }

  /** Takes a start in the sampler's coordinates, and returns the mode in them. */
  double[] climb(double[] start) {
    return targets()
        .map(targets -> targets.get().climb(start, monitor))
        .orElseGet(() -> ModeSearch.climb(coordinates, emulated.function(), start, monitor));
  }

  private Optional<Supplier<SurveyTarget>> targets() {
    return emulated.survey().map(source -> () -> new SurveyTarget(coordinates, source.get()));
  }

  /** Settings that name the moves or the walkers ask for ensembles, in a survey too. */
  private Optional<HamiltonianSampler> hamiltonian(double power) {
    return targets()
        .filter(unused -> settings.moves() == Moves.MIXED && settings.walkers() == 0)
        .map(targets -> new HamiltonianSampler(targets, power, plan(1, 1), monitor));
  }

  private EnsembleSampler ensembles(double power, int populationFactor) {
    int walkers = EnsembleMcmc.walkers(settings, coordinates, Math.max(32, 4 * coordinates.size()));
    return new EnsembleSampler(
        () -> new PosteriorTarget(coordinates, emulated.source()),
        power,
        plan(populationFactor * walkers, walkers),
        monitor);
  }

  private EnsembleSampler.Plan plan(int population, int walkers) {
    return new EnsembleSampler.Plan(
        settings.moves(),
        settings.ensembles(),
        population,
        walkers,
        settings.draws(),
        settings.maxSteps(),
        settings.threads(),
        seed);
  }
}
