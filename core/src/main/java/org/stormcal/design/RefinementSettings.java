package org.stormcal.design;

import org.stormcal.task.BadInputException;

/**
 * Settings of one refinement.
 *
 * @param budget the runs that the whole design may have
 * @param points how many to add, within the budget; 0 follows the schedule
 * @param stretch how far the points are moved out from their mean; 1 leaves them
 */
public record RefinementSettings(
    Schedule schedule, int budget, int points, double stretch, long seed) {
  /** The stretch factor of Machac et al. */
  public static final double DEFAULT_STRETCH = 1.1;

  /** Checks the ranges. */
  public RefinementSettings {
    Schedule.checkBudget(budget);
    if (points < 0) {
      throw new BadInputException(
          "The number of new points is "
              + points
              + ". Give a positive number, or 0 to follow the schedule.");
    }
    if (!(stretch > 0 && stretch <= 10)) {
      throw new BadInputException(
          "The stretch factor is "
              + stretch
              + ". Give a number above 0 and up to 10, such as 1.1.");
    }
  }

  public static RefinementSettings defaults() {
    return forBudget(Schedule.DEFAULT_BUDGET, Schedule.ADAPTIVE, 1);
  }

  /** Returns the settings of every refinement of a calibration. */
  public static RefinementSettings forBudget(int budget, Schedule schedule, long seed) {
    return new RefinementSettings(schedule, budget, 0, DEFAULT_STRETCH, seed);
  }
}
