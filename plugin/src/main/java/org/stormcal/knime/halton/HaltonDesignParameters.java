package org.stormcal.knime.halton;

import java.util.ArrayList;
import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.stormcal.design.HaltonSettings;
import org.stormcal.design.HaltonSettings.Scrambling;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.knime.bridge.Help;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.BadInputException;

@LoadDefaultsForAbsentFields
final class HaltonDesignParameters implements NodeParameters {
  private static final HaltonSettings DEFAULTS = HaltonSettings.defaults();

  enum Size {
    @Label(value = "Share of a budget", description = "The first stage of a calibration.")
    SHARE_OF_BUDGET,
    @Label(
        value = "Exact number",
        description = "For a design that is not refined, or to test an emulator.")
    EXACT
  }

  @Section(title = "Design")
  interface DesignSection {}

  @Section(title = "Parameters")
  @After(DesignSection.class)
  interface ParametersSection {}

  interface SizeReference extends ParameterReference<Size> {}

  static final class IsExact implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(SizeReference.class).isOneOf(Size.EXACT);
    }
  }

  @Layout(DesignSection.class)
  @Widget(title = "Size", description = "How the number of runs is given.")
  @ValueSwitchWidget
  @ValueReference(SizeReference.class)
  Size size = Size.SHARE_OF_BUDGET;

  @Layout(DesignSection.class)
  @Widget(title = "Budget", description = Help.BUDGET)
  @Effect(predicate = IsExact.class, type = Effect.EffectType.HIDE)
  int budget = RefinementSettings.defaults().budget();

  @Layout(DesignSection.class)
  @Widget(title = "Schedule", description = Help.SCHEDULE)
  @ValueSwitchWidget
  @Effect(predicate = IsExact.class, type = Effect.EffectType.HIDE)
  Schedule schedule = RefinementSettings.defaults().schedule();

  @Layout(DesignSection.class)
  @Widget(title = "Runs", description = "The number of runs in the design.")
  @Effect(predicate = IsExact.class, type = Effect.EffectType.SHOW)
  int runs = DEFAULTS.runs();

  @Layout(DesignSection.class)
  @Widget(
      title = "First index",
      description =
          "The place in the sequence, and the number, of the first run. To continue a design, or to get fresh points for a test, give one more than its last run.",
      advanced = true)
  int firstIndex = DEFAULTS.firstIndex();

  @Layout(DesignSection.class)
  @Widget(
      title = "Scrambling",
      description =
          "Permutes the sequence's digits, which spreads many parameters better. <i>Auto</i> does so above eight parameters.",
      advanced = true)
  @ValueSwitchWidget
  Scrambling scrambling = DEFAULTS.scrambling();

  @Layout(DesignSection.class)
  @Widget(
      title = "Seed",
      description = "Decides the scrambling, and nothing else.",
      advanced = true)
  long seed = DEFAULTS.seed();

  @Layout(ParametersSection.class)
  @Widget(title = "Parameters", description = "The parameters to calibrate.")
  @ArrayWidget(elementTitle = "Parameter", addButtonText = "Add parameter", showSortButtons = true)
  ParameterEntry[] parameters =
      Parameters.paper().list().stream().map(ParameterEntry::new).toArray(ParameterEntry[]::new);

  Parameters toParameters() {
    List<Parameter> list = new ArrayList<>();
    for (ParameterEntry entry : parameters) {
      try {
        list.add(entry.toParameter());
      } catch (BadInputException fault) {
        throw new BadInputException(
            "Parameter " + (list.size() + 1) + ": " + fault.getMessage(), fault);
      }
    }
    return new Parameters(list);
  }

  HaltonSettings toSettings() {
    int count = size == Size.EXACT ? runs : HaltonSettings.forBudget(budget, schedule, seed).runs();
    return new HaltonSettings(count, firstIndex, scrambling, seed);
  }
}
