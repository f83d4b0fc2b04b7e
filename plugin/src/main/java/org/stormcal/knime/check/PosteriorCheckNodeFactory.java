package org.stormcal.knime.check;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.Verdict;
import org.stormcal.calibration.SamplingNotes;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.report.Charts;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;

/** The Posterior Check node. */
public final class PosteriorCheckNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Says in plain words whether the model fits, whether it predicts the storms that were held out,
      and whether the emulator agrees with SWMM itself on fresh posterior draws. It also looks whether the
      posterior presses on a bound. Report Writer adds the validation on another model.</p>
      <p>The first row is the overall verdict. If it is not <tt>pass</tt>, the node shows a warning.</p>
      <p>To go on refining until it passes, put this node in the loop and give the verdict to Stretch
      Refinement. While the draws only steer and there are no check runs, the verdict has no rows.</p>
      """;

  public PosteriorCheckNodeFactory() {
    super(
        DefaultNode.create()
            .name("Posterior Check")
            .icon("icon.png")
            .shortDescription("Says whether the calibration can be trusted, and what to do if not.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Diagnostics", Help.DIAGNOSTICS)
                        .addInputTable("Likelihood", Help.LIKELIHOOD)
                        .addInputTable("Check runs", Help.CHECK_RUNS)
                        .addInputTable("Check series", Help.CHECK_SERIES)
                        .addOutputTable(
                            "Verdict",
                            "The overall verdict, then one row for each check: check, status (pass or warn), value, limit, finding and advice."))
            .model(
                model ->
                    model
                        .withoutParameters()
                        .configure(Configuring.of(PosteriorCheckNodeFactory::configure))
                        .execute(Execution.of(PosteriorCheckNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "The verdict, with the numbers behind it.",
                    shown -> Charts.check(shown.get(0))))
            .nodeType(NodeType.Other)
            .keywords("StormCal", "SWMM", "verdict", "verification"));
  }

  private static void configure(Configuring node) {
    node.requirePosterior(1);
    node.requireSimulations(4);
    node.announce(0, PosteriorCheck.header());
  }

  private static void execute(Execution node) {
    Simulations runs = node.simulations(4);
    // Inside the loop, Check Design plans no runs until the posterior is final.
    if (runs.runs().rowCount() == 0 && SamplingNotes.areSteering(node.table(1))) {
      node.show(node.output(0, PosteriorCheck.header()));
      return;
    }
    Table verdict = PosteriorCheck.check(node.emulator(0), node.posterior(1), runs, node.monitor());
    Verdict.failure(verdict).ifPresent(node.monitor()::warn);
    node.show(node.output(0, verdict));
  }
}
