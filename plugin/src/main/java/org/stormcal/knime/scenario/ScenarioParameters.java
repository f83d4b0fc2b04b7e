package org.stormcal.knime.scenario;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Before;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.knime.dialog.ExecutionParameters;
import org.stormcal.knime.dialog.Limits;
import org.stormcal.scenario.Place;
import org.stormcal.scenario.ScenarioSettings;
import org.stormcal.scenario.Threshold;
import org.stormcal.table.Destination;

/** The first two models are not in the list, so that their flow variables are plain settings. */
@LoadDefaultsForAbsentFields
final class ScenarioParameters extends ExecutionParameters {
  @Section(title = "Scenario")
  @Before(ExecutionSection.class)
  interface ScenarioSection {}

  @LoadDefaultsForAbsentFields
  static final class ModelEntry implements NodeParameters {
    @Widget(title = "Model", description = "Another model to compare with the first.")
    String model = "";
  }

  @LoadDefaultsForAbsentFields
  static final class ThresholdEntry implements NodeParameters {
    @Widget(
        title = "Threshold",
        description =
            "Such as <tt>flood_volume=5</tt>, <tt>outfall:peak_flow=200</tt> or <tt>node:J12:peak_depth=1.5</tt>, in the model's units.")
    @TextInputWidget(placeholder = "node:J12:peak_depth=1.5")
    String rule = "";
  }

  @LoadDefaultsForAbsentFields
  static final class BandEntry implements NodeParameters {
    @Widget(
        title = "Object",
        description =
            "Such as <tt>link:C7</tt>, <tt>outfall:O1</tt> or <tt>node:J12:flooding</tt>.")
    @TextInputWidget(placeholder = "link:C7")
    String object = "";
  }

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Calibration's folder",
      description =
          "The output folder of Calibrator, of Assessment or of the command line." + Locations.HELP)
  String results = Locations.RESULTS;

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Model",
      description = "The uncalibrated model, with the storm to ask about." + Locations.HELP)
  @TextInputWidget(placeholder = "data/today.inp")
  String model = "";

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Model to compare",
      description = "Optional: the same with a planned change, or with another storm.")
  @TextInputWidget(placeholder = "None")
  String otherModel = "";

  @Layout(ScenarioSection.class)
  @Widget(title = "Further models", description = "Each is compared with the first model.")
  @ArrayWidget(elementTitle = "Further model", addButtonText = "Add model")
  ModelEntry[] furtherModels = {};

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Draws (0 is automatic)",
      description =
          "The SWMM runs of each model. 0 means 100. A larger number reuses the runs of a smaller one.")
  @NumberInputWidget(minValidation = Limits.NotNegative.class)
  int draws;

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Thresholds",
      description =
          "What the probability counts the passing of. Without one it is any at all, and a peak has none.")
  @ArrayWidget(elementTitle = "Threshold", addButtonText = "Add threshold")
  ThresholdEntry[] thresholds = {};

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Bands",
      description =
          "The objects to draw over time. Without any, the first outfalls and meters are drawn.")
  @ArrayWidget(elementTitle = "Band", addButtonText = "Add object")
  BandEntry[] bands = {};

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Coordinate system",
      description = "The EPSG code of the model's coordinates, for the GeoJSON.",
      advanced = true)
  @TextInputWidget(placeholder = "EPSG:2056")
  String crs = "";

  @Layout(ScenarioSection.class)
  @Widget(
      title = "Output folder",
      description =
          "For the report, the tables and the GeoJSON. It is created if need be." + Locations.HELP)
  String folder = "knime://knime.workflow/data/scenario";

  Path calibration() {
    return Locations.resolve(results, "Calibration's folder");
  }

  Destination destination() {
    return new Destination("\"Output folder\"", Locations.resolve(folder, "Output folder"));
  }

  ScenarioSettings toScenario() {
    Stream<String> others =
        Stream.concat(Stream.of(otherModel), Stream.of(furtherModels).map(entry -> entry.model))
            .filter(location -> !location.isBlank());
    return new ScenarioSettings(
        Stream.concat(Stream.of(model), others)
            .map(location -> Locations.resolve(location, "Model"))
            .toList(),
        draws,
        Stream.of(thresholds).map(entry -> Threshold.parse(entry.rule)).toList(),
        Stream.of(bands).map(entry -> Place.parse(entry.object)).toList(),
        crs,
        usual -> toSettings(usual.series()));
  }
}
