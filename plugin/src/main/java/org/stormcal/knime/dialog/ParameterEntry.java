package org.stormcal.knime.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.HorizontalLayout;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.task.BadInputException;

/** One parameter in a dialog's list. */
@LoadDefaultsForAbsentFields
public final class ParameterEntry implements NodeParameters {
  /** The choice that opens a field for one's own text. */
  private static final String OTHER = "other";

  interface What {}

  @HorizontalLayout
  @After(What.class)
  interface Bounds {}

  @HorizontalLayout
  @After(Bounds.class)
  interface Naming {}

  @After(Naming.class)
  interface Details {}

  interface PropertyReference extends ParameterReference<String> {}

  interface PriorReference extends ParameterReference<String> {}

  interface PerZoneReference extends ParameterReference<Boolean> {}

  static final class IsPerZone implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getBoolean(PerZoneReference.class).isTrue();
    }
  }

  /** In Study Setup, only those that the model has. */
  static final class PropertyNames implements StateProvider<List<String>> {
    private Supplier<String> model = () -> "";

    @Override
    public void init(StateProviderInitializer dialog) {
      dialog.computeAfterOpenDialog();
      model = SetupFiles.follow(dialog, SetupFiles.ModelReference.class);
    }

    @Override
    public List<String> computeState(NodeParametersInput input) {
      List<String> present =
          Choices.orNone(() -> ModelOutline.propertiesIn(Locations.resolve(model.get(), "Model")));
      return Stream.concat(
              (present.isEmpty() ? ModelOutline.properties() : present).stream(), Stream.of(OTHER))
          .toList();
    }
  }

  static final class Properties extends OpenChoices {
    Properties() {
      super(PropertyReference.class, Map.of(OTHER, "Another field…"));
    }

    @Override
    protected Supplier<List<String>> names(StateProviderInitializer dialog) {
      return dialog.computeFromProvidedState(PropertyNames.class);
    }
  }

  static final class Priors extends OpenChoices {
    Priors() {
      super(
          PriorReference.class,
          Map.of(
              "beta",
              "Likeliest as the model stands",
              "uniform",
              "All values alike (uniform)",
              "normal",
              "Bell curve (normal)",
              "lognormal",
              "Halving and doubling alike (lognormal)",
              OTHER,
              "With numbers of my own…"));
    }

    @Override
    protected Supplier<List<String>> names(StateProviderInitializer dialog) {
      return () -> List.of("beta", "uniform", "normal", "lognormal", OTHER);
    }
  }

  static final class IsOtherField implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getString(PropertyReference.class).isEqualTo(OTHER);
    }
  }

  static final class IsOwnPrior implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer values) {
      return values.getString(PriorReference.class).isEqualTo(OTHER);
    }
  }

  @Layout(What.class)
  @Widget(
      title = "Property",
      description =
          "What the parameter changes in the model. Without a choice, it is the property of the parameter's name.")
  @ChoicesProvider(Properties.class)
  @ValueReference(PropertyReference.class)
  String property = "";

  @Layout(What.class)
  @Widget(
      title = "Section and column",
      description = "Any numeric field of the model, such as <tt>LOSSES.Kentry</tt>.")
  @TextInputWidget(placeholder = "LOSSES.Kentry")
  @Effect(predicate = IsOtherField.class, type = Effect.EffectType.SHOW)
  String field = "";

  @Layout(Bounds.class)
  @Widget(
      title = "Lower bound",
      description =
          "The least value that it may take. For a factor, 0.5 halves the model's values.")
  double lower = 0.5;

  @Layout(Bounds.class)
  @Widget(title = "Upper bound", description = "The greatest value that it may take.")
  double upper = 1.5;

  @Layout(Naming.class)
  @Widget(
      title = "Name",
      description =
          "Its name in the results. Two parameters on one property need names of their own.")
  @TextInputWidget(placeholder = "The property's")
  String name = "";

  @Layout(Naming.class)
  @Widget(
      title = "Where",
      description =
          "The objects that it changes, apart by commas: names, patterns with <tt>*</tt> and <tt>?</tt>, and <tt>tag:NAME</tt>. A leading <tt>!</tt> takes objects out. <tt>upstream:NAME</tt> keeps those that drain through a link or a node. Empty means all.")
  @TextInputWidget(placeholder = "All objects")
  String where = "";

  @Layout(Details.class)
  @Widget(
      title = "One factor in each meter's zone",
      description =
          "A meter's zone is what drains to it and past no other meter. Only Study Setup knows the meters, so only it takes this.")
  @ValueReference(PerZoneReference.class)
  boolean perZone;

  @Layout(Details.class)
  @Widget(
      title = "Likeness of the zones (shared)",
      description =
          "The correlation between two zones' factors before the measurements, from 0 to 0.95. The higher it is, the more a well-measured zone informs the others.",
      advanced = true)
  @NumberInputWidget(
      minValidation = Limits.NotNegative.class,
      maxValidation = Limits.AtMostOne.class)
  @Effect(predicate = IsPerZone.class, type = Effect.EffectType.SHOW)
  double shared = Zoning.DEFAULT_SHARED;

  @Layout(Details.class)
  @Widget(
      title = "Change",
      description =
          "Whether the value multiplies the model's field, is added to it, or replaces it.",
      advanced = true)
  @ValueSwitchWidget
  Change change = Change.SCALE;

  @Layout(Details.class)
  @Widget(
      title = "Belief before the measurements (prior)",
      description = "Which values between the bounds you expect.",
      advanced = true)
  @ChoicesProvider(Priors.class)
  @ValueReference(PriorReference.class)
  String prior = "beta";

  @Layout(Details.class)
  @Widget(
      title = "Own prior",
      description =
          "One of <tt>beta(mode=1, concentration=4)</tt>, <tt>normal(mean=1, sd=0.2)</tt> and <tt>lognormal(median=1, sd=0.3)</tt>, with your numbers.",
      advanced = true)
  @TextInputWidget(placeholder = "normal(mean=1, sd=0.2)")
  @Effect(predicate = IsOwnPrior.class, type = Effect.EffectType.SHOW)
  String ownPrior = "";

  public ParameterEntry() {}

  /** Returns the entries of scaling factors with the default prior. */
  public static ParameterEntry[] of(Parameters factors) {
    ParameterEntry[] entries = new ParameterEntry[factors.size()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = new ParameterEntry();
      entries[i].property = factors.get(i).property();
      entries[i].lower = factors.get(i).lower();
      entries[i].upper = factors.get(i).upper();
    }
    return entries;
  }

  /** Reads a list. A refusal says which entry it is about. */
  public static Parameters toParameters(ParameterEntry[] entries) {
    List<Parameter> list = new ArrayList<>();
    for (ParameterEntry entry : entries) {
      try {
        list.add(entry.toParameter());
      } catch (BadInputException fault) {
        throw new BadInputException(
            "Parameter " + (list.size() + 1) + ": " + fault.getMessage(), fault);
      }
    }
    return new Parameters(list);
  }

  private Parameter toParameter() {
    String changed = property.equals(OTHER) && !field.isBlank() ? field : property;
    Parameter parameter =
        Parameter.of(
            name.isBlank() ? changed : name,
            lower,
            upper,
            changed,
            where,
            change.label(),
            prior.equals(OTHER) ? ownPrior : prior);
    return perZone ? parameter.perZone(shared) : parameter;
  }
}
