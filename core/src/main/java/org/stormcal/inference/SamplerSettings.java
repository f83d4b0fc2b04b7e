package org.stormcal.inference;

import org.stormcal.design.Schedule;
import org.stormcal.mcmc.Moves;
import org.stormcal.task.BadInputException;

/**
 * Settings of the sampler.
 *
 * @param budget while the emulator's design is smaller than this, the draws only steer the
 *     refinement: they are few, and tempered as the schedule says; 0 always gives the posterior
 * @param ensembles independent ensembles
 * @param walkers in each ensemble; 0 chooses by the number of parameters
 * @param draws the fewest to keep
 * @param maxSteps the most steps of each walker
 * @param threads 0 for all cores; the result does not depend on it
 */
public record SamplerSettings(
    long seed,
    Schedule schedule,
    int budget,
    Moves moves,
    int ensembles,
    int walkers,
    int draws,
    int maxSteps,
    int threads) {
  /** Checks the ranges. */
  public SamplerSettings {
    if (budget != 0) {
      Schedule.checkBudget(budget);
    }
    check("ensembles", ensembles, 4, 256);
    check("walkers", walkers, 0, 4096);
    check("draws", draws, 1000, 1_000_000);
    check("max_steps", maxSteps, 100, 100_000_000);
    check("threads", threads, 0, 4096);
  }

  /** Returns the settings for a final posterior. */
  public static SamplerSettings defaults() {
    return new SamplerSettings(1, Schedule.ADAPTIVE, 0, Moves.MIXED, 4, 0, 4000, 30_000, 0);
  }

  /** Returns these settings for a stage of a calibration. */
  public SamplerSettings forBudget(int newBudget, Schedule newSchedule, long newSeed) {
    return new SamplerSettings(
        newSeed, newSchedule, newBudget, moves, ensembles, walkers, draws, maxSteps, threads);
  }

  private static void check(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          "The sampler's %s is %d. Give from %d to %d.".formatted(name, value, least, most));
    }
  }
}
