package org.stormcal.assessment;

import java.util.Arrays;
import org.stormcal.design.Design;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.design.StretchRefinement;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Goes on refining past the budget, for as long as the check blames the emulator. */
public final class FurtherRuns {
  private FurtherRuns() {}

  /** Returns the limit, or throws {@link BadInputException} unless it is 0 or covers the budget. */
  public static int checkLimit(int mostRuns, int budget) {
    if (mostRuns != 0 && Schedule.checkBudget(mostRuns) < budget) {
      throw new BadInputException(
          "Refining may go on to %d runs, which is less than the budget of %d. Give more, or lower the budget."
              .formatted(mostRuns, budget));
    }
    return mostRuns;
  }

  /**
   * Returns the design grown by half as its next stage, if the verdict asks for more runs and the
   * limit allows them. The stage starts with the check's draws, which are paid for and lie where
   * the emulator is wrong.
   *
   * @param checkRuns the {@link CheckDesign} of these draws, or its runs table
   * @param mostRuns the largest design; 0 never goes on
   */
  public static Table add(
      Table draws,
      Table design,
      Table parametersTable,
      Table verdict,
      Table checkRuns,
      RefinementSettings settings,
      int mostRuns,
      Monitor monitor) {
    int spent = design.rowCount();
    if (spent >= mostRuns || !PosteriorCheck.needsMoreRuns(verdict.called("the verdict table"))) {
      return design;
    }
    Parameters parameters = Parameters.fromTable(parametersTable);
    double[][] checked =
        Arrays.stream(parameters.points(CheckDesign.draws(checkRuns.called("the check runs"))))
            .limit(mostRuns - spent)
            .toArray(double[][]::new);
    int size = Math.min(mostRuns, spent + Math.max(spent / 2, checked.length));
    Table grown =
        StretchRefinement.refine(
            draws,
            Design.extend(design, parameters, checked),
            parametersTable,
            new RefinementSettings(
                settings.schedule(),
                Math.max(size, Schedule.LEAST_BUDGET),
                size - spent,
                settings.stretch(),
                settings.seed()),
            monitor);
    return Design.extend(design, parameters, parameters.points(grown.filter(row -> row >= spent)));
  }
}
