package org.stormcal.knime.mcmc;

import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.SamplingNotes;
import org.stormcal.calibration.WiredLoop;
import org.stormcal.emulator.Emulator;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.knime.port.EmulatorPortSpec;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.report.Charts;

/** The Ensemble MCMC node. */
public final class EnsembleMcmcNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Draws from the posterior of the parameters, with the emulator in SWMM's place. The default error
      model fits levels, volumes and peaks, and allows for errors in the rain and the meter. The sizes of
      its errors, <tt>sigma_e</tt> and <tt>sigma_b</tt>, are sampled too. Independent ensembles of
      walkers run on all cores, and stop once they agree.</p>
      <p>While the emulator has fewer runs than the budget, the draws are meant to steer Stretch
      Refinement: they come quickly, and the adaptive schedule widens them on purpose. Once the
      budget is reached, they are the final posterior. <b>Without a refinement loop, set the budget
      to 0.</b></p>
      """;

  public EnsembleMcmcNodeFactory() {
    super(
        DefaultNode.create()
            .name("Ensemble MCMC")
            .icon("icon.png")
            .shortDescription("Samples the posterior of the parameters, given the measurements.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputPort(
                            "Observations",
                            Help.OBSERVATIONS + Help.OR_STUDY,
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY + "the measurements and every setting.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Posterior",
                            "One row for each draw: a column for each parameter, sigma_e, sigma_b, log_posterior and ensemble.")
                        .addOutputTable(
                            "Diagnostics",
                            "One row for each parameter: mean, sd, quantiles, mode, R-hat, effective sample sizes and autocorrelation time.")
                        .addOutputTable(
                            "Likelihood",
                            "The observations with their storms and the error model's constants, for Posterior Check and Predictive Bands."))
            .model(
                model ->
                    model
                        .parametersClass(EnsembleMcmcParameters.class)
                        .configure(Configuring.of(EnsembleMcmcNodeFactory::configure))
                        .execute(Execution.of(EnsembleMcmcNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "Prior and posterior of each parameter, their pairs, and the chains.",
                    shown ->
                        Charts.posterior(shown.get(0), shown.get(1), shown.get(2), shown.get(3))))
            .nodeType(NodeType.Learner)
            .keywords("StormCal", "SWMM", "Bayesian", "calibration", "uncertainty"));
  }

  private static void configure(Configuring node) {
    EnsembleMcmcParameters settings = node.settings(EnsembleMcmcParameters.class);
    if (node.studyOr(1, "Observations").isEmpty()) {
      settings.observations.toFormat();
      settings.toErrors();
      settings.toSampler();
    }
    EmulatorPortSpec emulator = node.emulator(0);
    if (!emulator.parameters().isEmpty() && !emulator.series().isEmpty()) {
      node.announce(0, EnsembleMcmc.drawsHeader(emulator.parameters(), emulator.series()));
    }
    node.announce(1, EnsembleMcmc.diagnosticsHeader());
    node.announce(2, Likelihood.header());
  }

  private static void execute(Execution node) {
    Emulator emulator = node.emulator(0);
    Posterior posterior =
        node.plan()
            .map(plan -> WiredLoop.sample(plan, emulator, node.monitor()))
            .orElseGet(() -> sample(node, emulator));
    node.show(
        node.output(0, posterior.draws()),
        node.output(1, posterior.diagnostics()),
        node.output(2, posterior.likelihood()),
        node.hidden(emulator.parameters().toTable()));
  }

  private static Posterior sample(Execution node, Emulator emulator) {
    EnsembleMcmcParameters settings = node.settings(EnsembleMcmcParameters.class);
    Posterior posterior =
        SamplingNotes.noted(
            EnsembleMcmc.sample(
                emulator,
                node.table(1),
                settings.observations.toFormat(),
                settings.toErrors(),
                settings.toSampler(),
                node.monitor()),
            emulator,
            settings.toSampler());
    // A refined design shows that a loop is at work, where steering draws are what is wanted.
    if (!((EmulatorPortSpec) node.input(0).getSpec()).refined()) {
      SamplingNotes.warnIfSteering(posterior.draws(), node.monitor());
    }
    return posterior;
  }
}
