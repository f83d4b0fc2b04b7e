package org.stormcal.knime.sensitivity;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.knime.bridge.Help;

@LoadDefaultsForAbsentFields
final class SensitivityParameters implements NodeParameters {
  @Widget(title = "Seed", description = Help.SEED)
  long seed = SamplerSettings.defaults().seed();
}
