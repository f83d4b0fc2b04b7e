package org.stormcal.knime.halton;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.stormcal.design.HaltonSettings;
import org.stormcal.design.HaltonSettings.Scrambling;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.dialog.FromStudy;
import org.stormcal.knime.dialog.Limits;
import org.stormcal.knime.dialog.ParameterEntry;
import org.stormcal.parameter.Parameters;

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
  @Effect(predicate = ParametersAreConnected.class, type = Effect.EffectType.HIDE)
  interface ParametersSection {}

  interface SizeReference extends ParameterReference<Size> {}

  static final class IsExact implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(SizeReference.class).isOneOf(Size.EXACT);
    }
  }

  static final class HasNoOwnBudget implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return new IsExact().init(values).or(new FromStudy().init(values));
    }
  }

  static final class ParametersAreConnected implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getConstant(
          input -> Arrays.stream(input.getInPortSpecs()).anyMatch(Objects::nonNull));
    }
  }

  @TextMessage(FromStudy.Note.class)
  @Nullable Void note;

  @Layout(DesignSection.class)
  @Widget(title = "Size", description = "How the number of runs is given.")
  @ValueSwitchWidget
  @ValueReference(SizeReference.class)
  Size size = Size.SHARE_OF_BUDGET;

  @Layout(DesignSection.class)
  @Widget(title = "SWMM runs (budget)", description = Help.BUDGET + Help.ALIKE)
  @NumberInputWidget(minValidation = Limits.LeastRuns.class, maxValidation = Limits.MostRuns.class)
  @Effect(predicate = HasNoOwnBudget.class, type = Effect.EffectType.HIDE)
  int budget = RefinementSettings.defaults().budget();

  @Layout(DesignSection.class)
  @Widget(title = "Schedule", description = Help.SCHEDULE + Help.ALIKE)
  @ValueSwitchWidget
  @Effect(predicate = HasNoOwnBudget.class, type = Effect.EffectType.HIDE)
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
  @Effect(predicate = FromStudy.class, type = Effect.EffectType.HIDE)
  long seed = DEFAULTS.seed();

  @Layout(ParametersSection.class)
  @Widget(
      title = "Parameters",
      description = "The parameters to calibrate. For many, connect a table.")
  @ArrayWidget(elementTitle = "Parameter", addButtonText = "Add parameter", showSortButtons = true)
  ParameterEntry[] parameters = ParameterEntry.of(Parameters.paper());

  Parameters toParameters() {
    return ParameterEntry.toParameters(parameters).withoutPerZone();
  }

  HaltonSettings toSettings() {
    return toSettings(budget, schedule, seed);
  }

  HaltonSettings toSettings(int wholeBudget, Schedule spread, long sharedSeed) {
    int count =
        size == Size.EXACT
            ? runs
            : HaltonSettings.forBudget(wholeBudget, spread, sharedSeed).runs();
    return new HaltonSettings(count, firstIndex, scrambling, sharedSeed);
  }
}
