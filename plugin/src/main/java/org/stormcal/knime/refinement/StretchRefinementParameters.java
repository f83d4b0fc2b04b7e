package org.stormcal.knime.refinement;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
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
    return new RefinementSettings(schedule, budget, points, stretch, seed);
  }
}
