package org.stormcal.knime.predictor;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.emulator.Emulator;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;

/** The Emulator Predictor node. */
public final class EmulatorPredictorNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Predicts every series of the emulator at each point, with the standard deviation of the
      emulator's own error. To test an emulator, give it points that it has not learnt from, and
      compare the result with SWMM Runner's.</p>
      """;

  public EmulatorPredictorNodeFactory() {
    super(
        DefaultNode.create()
            .name("Emulator Predictor")
            .icon("icon.png")
            .shortDescription("Predicts series with the emulator instead of SWMM.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputTable(
                            "Points",
                            "One row for each point: a column for each parameter, and optionally run. A design or a posterior will do.")
                        .addOutputTable(
                            "Series",
                            "One row for each point, series and time: run, series, time, value and sd."))
            .model(
                model ->
                    model
                        .withoutParameters()
                        .configure(Configuring.of(EmulatorPredictorNodeFactory::configure))
                        .execute(Execution.of(EmulatorPredictorNodeFactory::execute)))
            .nodeType(NodeType.Predictor)
            .keywords("StormCal", "SWMM", "surrogate"));
  }

  private static void configure(Configuring node) {
    node.header(1, "the points table", node.emulator(0).parameters().toArray(String[]::new));
    node.announce(0, Emulator.predictionHeader());
  }

  private static void execute(Execution node) {
    node.output(0, node.emulator(0).predict(node.table(1), node.monitor()));
  }
}
