package org.stormcal.knime.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Results;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.scenario.ScenarioResult;
import org.stormcal.scenario.ScenarioSettings;
import org.stormcal.scenario.Scenarios;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;

/** The Scenario node. */
public final class ScenarioNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Runs the same draws of a calibration's posterior through your model with another storm or
      a planned change. It gives every node, link and outfall a range and a probability: of
      flooding, of running full, of spilling. With several models it compares each with the first,
      draw by draw.</p>
      <p>Give the <b>uncalibrated</b> model, not <tt>calibrated.inp</tt>: each draw is applied to
      it. Finished SWMM runs are kept on disk, so changing a threshold repeats none.</p>
      <p>The view is the report. The output folder gets it as <tt>report.html</tt>, with
      <tt>risk.geojson</tt> and the tables as CSV, just as from the command line. What limits the
      ranges, such as a storm far beyond those calibrated on, is the node's warning.</p>
      """;

  public ScenarioNodeFactory() {
    super(
        DefaultNode.create()
            .name("Scenario")
            .icon("icon.png")
            .shortDescription(
                "Gives the chance of flooding and spills in another storm or after a change.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort(
                            "Posterior",
                            "Optional: the posterior from Calibrator or Assessment. The node then waits for the calibration, and checks that the folder holds this posterior.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY + "the way to run SWMM.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Risk",
                            "For each model, object and quantity: the median, the central 95% and the probability of passing the threshold.")
                        .addOutputTable(
                            "Differences",
                            "Each further model against the first, in numbers and as a sentence.")
                        .addOutputTable(
                            "Bands",
                            "The median and the central 95% of the chosen objects at each time.")
                        .addOutputTable("Caveats", "What the ranges hold and what they do not.")
                        .addOutputTable(
                            "Runs",
                            "One row for each model and draw, with its status and continuity errors."))
            .model(
                model ->
                    model
                        .parametersClass(ScenarioParameters.class)
                        .configure(Configuring.of(ScenarioNodeFactory::configure))
                        .execute(Execution.of(ScenarioNodeFactory::execute)))
            .addView(Results.view())
            .nodeType(NodeType.Predictor)
            .keywords("StormCal", "SWMM", "flooding", "overflow", "design storm", "risk"));
  }

  private static void configure(Configuring node) {
    ScenarioParameters settings = node.settings(ScenarioParameters.class);
    settings.calibration();
    settings.toScenario();
    settings.destination();
    node.optionalHeader(0)
        .ifPresent(header -> node.header(0, "the posterior table", "log_posterior"));
    List<Table> headers = ScenarioResult.headers();
    IntStream.range(0, headers.size()).forEach(port -> node.announce(port, headers.get(port)));
  }

  private static void execute(Execution node) {
    ScenarioParameters settings = node.settings(ScenarioParameters.class);
    ScenarioSettings own = settings.toScenario();
    ScenarioSettings scenario =
        node.plan().map(plan -> own.withRunner(usual -> plan.runner())).orElse(own);
    Destination folder = settings.destination();
    ScenarioResult.checkFolder(folder, scenario.models());
    ScenarioResult result =
        node.optionalTable(0)
            .map(
                posterior ->
                    Scenarios.run(settings.calibration(), posterior, scenario, node.monitor()))
            .orElseGet(() -> Scenarios.run(settings.calibration(), scenario, node.monitor()));
    node.monitor().checkCancelled();
    result.write(folder.path());
    result.warnings().forEach(node.monitor()::warn);
    List<Table> tables =
        List.of(
            result.risk(), result.differences(), result.bands(), result.caveats(), result.runs());
    IntStream.range(0, tables.size()).forEach(port -> node.output(port, tables.get(port)));
    Results.show(node, result.report());
  }
}
