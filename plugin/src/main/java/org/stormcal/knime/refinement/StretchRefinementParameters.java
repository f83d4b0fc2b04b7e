package org.stormcal.knime.refinement;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.stormcal.assessment.FurtherRuns;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.knime.bridge.Help;

@LoadDefaultsForAbsentFields
final class StretchRefinementParameters implements NodeParameters {
  private static final RefinementSettings DEFAULTS = RefinementSettings.defaults();

  @Widget(title = "Budget", description = Help.BUDGET)
  int budget = DEFAULTS.budget();

  @Widget(title = "Schedule", description = Help.SCHEDULE)
  @ValueSwitchWidget
  Schedule schedule = DEFAULTS.schedule();

  @Widget(title = "Seed", description = Help.SEED)
  long seed = DEFAULTS.seed();

  @Widget(
      title = "Most runs",
      description =
          "Once the budget is spent and the verdict blames the emulator, the design takes the check's draws, and new points until it has grown by half, up to this many runs. 0 stops at the budget. It needs the verdict and the check runs at the optional ports.")
  int maxRuns;

  @Widget(
      title = "End the loop when done",
      description =
          "Gives a table without rows when there is nothing to add. Recursive Loop End then stops, however many passes were needed.")
  boolean endLoop;

  @Widget(
      title = "New points",
      description = "How many runs to add, within the budget. 0 follows the schedule.",
      advanced = true)
  int points = DEFAULTS.points();

  @Widget(
      title = "Stretch",
      description =
          "The factor by which each point's distance from the mean grows. 1 leaves the points where they are.",
      advanced = true)
  double stretch = DEFAULTS.stretch();

  RefinementSettings toSettings() {
    FurtherRuns.checkLimit(maxRuns, Schedule.checkBudget(budget));
    return new RefinementSettings(schedule, budget, points, stretch, seed);
  }
}
