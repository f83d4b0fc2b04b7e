package org.stormcal.knime.checkdesign;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.calibration.SamplingNotes;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;
import org.stormcal.table.Table;

/** The Check Design node. */
public final class CheckDesignNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Plans runs of the uncalibrated model, of the posterior's mode and of fresh posterior draws.
      They have stage -1, so no emulator learns from them. The uncalibrated model's row has missing
      cells, which leave the model as it is.</p>
      <p>Give the design to a SWMM Runner, and its results to Posterior Check and Predictive Bands. To
      validate on another storm, give it also to a second Runner with that storm's model.</p>
      """;

  public CheckDesignNodeFactory() {
    super(
        DefaultNode.create()
            .name("Check Design")
            .icon("icon.png")
            .shortDescription("Plans the SWMM runs that check the posterior.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Diagnostics", Help.DIAGNOSTICS)
                        .addInputTable("Parameters", Help.PARAMETERS)
                        .addOutputTable(
                            "Check design",
                            "One row for each planned run: run, stage (-1) and a column for each parameter."))
            .model(
                model ->
                    model
                        .parametersClass(CheckDesignParameters.class)
                        .configure(Configuring.of(CheckDesignNodeFactory::configure))
                        .execute(Execution.of(CheckDesignNodeFactory::execute)))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "SWMM", "validation", "verification"));
  }

  private static void configure(Configuring node) {
    CheckDesign.checkCount(node.settings(CheckDesignParameters.class).draws);
    node.header(1, "the diagnostics table", "name", "mode");
    node.parameterNames(2, 0).ifPresent(names -> node.announce(0, Specs.design(names)));
  }

  private static void execute(Execution node) {
    CheckDesignParameters settings = node.settings(CheckDesignParameters.class);
    Table draws = settings.waitForFinal ? node.table(0) : node.draws(0);
    Table design =
        CheckDesign.create(draws, node.table(1), node.table(2), settings.draws, settings.seed);
    boolean waiting = settings.waitForFinal && SamplingNotes.areSteering(draws);
    node.output(0, waiting ? design.filter(row -> false) : design, design);
  }
}
