package org.stormcal.knime.setup;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.knime.dialog.ParameterEntry;
import org.stormcal.knime.dialog.SetupFiles;
import org.stormcal.parameter.Parameters;
import org.stormcal.study.StudySources;
import org.stormcal.task.BadInputException;

/** The parameters to calibrate. */
@LoadDefaultsForAbsentFields
final class ChoiceParameters implements NodeParameters {
  enum Source {
    @Label(
        value = "Proposed for this model",
        description = "Those of the usual factors that have an effect in this model.")
    PROPOSED,
    @Label(
        value = "Proposed by zone",
        description = "With several meters, up to five of them get a factor in each meter's zone.")
    BY_ZONE,
    @Label(value = "My own list", description = "It starts from the proposal.")
    LISTED
  }

  interface SourceReference extends ParameterReference<Source> {}

  interface ListReference extends ParameterReference<ParameterEntry[]> {}

  static final class IsListed implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getEnum(SourceReference.class).isOneOf(Source.LISTED);
    }
  }

  /** Fills an empty list with the proposal when the user turns to it. */
  static final class StartFromProposal implements StateProvider<ParameterEntry[]> {
    private Supplier<Source> source = () -> Source.PROPOSED;
    private Supplier<String> model = () -> "";
    private Supplier<ParameterEntry[]> list = () -> new ParameterEntry[0];

    @Override
    public void init(StateProviderInitializer dialog) {
      source = dialog.computeFromValueSupplier(SourceReference.class);
      model = dialog.getValueSupplier(SetupFiles.ModelReference.class);
      list = dialog.getValueSupplier(ListReference.class);
    }

    @Override
    public ParameterEntry[] computeState(NodeParametersInput input) {
      try {
        return source.get() == Source.LISTED && list.get().length == 0
            ? ParameterEntry.of(StudySources.proposed(Locations.resolve(model.get(), "SWMM model")))
            : list.get();
      } catch (BadInputException noProposal) {
        return list.get();
      }
    }
  }

  @Widget(
      title = "Parameters to calibrate",
      description =
          "Each is a factor on one property of the model's objects. For many, use a table or a file.")
  @ValueSwitchWidget
  @ValueReference(SourceReference.class)
  Source source = Source.PROPOSED;

  @TextMessage(Findings.OnParameters.class)
  @Nullable Void finding;

  @Widget(title = "List", description = "The parameters, with their bounds.")
  @ArrayWidget(elementTitle = "Parameter", addButtonText = "Add parameter")
  @ValueReference(ListReference.class)
  @ValueProvider(StartFromProposal.class)
  @Effect(predicate = IsListed.class, type = Effect.EffectType.SHOW)
  ParameterEntry[] list = {};

  /** Returns the user's own parameters; empty to have them proposed. */
  Optional<Parameters> listed() {
    return source == Source.LISTED
        ? Optional.of(ParameterEntry.toParameters(list))
        : Optional.empty();
  }
}
