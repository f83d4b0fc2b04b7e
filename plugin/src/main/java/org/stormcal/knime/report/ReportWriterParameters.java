package org.stormcal.knime.report;

import java.nio.file.Path;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.knime.bridge.Locations;

@LoadDefaultsForAbsentFields
final class ReportWriterParameters implements NodeParameters {
  @Widget(title = "Output folder", description = "It is created if need be." + Locations.HELP)
  String folder = Locations.RESULTS;

  @Widget(title = "Title", description = "The report's heading, such as the catchment's name.")
  @TextInputWidget(placeholder = "SWMM calibration")
  String title = "";

  @Widget(
      title = "Write the tables too",
      description = "Writes the input tables as CSV files beside the report.")
  boolean writeTables = true;

  Path target() {
    return Locations.resolve(folder, "Output folder");
  }
}
