package org.stormcal.knime.runner;

import java.nio.file.Files;
import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.Continuity;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;
import org.stormcal.knime.dialog.MeterPlace;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.run.RunStore;
import org.stormcal.run.RunnerSettings;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** The SWMM Runner node. */
public final class SwmmRunnerNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Runs EPA SWMM once for each row of the design, on all cores or on a Slurm cluster. The
      engine is included. Each run edits a copy of the model, so your files are never changed.</p>
      <p>Add a series for each further meter or storm. One run of a model serves all its series.</p>
      <p>Finished runs are kept in a store on disk and are not repeated, so a cancelled or killed
      job goes on where it stopped, and a loop pays only for its new points. A run that fails is a
      row with SWMM's message and no series. A missing cell in the design leaves that parameter's
      fields as they are in the model.</p>
      """;

  public SwmmRunnerNodeFactory() {
    super(
        DefaultNode.create()
            .name("SWMM Runner")
            .icon("icon.png")
            .shortDescription("Runs a SWMM model for each row of a design.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable(
                            "Design",
                            "One row for each run: a column for each parameter, and optionally run. Other columns pass through.")
                        .addInputPort(
                            "Parameters",
                            Help.PARAMETERS + Help.OR_STUDY,
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY
                                + "the parameters, the calibration's meters and every setting.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Runs",
                            "The design's columns, then status (ok, failed or timeout), message, seconds, and SWMM's two continuity errors in percent.")
                        .addOutputTable(
                            "Series",
                            "One row for each run, series and time: run, series, time, value and rain."))
            .model(
                model ->
                    model
                        .parametersClass(SwmmRunnerParameters.class)
                        .configure(Configuring.of(SwmmRunnerNodeFactory::configure))
                        .execute(Execution.of(SwmmRunnerNodeFactory::execute)))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "SWMM", "simulation", "sewer", "stormwater", "Slurm"));
  }

  private static void configure(Configuring node) {
    Table design = node.header(0, "the design table");
    List<String> series =
        node.studyOr(1, "Parameters").map(StudyPortSpec::series).orElseGet(() -> ownSeries(node));
    node.announce(0, runsHeader(design));
    node.announce(1, SwmmRunner.seriesHeader(), "series", series);
  }

  private static List<String> ownSeries(Configuring node) {
    SwmmRunnerParameters settings = node.settings(SwmmRunnerParameters.class);
    node.requireParameters(1);
    // Reading a model can take long, and a node upstream may not have written it yet.
    List<SeriesRequest> series =
        settings
            .toSettings(
                (name, model, kind, object, variable) ->
                    new SeriesRequest(name, model, kind, "?", variable))
            .series();
    series.stream()
        .map(SeriesRequest::model)
        .filter(Files::notExists)
        .findFirst()
        .ifPresent(model -> node.monitor().warn("The model " + model + " does not exist."));
    return series.stream().map(SeriesRequest::name).toList();
  }

  private static void execute(Execution node) {
    Simulations result =
        node.plan()
            .map(
                plan ->
                    SwmmRunner.run(node.table(0), plan.parameters(), plan.runner(), node.monitor()))
            .orElseGet(() -> runAsSet(node));
    node.output(
        0,
        result.runs(),
        runsHeader(Specs.header((DataTableSpec) node.input(0).getSpec()))
            .withProperties(result.runs().properties()));
    node.output(1, result.series());
  }

  private static Table runsHeader(Table design) {
    return design
        .with(Column.ofIntegers(design.find("run").map(Column::name).orElse("run")))
        .with(Column.ofText("status"))
        .with(Column.ofText("message"))
        .with(Column.ofNumbers("seconds"))
        .with(Column.ofNumbers(Continuity.COLUMNS.get(0)))
        .with(Column.ofNumbers(Continuity.COLUMNS.get(1)));
  }

  private static Simulations runAsSet(Execution node) {
    SwmmRunnerParameters given = node.settings(SwmmRunnerParameters.class);
    RunnerSettings settings =
        given.toSettings(
            (name, model, kind, object, variable) ->
                MeterPlace.series(name, model, kind, object, variable, node.monitor()));
    if (given.clearStore) {
      RunStore.at(settings.store()).clear();
    }
    return SwmmRunner.run(node.table(0), node.table(1), settings, node.monitor());
  }
}
