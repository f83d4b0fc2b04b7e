package org.stormcal.knime.assessment;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.CalibrationResult;
import org.stormcal.calibration.WiredLoop;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.inference.Posterior;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Results;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.knime.port.EmulatorPortSpec;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.table.Table;

/** The Assessment node. */
public final class AssessmentNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Follows the refinement loop. It checks the posterior against fresh SWMM runs, validates it, and
      works out the bands and the sensitivity.</p>
      <p>A loop carries only tables, so the last emulator is learnt again from the stored runs. If that is
      not the emulator that the draws came from, the node fails, and does not report on the wrong one.</p>
      """;

  public AssessmentNodeFactory() {
    super(
        DefaultNode.create()
            .name("Assessment")
            .icon("icon.png")
            .shortDescription("Checks, validates and reports on the posterior of a loop.")
            .fullDescription(DESCRIPTION + Results.HELP)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    Results.addPorts(
                        ports
                            .addInputTable("Design", "The last pass's design, or its runs table.")
                            .addInputTable("Draws", Help.POSTERIOR)
                            .addInputTable("Diagnostics", Help.DIAGNOSTICS)
                            .addInputTable("Likelihood", Help.LIKELIHOOD)
                            .addInputPort(
                                "Convergence",
                                "Optional: the distances from Cross-Match Distance, for the report.",
                                BufferedDataTable.TYPE_OPTIONAL)
                            .addInputPort("Study", Help.STUDY, StudyPortObject.TYPE)
                            .addOutputPort(
                                "Emulator",
                                "The emulator behind the posterior.",
                                EmulatorPortObject.TYPE)))
            .model(
                model ->
                    model
                        .parametersClass(AssessmentParameters.class)
                        .configure(Configuring.of(AssessmentNodeFactory::configure))
                        .execute(Execution.of(AssessmentNodeFactory::execute)))
            .addView(Results.view())
            .nodeType(NodeType.Predictor)
            .keywords("StormCal", "SWMM", "check", "validation", "report"));
  }

  private static void configure(Configuring node) {
    node.header(0, "the design table", "run");
    node.requirePosterior(1);
    StudyPortSpec study = node.study().orElseThrow();
    node.announce(
        0, new EmulatorPortSpec(study.parameters().orElse(List.of()), study.series(), false));
    Results.configure(node, node.settings(AssessmentParameters.class), 1);
  }

  private static void execute(Execution node) {
    Posterior posterior = new Posterior(node.table(1), node.table(2), node.table(3));
    Table convergence = node.optionalTable(4).orElseGet(CrossMatch::groupsHeader);
    CalibrationResult result =
        Results.execute(
            node,
            node.settings(AssessmentParameters.class),
            1,
            plan -> WiredLoop.assess(plan, node.table(0), posterior, convergence, node.monitor()));
    node.output(0, new EmulatorPortObject(result.emulator().orElseThrow(), false));
  }
}
