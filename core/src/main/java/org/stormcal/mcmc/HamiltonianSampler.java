package org.stormcal.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;
import org.stormcal.task.Seeds;

/**
 * Samples many unknowns with the help of their gradient, where ensembles would need ever more
 * walkers and steps.
 *
 * <p>Each chain climbs from its own draw of the prior, and all take their metric from the highest
 * peak. Sampling then goes in rounds, each thinned twice as much as the last. Nothing adapts within
 * a round.
 */
public final class HamiltonianSampler {
  private static final int WARMING_STEPS = 30;
  private static final int EXPLORING_DRAWS = 1024;

  private final EnsembleSampler.Plan plan;
  private final double power;
  private final Monitor monitor;
  private final HamiltonianChain[] chains;
  private final Metric metric;

  /** Takes a chain for each of the plan's ensembles, and ignores its moves and walkers. */
  public HamiltonianSampler(
      Supplier<? extends SmoothTarget> targets,
      double power,
      EnsembleSampler.Plan plan,
      Monitor monitor) {
    this.plan = plan;
    this.power = power;
    this.monitor = monitor;
    monitor.progress(0, "Sampling: warming up");
    HamiltonianChain[] started = new HamiltonianChain[plan.ensembles()];
    Parallel.forEach(
        started.length,
        plan.threads(),
        c ->
            started[c] =
                new HamiltonianChain(
                    targets.get(), power, Seeds.stream(plan.seed(), "chain", c), monitor));
    chains = started;
    HamiltonianChain best =
        Collections.max(List.of(chains), Comparator.comparingDouble(this::height));
    metric = best.metric();
    // A peak this far below the highest holds no share of the posterior, and would trap its chain.
    double floor = height(best) - EnsembleSampler.stuckDepth(best.walker().point.length);
    Arrays.stream(chains).filter(chain -> height(chain) < floor).forEach(chain -> chain.join(best));
  }

  private double height(HamiltonianChain chain) {
    return chain.walker().logDensity(power);
  }

  /** Returns draws after a short warm-up, untested: enough to steer a refinement. */
  public Chains explore() {
    round(WARMING_STEPS, 1, 0.3);
    return round(share(EXPLORING_DRAWS), 1, 0);
  }

  /** Returns the first round that has converged, or the last that the step limit allows. */
  public Chains converge() {
    round(WARMING_STEPS, 1, 0.3);
    round(2 * WARMING_STEPS, 1, 0.1);
    long steps = 3 * WARMING_STEPS;
    int kept = share(plan.draws());
    for (int thinning = 1; ; thinning *= 2) {
      monitor.progress(0.3 + 0.7 * steps / (steps + 2.0 * kept), "Sampling: step " + steps);
      Chains round = round(kept, thinning, 0);
      steps += (long) thinning * kept;
      if (steps + 2L * thinning * kept > plan.maxSteps()
          || round.mixing().stream().allMatch(Chains.Mixing::converged)) {
        return round;
      }
    }
  }

  /** Returns one chain's part of some draws: an even number, and enough to be diagnosed. */
  private int share(int draws) {
    return Math.max(WARMING_STEPS, 2 * (int) Math.ceil(draws / (2.0 * chains.length)));
  }

  private Chains round(int keptSteps, int thinning, double tuning) {
    List<List<Walker>> kept =
        Stream.<List<Walker>>generate(ArrayList::new).limit(chains.length).toList();
    Parallel.forEach(
        chains.length,
        plan.threads(),
        c -> {
          for (int k = 0; k < keptSteps; k++) {
            for (int step = 0; step < thinning; step++) {
              chains[c].step(metric, tuning);
            }
            kept.get(c).add(chains[c].walker());
          }
        });
    return new Chains(kept, 1, thinning);
  }
}
