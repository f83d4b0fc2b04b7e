package org.stormcal.knime.refinement;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.design.StretchRefinement;
import org.stormcal.knime.bridge.Configuration;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;

/** The Stretch Refinement node. */
public final class StretchRefinementNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Plans the next SWMM runs where they matter. It takes points from the posterior, moves each
      a little away from their mean, and adds them to the design as its next stage. Once the budget
      is spent it adds nothing.</p>
      <p>Feed the result back to SWMM Runner through a recursive loop. The Runner answers the
      earlier runs from its store, so each point is simulated once. The <i>Adaptive</i> schedule
      has %d refinements, and the <i>Paper</i> schedule has %d.</p>
      """;

  public StretchRefinementNodeFactory() {
    super(
        DefaultNode.create()
            .name("Stretch Refinement")
            .icon("icon.png")
            .shortDescription("Adds runs to the design where the posterior lies.")
            .fullDescription(
                DESCRIPTION.formatted(Schedule.ADAPTIVE.steps(), Schedule.PAPER.steps()))
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Design", "The design so far, or its runs table.")
                        .addInputTable("Parameters", Help.PARAMETERS)
                        .addOutputTable(
                            "Refined design",
                            "The design so far and the new points: run, stage and a column for each parameter."))
            .model(
                model ->
                    model
                        .parametersClass(StretchRefinementParameters.class)
                        .configure(Configuration.of(StretchRefinementNodeFactory::configure))
                        .execute(Execution.of(StretchRefinementNodeFactory::execute)))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "SWMM", "calibration", "adaptive design"));
  }

  private static void configure(Configuration node) {
    node.settings(StretchRefinementParameters.class).toSettings();
    node.header(1, "the design table", "run");
    node.parameterNames(2, 1).ifPresent(names -> node.announce(0, Specs.design(names)));
  }

  private static void execute(Execution node) {
    RefinementSettings settings = node.settings(StretchRefinementParameters.class).toSettings();
    node.output(
        0,
        StretchRefinement.refine(
            node.table(0), node.table(1), node.table(2), settings, node.monitor()));
  }
}
