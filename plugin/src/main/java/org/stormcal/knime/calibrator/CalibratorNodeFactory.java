package org.stormcal.knime.calibrator;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.Calibration;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Results;
import org.stormcal.knime.port.StudyPortObject;

/** The Calibrator node. */
public final class CalibratorNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Does the whole calibration: it runs SWMM, learns an emulator, samples the posterior, refines,
      checks the result against SWMM and validates it. What to calibrate, and with how many runs, is set
      in Study Setup.</p>
      <p>Finished SWMM runs are kept on disk. After a cancelled or killed job, or with a larger limit on
      the runs, execute the node again: no finished run is repeated.</p>
      """;

  public CalibratorNodeFactory() {
    super(
        DefaultNode.create()
            .name("Calibrator")
            .icon("icon.png")
            .shortDescription("Calibrates the model of a study, and reports on it.")
            .fullDescription(DESCRIPTION + Results.HELP)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    Results.addPorts(ports.addInputPort("Study", Help.STUDY, StudyPortObject.TYPE)))
            .model(
                model ->
                    model
                        .parametersClass(CalibratorParameters.class)
                        .configure(Configuring.of(CalibratorNodeFactory::configure))
                        .execute(Execution.of(CalibratorNodeFactory::execute)))
            .addView(Results.view())
            .nodeType(NodeType.Learner)
            .keywords("StormCal", "SWMM", "calibration", "Bayesian", "sewer", "uncertainty"));
  }

  private static void configure(Configuring node) {
    Results.configure(node, node.settings(CalibratorParameters.class), 0);
  }

  private static void execute(Execution node) {
    Results.execute(
        node,
        node.settings(CalibratorParameters.class),
        0,
        plan -> Calibration.run(plan, node.monitor()));
  }
}
