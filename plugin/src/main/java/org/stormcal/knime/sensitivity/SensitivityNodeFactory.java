package org.stormcal.knime.sensitivity;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.report.Charts;

/** The Sensitivity node. */
public final class SensitivityNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Computes Sobol indices from the emulator, with no further SWMM runs. The first-order index is
      the share of a series' variance that a parameter causes alone, and the total index includes
      its interactions. A note marks the parameters that the measurements do not inform or cannot
      tell apart.</p>
      """;

  public SensitivityNodeFactory() {
    super(
        DefaultNode.create()
            .name("Sensitivity")
            .icon("icon.png")
            .shortDescription(
                "Says which parameters drive the series, and which the data do not inform.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addOutputTable(
                            "Indices",
                            "One row for each series and parameter: the first-order and total indices, and a note."))
            .model(
                model ->
                    model
                        .parametersClass(SensitivityParameters.class)
                        .configure(Configuring.of(SensitivityNodeFactory::configure))
                        .execute(Execution.of(SensitivityNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "The indices of each parameter.", shown -> Charts.sensitivity(shown.get(0))))
            .nodeType(NodeType.Other)
            .keywords("StormCal", "SWMM", "Sobol", "identifiability"));
  }

  private static void configure(Configuring node) {
    node.header(1, "the posterior table", node.emulator(0).parameters().toArray(String[]::new));
    node.announce(0, Sensitivity.header());
  }

  private static void execute(Execution node) {
    long seed = node.settings(SensitivityParameters.class).seed;
    node.show(
        node.output(0, Sensitivity.analyse(node.emulator(0), node.draws(1), seed, node.monitor())));
  }
}
