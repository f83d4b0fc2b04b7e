package org.stormcal.knime.writer;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.knime.bridge.Locations;

@LoadDefaultsForAbsentFields
final class CalibratedModelWriterParameters implements NodeParameters {
  @LoadDefaultsForAbsentFields
  static final class ModelEntry implements NodeParameters {
    @Widget(title = "Model", description = "The model of another storm.")
    String model = "";
  }

  @Widget(
      title = "Model",
      description = "The SWMM input file that was calibrated." + Locations.HELP)
  @TextInputWidget(placeholder = "data/model.inp")
  String model = "";

  @Widget(
      title = "Further models",
      description = "With several models, each is written as <tt>calibrated-NAME.inp</tt>.")
  @ArrayWidget(elementTitle = "Further model", addButtonText = "Add model")
  ModelEntry[] furtherModels = {};

  @Widget(title = "Output folder", description = "It is created if need be." + Locations.HELP)
  String folder = Locations.RESULTS;

  @Widget(
      title = "Ensemble size",
      description =
          "How many models to write from evenly spaced posterior draws, besides the one at the mode.")
  int ensembleSize;

  List<Path> models() {
    return Stream.concat(Stream.of(model), Stream.of(furtherModels).map(entry -> entry.model))
        .map(location -> Locations.resolve(location, "Model"))
        .toList();
  }

  Path target() {
    return Locations.resolve(folder, "Output folder");
  }
}
