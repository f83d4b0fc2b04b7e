package org.stormcal.knime.halton;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;

/** One parameter in the dialog's list. */
@LoadDefaultsForAbsentFields
final class ParameterEntry implements NodeParameters {
  @Widget(title = "Name", description = "The parameter's column in the design and the posterior.")
  String name = "";

  @Widget(title = "Lower", description = "The least value that the parameter may take.")
  double lower = 0.5;

  @Widget(title = "Upper", description = "The greatest value that the parameter may take.")
  double upper = 1.5;

  @Widget(
      title = "Property",
      description =
          "What it changes in the model: one of the names listed above, or a section and a column such as <tt>LOSSES.Kentry</tt>. Empty means the property with the parameter's name.")
  @TextInputWidget(placeholder = "The same as the name")
  String property = "";

  @Widget(
      title = "Where",
      description =
          "The objects that it changes, apart by commas: names, patterns with <tt>*</tt> and <tt>?</tt>, and <tt>tag:NAME</tt>. A leading <tt>!</tt> takes objects out. Empty means all.")
  @TextInputWidget(placeholder = "All objects")
  String where = "";

  @Widget(
      title = "Change",
      description =
          "Whether the value multiplies the model's field, is added to it, or replaces it.")
  @ValueSwitchWidget
  Change change = Change.SCALE;

  @Widget(
      title = "Prior",
      description =
          "What you believe before seeing the measurements: <tt>beta(mode=1, concentration=4)</tt>, <tt>uniform</tt>, <tt>normal(mean=1, sd=0.2)</tt> or <tt>lognormal(median=1, sd=0.3)</tt>. Arguments may be left out. Empty means a beta prior that peaks at the model as it is.")
  @TextInputWidget(placeholder = "beta")
  String prior = "";

  ParameterEntry() {}

  /** Takes a scaling factor with the default prior. */
  ParameterEntry(Parameter factor) {
    name = factor.name();
    lower = factor.lower();
    upper = factor.upper();
  }

  Parameter toParameter() {
    return Parameter.of(name, lower, upper, property, where, change.label(), prior);
  }
}
