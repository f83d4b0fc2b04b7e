package org.stormcal.knime.learner;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.LearnerSettings;

@LoadDefaultsForAbsentFields
final class EmulatorLearnerParameters implements NodeParameters {
  private static final LearnerSettings DEFAULTS = LearnerSettings.defaults();

  enum Kind {
    @Label(
        value = "Automatic",
        description = "For each series, whichever of the two has the smaller leave-one-out error.")
    AUTO,
    @Label(
        value = "Mechanistic",
        description = "The linear reservoir of Machac et al., conditioned on the runs.")
    MECHANISTIC,
    @Label(value = "Gaussian process", description = "A Gaussian process over the parameters.")
    GP
  }

  @Widget(title = "Emulator", description = "Which kind to learn.")
  @ValueSwitchWidget
  Kind kind = Kind.valueOf(DEFAULTS.kind().name());

  @Widget(
      title = "Correlation length",
      description =
          "Of the mechanistic emulator, in spans of the parameters' bounds. Values from 2 to 10 do about equally well.",
      advanced = true)
  double correlationLength = DEFAULTS.correlationLength();

  LearnerSettings toSettings() {
    return new LearnerSettings(EmulatorKind.valueOf(kind.name()), correlationLength);
  }
}
