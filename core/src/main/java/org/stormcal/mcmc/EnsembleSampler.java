package org.stormcal.mcmc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;
import org.stormcal.task.Seeds;

/**
 * Runs independent ensembles until they have converged.
 *
 * <p>After annealing, sampling goes in rounds of a fixed number of kept steps. A round that falls
 * short becomes warm-up: stuck walkers restart, the proposal is fitted again, and the next round is
 * thinned more. Nothing adapts within a round, so the one that is returned is plain MCMC.
 */
public final class EnsembleSampler {
  /**
   * The sampler's size and limits.
   *
   * @param population the walkers of one ensemble during annealing; even, and at least walkers
   * @param walkers in one ensemble; even
   * @param draws the fewest to keep
   * @param maxSteps no round starts that would take a walker past this
   * @param threads 0 for all cores; the result does not depend on it
   */
  public record Plan(
      Moves moves,
      int ensembles,
      int population,
      int walkers,
      int draws,
      int maxSteps,
      int threads,
      long seed) {}

  private static final int EXPLORING_STEPS = 8;
  private static final int LEAST_KEPT_STEPS = 24;
  private static final int MANY_DRAWS = 4000;
  private static final double AUTOCORRELATION_TIMES_A_ROUND = 8;

  private final Plan plan;
  private final double power;
  private final Monitor monitor;
  private final Ensemble[] ensembles;
  private final UniformRandomProvider restarts;
  private final int dimension;

  /** Anneals each ensemble from the prior to the posterior with the likelihood at a power. */
  public EnsembleSampler(
      Supplier<? extends Target> targets, double power, Plan plan, Monitor monitor) {
    this.plan = plan;
    this.power = power;
    this.monitor = monitor;
    restarts = Seeds.stream(plan.seed(), "restarts");
    dimension = targets.get().dimension();
    Ensemble[] started = new Ensemble[plan.ensembles()];
    monitor.progress(0, "Sampling: warming up");
    Parallel.forEach(
        started.length,
        plan.threads(),
        e -> {
          Target target = targets.get();
          UniformRandomProvider random = Seeds.stream(plan.seed(), "ensemble", e);
          started[e] = new Ensemble(target, plan.moves(), random, monitor);
          List<Walker> population =
              Annealing.run(started[e], target, plan.population(), power, random);
          started[e].follow(Mixture.single(population));
          started[e].place(population.subList(0, plan.walkers()));
        });
    ensembles = started;
  }

  /** Returns draws after a short warm-up, untested: enough to steer a refinement. */
  public Chains explore() {
    learnFrom(round(EXPLORING_STEPS, 1, true));
    return round(EXPLORING_STEPS, 3, true);
  }

  /** Returns the first round that has converged, or the last that the step limit allows. */
  public Chains converge() {
    int warming = Math.min(keptSteps(), 2 * LEAST_KEPT_STEPS);
    learnFrom(round(LEAST_KEPT_STEPS, 1, true));
    Chains chains = round(warming, 2, true);
    long steps = LEAST_KEPT_STEPS + 2L * warming;
    double time =
        chains.mixing().stream()
            .mapToDouble(Chains.Mixing::autocorrelationTime)
            .max()
            .orElseThrow();
    // Few draws must each count for more, to be enough for R-hat.
    double spacing = plan.draws() < MANY_DRAWS ? 0.75 : 0.5;
    int thinning =
        (int)
            Math.max(
                2, Math.min(Math.ceil(spacing * time), (double) plan.maxSteps() / keptSteps()));
    while (true) {
      monitor.progress(0.3 + 0.7 * steps / (steps + 20.0 * keptSteps()), "Sampling: step " + steps);
      learnFrom(chains);
      chains = round(keptSteps(), thinning, false);
      steps += (long) thinning * keptSteps();
      thinning *= 2;
      if (steps + (long) thinning * keptSteps() > plan.maxSteps() || hasConverged(chains)) {
        return chains;
      }
    }
  }

  private boolean hasConverged(Chains chains) {
    double longest = keptSteps() * chains.thinning() / AUTOCORRELATION_TIMES_A_ROUND;
    return chains.mixing().stream()
        .allMatch(mixing -> mixing.converged() && mixing.autocorrelationTime() <= longest);
  }

  private int keptSteps() {
    int pairs = (int) Math.ceil(plan.draws() / (2.0 * plan.ensembles() * plan.walkers()));
    return Math.max(LEAST_KEPT_STEPS, 2 * pairs);
  }

  private Chains round(int keptSteps, int thinning, boolean tune) {
    List<List<Walker>> kept =
        Stream.<List<Walker>>generate(ArrayList::new).limit(ensembles.length).toList();
    Parallel.forEach(
        ensembles.length,
        plan.threads(),
        e -> {
          for (int k = 0; k < keptSteps; k++) {
            for (int step = 0; step < thinning; step++) {
              ensembles[e].step(power, tune);
            }
            kept.get(e).addAll(ensembles[e].snapshot());
          }
        });
    return new Chains(kept, plan.walkers(), thinning);
  }

  /**
   * Restarts stuck walkers and fits one proposal to the rest of all ensembles. A walker is stuck if
   * it lies so far below the best ensemble's median density that a normal posterior would hardly
   * ever put it there. It restarts within its own ensemble, unless most of that is stuck too.
   */
  private void learnFrom(Chains chains) {
    List<Walker> best =
        Collections.max(chains.draws(), Comparator.comparingDouble(this::medianDensity));
    double floor = medianDensity(best) - stuckDepth(dimension);
    List<Ellipsoid> mixture =
        plan.moves() == Moves.MIXED
            ? Mixture.fit(
                chains.all().stream().filter(walker -> walker.logDensity(power) > floor).toList())
            : List.of();
    for (int e = 0; e < ensembles.length; e++) {
      List<Walker> own = chains.draws().get(e);
      List<Walker> sound =
          (medianDensity(own) > floor ? own : best)
              .stream().filter(walker -> walker.logDensity(power) > floor).toList();
      ensembles[e].follow(mixture);
      ensembles[e].place(
          ensembles[e].snapshot().stream()
              .map(
                  walker ->
                      walker.logDensity(power) > floor
                          ? walker
                          : sound.get(restarts.nextInt(sound.size())))
              .toList());
    }
  }

  static double stuckDepth(int dimension) {
    return 8 + 4 * Math.sqrt(dimension / 2.0);
  }

  private double medianDensity(List<Walker> draws) {
    return Diagnostics.quantile(
        draws.stream().mapToDouble(walker -> walker.logDensity(power)).sorted().toArray(), 0.5);
  }
}
