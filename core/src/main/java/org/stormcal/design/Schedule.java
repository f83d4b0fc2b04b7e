package org.stormcal.design;

import org.stormcal.task.BadInputException;

/** How a budget of runs is spread over the first design and the refinements. */
public enum Schedule {
  /**
   * A quarter of the budget first, then six steps. They follow a tempered posterior that allows for
   * the emulator's own error, and take the draws farthest from the runs so far.
   */
  ADAPTIVE(4, 6),
  /** The schedule of Machac et al.: half of the budget first, then four steps of an eighth. */
  PAPER(2, 4);

  /** The default budget of runs. */
  public static final int DEFAULT_BUDGET = 128;

  /** The smallest budget. */
  public static final int LEAST_BUDGET = 16;

  /** The largest budget, and the most runs that an emulator learns from. */
  public static final int BUDGET_LIMIT = 5000;

  private static final double FIRST_POWER = 0.3;

  private final int firstDivisor;
  private final int steps;

  Schedule(int firstDivisor, int steps) {
    this.firstDivisor = firstDivisor;
    this.steps = steps;
  }

  /** Returns the budget, or throws {@link BadInputException} if it is out of range. */
  public static int checkBudget(int budget) {
    if (budget < LEAST_BUDGET || budget > BUDGET_LIMIT) {
      throw new BadInputException(
          "The budget is %d runs. Give from %d to %d; %d suits eight parameters."
              .formatted(budget, LEAST_BUDGET, BUDGET_LIMIT, DEFAULT_BUDGET));
    }
    return budget;
  }

  /**
   * Returns the budget that suits so many parameters: 128 up to 20, 256 for 100 and 416 for 200.
   */
  public static int defaultBudget(int parameters) {
    return Math.max(DEFAULT_BUDGET, 32 * (3 + (parameters + 19) / 20));
  }

  /** Returns the size of the Halton design. */
  public int firstRuns(int budget) {
    return Math.max(LEAST_BUDGET / 2, checkBudget(budget) / firstDivisor);
  }

  /** Returns the number of refinements, which is the same for every budget. */
  public int steps() {
    return steps;
  }

  /** Returns how many runs the next refinement adds: 0 once the budget is spent. */
  public int batch(int budget, int runsSoFar) {
    int first = firstRuns(budget);
    for (int step = 1; step <= steps; step++) {
      int target = first + (budget - first) * step / steps;
      if (target > runsSoFar) {
        return target - runsSoFar;
      }
    }
    return 0;
  }

  /** Returns the power of the likelihood in the posterior that steers the next refinement. */
  public double likelihoodPower(int budget, int runsSoFar) {
    if (this == PAPER || runsSoFar >= budget) {
      return 1;
    }
    int first = firstRuns(budget);
    double stepsDone = (double) steps * Math.max(0, runsSoFar - first) / (budget - first);
    return Math.min(1, FIRST_POWER + (1 - FIRST_POWER) * stepsDone / (steps - 1));
  }
}
