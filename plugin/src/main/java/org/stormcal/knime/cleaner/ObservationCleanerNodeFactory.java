package org.stormcal.knime.cleaner;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.series.Observations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** The Observation Cleaner node. */
public final class ObservationCleanerNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Finds the times and values in a table of measurements, converts them to the model's unit,
      and keeps those in the simulated period: sorted, and without gaps or repeats.</p>
      <p>Ensemble MCMC does the same by itself. Use this node to see how a file is understood, to
      remove suspect values, or when several meters come in files of their own: clean each with its
      series' name, and join the results with Concatenate.</p>
      """;

  public ObservationCleanerNodeFactory() {
    super(
        DefaultNode.create()
            .name("Observation Cleaner")
            .icon("icon.png")
            .shortDescription(
                "Turns a meter's export into the times and values that the calibration uses.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputTable("Observations", Help.OBSERVATIONS)
                        .addOutputTable(
                            "Clean observations",
                            "One row for each series and time: series, time and value."))
            .model(
                model ->
                    model
                        .parametersClass(ObservationCleanerParameters.class)
                        .configure(Configuring.of(ObservationCleanerNodeFactory::configure))
                        .execute(Execution.of(ObservationCleanerNodeFactory::execute)))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "SWMM", "flow meter", "measurements", "units"));
  }

  private static void configure(Configuring node) {
    node.settings(ObservationCleanerParameters.class).observations.toFormat();
    node.announce(
        0, Table.of(Column.ofText("series"), Column.ofTimes("time"), Column.ofNumbers("value")));
  }

  private static void execute(Execution node) {
    ObservationCleanerParameters settings = node.settings(ObservationCleanerParameters.class);
    node.output(
        0,
        Observations.tidy(
            node.table(1),
            settings.observations.toFormat(),
            settings.chosen(node.emulator(0).grids()),
            node.monitor()));
  }
}
