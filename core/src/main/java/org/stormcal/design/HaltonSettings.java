package org.stormcal.design;

import org.stormcal.task.BadInputException;

/**
 * Settings of a Halton design.
 *
 * @param firstIndex the index of the first point, which is also its run number; 1 starts a design
 * @param seed matters only when the design is scrambled
 */
public record HaltonSettings(int runs, int firstIndex, Scrambling scrambling, long seed) {
  /** Whether to permute the digits. AUTO does so above eight parameters. */
  public enum Scrambling {
    AUTO,
    ON,
    OFF
  }

  /** Checks the ranges. */
  public HaltonSettings {
    if (runs < 1 || runs > Design.RUN_LIMIT) {
      throw new BadInputException(
          "The design has %d runs. Give from 1 to %d.".formatted(runs, Design.RUN_LIMIT));
    }
    if (firstIndex < 1 || firstIndex > Integer.MAX_VALUE - runs) {
      throw new BadInputException(
          "The first index is "
              + firstIndex
              + ". Give 1, or one more than the last run of the design to continue.");
    }
  }

  public static HaltonSettings defaults() {
    return forBudget(Schedule.DEFAULT_BUDGET, Schedule.ADAPTIVE, 1);
  }

  /** Returns the settings of a calibration's first design. */
  public static HaltonSettings forBudget(int budget, Schedule schedule, long seed) {
    return new HaltonSettings(schedule.firstRuns(budget), 1, Scrambling.AUTO, seed);
  }
}
