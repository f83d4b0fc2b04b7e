package org.stormcal.knime.writer;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.run.CalibratedModels;

/** The Calibrated Model Writer node. */
public final class CalibratedModelWriterNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Writes the model with the parameters at the posterior's mode as <tt>calibrated.inp</tt>,
      and optionally an ensemble of models from posterior draws under <tt>ensemble/</tt>. Only the
      calibrated fields differ from the original. The files that the model reads are copied beside
      it, so each runs in plain SWMM from where it lies.</p>
      <p>Files of an earlier execution are replaced. The original model never is.</p>
      """;

  public CalibratedModelWriterNodeFactory() {
    super(
        DefaultNode.create()
            .name("Calibrated Model Writer")
            .icon("icon.png")
            .shortDescription("Writes the calibrated SWMM model, and an ensemble of them.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Diagnostics", Help.DIAGNOSTICS)
                        .addInputTable("Parameters", Help.PARAMETERS)
                        .addOutputTable(
                            "Files",
                            "One row for each model written: file, model, kind (mode or draw) and draw."))
            .model(
                model ->
                    model
                        .parametersClass(CalibratedModelWriterParameters.class)
                        .configure(Configuring.of(CalibratedModelWriterNodeFactory::configure))
                        .execute(Execution.of(CalibratedModelWriterNodeFactory::execute)))
            .nodeType(NodeType.Sink)
            .keywords("StormCal", "SWMM", "inp", "export"));
  }

  private static void configure(Configuring node) {
    CalibratedModelWriterParameters settings = node.settings(CalibratedModelWriterParameters.class);
    settings.models();
    settings.target();
    node.header(1, "the diagnostics table", "name", "mode");
    node.requireParameters(2);
    node.announce(0, CalibratedModels.header());
  }

  private static void execute(Execution node) {
    CalibratedModelWriterParameters settings = node.settings(CalibratedModelWriterParameters.class);
    node.output(
        0,
        CalibratedModels.write(
            node.table(1),
            node.draws(0),
            node.table(2),
            settings.models(),
            settings.ensembleSize,
            settings.target(),
            node.monitor()));
  }
}
