package org.stormcal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.Observations;
import org.stormcal.series.SeriesGrid;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.Readout;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.Variation;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** The checks of a study that start no engine, and so are quick enough for a dialog. */
public final class StudyReview {
  private StudyReview() {}

  /** Returns each meter's simulated times and unit, and refuses an unknown object or variable. */
  public static List<SeriesGrid> grids(List<Meter> meters) {
    return grids(meters, new HashMap<>());
  }

  /** Also binds the parameters to the models, with the refusals and warnings of that. */
  static List<SeriesGrid> grids(Study study, Monitor monitor) {
    Map<Path, Model> models = new HashMap<>();
    List<SeriesGrid> grids = grids(study.meters(), models);
    for (Meter.Use use : Meter.Use.values()) {
      List<Model> used =
          study.series(use).stream().map(series -> model(series, models)).distinct().toList();
      if (!used.isEmpty()) {
        Variation.bind(used, study.parameters(), monitor);
      }
    }
    return grids;
  }

  private static List<SeriesGrid> grids(List<Meter> meters, Map<Path, Model> models) {
    return meters.stream()
        .map(
            meter ->
                Readout.of(model(meter.series(), models), List.of(meter.series()))
                    .series()
                    .get(0)
                    .grid())
        .toList();
  }

  private static Model model(SeriesRequest series, Map<Path, Model> models) {
    return models.computeIfAbsent(
        series.model().toAbsolutePath().normalize(), unused -> Model.read(series.model()));
  }

  /** Says in a line which readings a meter would get from a table, or throws why it gets none. */
  public static String readings(Meter meter, Table measurements, Monitor monitor) {
    SeriesGrid grid = grids(List.of(meter)).get(0);
    Table tidy = Observations.tidy(measurements, meter.format(), List.of(grid), monitor);
    return "%s The peak is %s %s."
        .formatted(
            Observations.summary(tidy, grid.name()),
            new BigDecimal(
                    Arrays.stream(tidy.numbers("value")).max().orElseThrow(), new MathContext(3))
                .toPlainString(),
            grid.unit());
  }

  /** Says in a line what each parameter changes in a model, or throws why one is refused. */
  public static String effects(Path path, Parameters parameters, Monitor monitor) {
    Model model = Model.read(path);
    Variation.bind(List.of(model), parameters, monitor);
    return parameters.list().stream()
        .map(
            one -> {
              String bounds = "%s (%s to %s".formatted(one.name(), one.lower(), one.upper());
              return bounds
                  + (one.isPerZone() ? " in each zone" : "")
                  + (one.where().isEmpty()
                      ? ")"
                      : ", in " + ModelOutline.count(model, one) + " of the objects)");
            })
        .collect(Collectors.joining(", ", "", "."));
  }
}
