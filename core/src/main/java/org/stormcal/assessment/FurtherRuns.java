package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stormcal.design.Design;
import org.stormcal.design.Draws;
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
    if (mostRuns != 0 && mostRuns < budget) {
      throw new BadInputException(
          "Refining may go on to %d runs, which is less than the budget of %d. Give more, lower the budget, or give 0 to stop at the budget."
              .formatted(mostRuns, budget));
    }
    if (mostRuns > Schedule.BUDGET_LIMIT) {
      throw new BadInputException(
          "Refining may go on to %d runs, which is more than an emulator learns from. Give at most %d."
              .formatted(mostRuns, Schedule.BUDGET_LIMIT));
    }
    return mostRuns;
  }

  /**
   * Returns the design with a further stage if the verdict asks for more runs and the limit allows
   * them, and otherwise the design itself. The stage starts with all the check's draws, which are
   * paid for and lie where the emulator is wrong. New points follow until the design has grown by
   * half.
   *
   * @param design the design that has spent its budget, without check runs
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
    if (spent >= mostRuns || !asksForMore(verdict.called("the verdict table"))) {
      return design;
    }
    Parameters parameters = Parameters.fromTable(parametersTable);
    double[][] checked =
        checkedDraws(draws, checkRuns.called("the check runs table"), parameters).stream()
            .limit(mostRuns - spent)
            .toArray(double[][]::new);
    int size = Math.min(mostRuns, spent + Math.max(spent / 2, checked.length));
    Table grown =
        StretchRefinement.refine(
            draws,
            Design.extend(design, parameters, checked),
            parametersTable,
            new RefinementSettings(
                settings.schedule(), size, size - spent, settings.stretch(), settings.seed()),
            monitor);
    return Design.extend(design, parameters, parameters.points(grown.filter(row -> row >= spent)));
  }

  private static boolean asksForMore(Table verdict) {
    if (verdict.rowCount() == 0) {
      throw new BadInputException(
          "%s has no rows, but the budget is spent. Give the verdict on the final posterior, sampled with the same budget."
              .formatted(verdict.source()));
    }
    return PosteriorCheck.needsMoreRuns(verdict);
  }

  /** Recognises the draws by their values, as the check does, so the rows may have any order. */
  private static List<double[]> checkedDraws(Table draws, Table checkRuns, Parameters parameters) {
    Set<List<Double>> drawn =
        Arrays.stream(parameters.points(draws.called("the posterior table")))
            .map(Draws::key)
            .collect(Collectors.toSet());
    List<double[]> columns = parameters.names().stream().map(checkRuns::numbers).toList();
    List<double[]> checked =
        IntStream.range(0, checkRuns.rowCount())
            .mapToObj(row -> columns.stream().mapToDouble(column -> column[row]).toArray())
            .filter(point -> drawn.contains(Draws.key(point)))
            .toList();
    if (checked.isEmpty()) {
      throw new BadInputException(
          "%s has no draw of this posterior. Give the runs that the verdict is about."
              .formatted(checkRuns.source()));
    }
    return checked;
  }
}
