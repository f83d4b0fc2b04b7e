package org.stormcal.knime.bands;

import java.util.Optional;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.emulator.Emulator;
import org.stormcal.inference.Posterior;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.report.Charts;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;

/** The Predictive Bands node. */
public final class PredictiveBandsNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Gives 95% bands of each series, from the parameters alone and with the errors of the rain,
      the model and the meter, and scores the fit before and after calibration.</p>
      <p>For the storm that was calibrated on, leave the last port empty; storms that were held out
      come with it. To validate on another
      storm, connect the runs and series of a SWMM Runner that ran the check design on that storm's
      model, and that storm's observations. Concatenate the results of both to report them together.</p>
      """;

  public PredictiveBandsNodeFactory() {
    super(
        DefaultNode.create()
            .name("Predictive Bands")
            .icon("icon.png")
            .shortDescription(
                "Gives the hydrograph's uncertainty bands and the fit before and after calibration.")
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
                        .addInputPort(
                            "Validation observations",
                            "Optional: the measurements of another storm, in any form that Ensemble MCMC takes.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Bands",
                            "One row for each series and time: the observed, uncalibrated and calibrated values, the rain, and the bands.")
                        .addOutputTable(
                            "Scores",
                            "Nash-Sutcliffe, Kling-Gupta, peak and volume errors before and after calibration, and the bands' coverage."))
            .model(
                model ->
                    model
                        .parametersClass(PredictiveBandsParameters.class)
                        .configure(Configuring.of(PredictiveBandsNodeFactory::configure))
                        .execute(Execution.of(PredictiveBandsNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "Rain and hydrograph with the bands, the scores, and the residuals.",
                    shown -> Charts.bands(shown.get(0), shown.get(1))))
            .nodeType(NodeType.Predictor)
            .keywords("StormCal", "SWMM", "validation", "hydrograph", "Nash-Sutcliffe"));
  }

  private static void configure(Configuring node) {
    node.settings(PredictiveBandsParameters.class).observations.toFormat();
    node.requirePosterior(1);
    node.requireSimulations(4);
    node.announce(0, Bands.header().bands());
    node.announce(1, Bands.header().scores());
  }

  private static void execute(Execution node) {
    PredictiveBandsParameters settings = node.settings(PredictiveBandsParameters.class);
    Emulator emulator = node.emulator(0);
    Posterior posterior = node.posterior(1);
    Simulations runs = node.simulations(4);
    Optional<Table> validation = node.optionalTable(6);
    Bands bands =
        validation.isEmpty()
            ? PredictiveBands.calibration(emulator, posterior, runs, settings.seed, node.monitor())
            : PredictiveBands.validation(
                emulator.parameters().toTable(),
                posterior,
                runs,
                validation.get(),
                settings.observations.toFormat(),
                settings.toErrorsOf(),
                settings.seed,
                node.monitor());
    node.show(node.output(0, bands.bands()), node.output(1, bands.scores()));
  }
}
