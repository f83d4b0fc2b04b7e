package org.stormcal.knime.bridge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.knime.node.DefaultView;
import org.knime.node.RequirePorts;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.Events;
import org.stormcal.assessment.PosteriorCheck;
import org.stormcal.assessment.Verdict;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.calibration.CalibrationResult;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.study.PreparedStudy;
import org.stormcal.table.Column;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;
import org.stormcal.task.ComputationException;

/** The outputs, the files and the view of the nodes that end a calibration. */
public final class Results {
  /** The end of such a node's description. */
  public static final String HELP =
      """
      <p>The view is the report. The output folder gets it as <tt>report.html</tt>, with
      <tt>calibrated.inp</tt> and the tables as CSV, just as from the command line. Files of those names
      are replaced. If the verdict fails, it is the node's warning.</p>
      """;

  private Results() {}

  public static void addPorts(RequirePorts.PortsAdder ports) {
    ports
        .addOutputTable(
            "Verdict", "One row for each check. The first says whether to rely on the calibration.")
        .addOutputTable(
            "Summary",
            "One row for each parameter: mean, sd, quantiles, mode and how well it mixed.")
        .addOutputTable("Posterior", "One row for each draw, with a column for each parameter.")
        .addOutputTable(
            "Storms",
            "The errors in peak, volume and timing of each storm at each meter, before and after.")
        .addOutputTable(
            "Bands",
            "The measurements, the model before and after, and its 95% bands, at each time.")
        .addOutputTable(
            "Scores", "Nash-Sutcliffe and other scores of each series, before and after.");
  }

  /** Returns the view of what {@link #show} was given. */
  public static Function<DefaultView.RequireViewParameters, DefaultView> view() {
    return ChartView.of("The report.", shown -> shown.get(0).column("html").text(0));
  }

  public static void show(Execution node, String report) {
    node.show(node.hidden(Table.of(Column.ofText("html", report))));
  }

  /** Announces the tables from the output {@code first} on. */
  public static void configure(Configuring node, ResultParameters settings, int first) {
    settings.destination();
    StudyPortSpec study = node.study().orElseThrow();
    node.announce(first, PosteriorCheck.header());
    node.announce(first + 1, EnsembleMcmc.diagnosticsHeader());
    study
        .parameters()
        .ifPresent(
            names -> node.announce(first + 2, EnsembleMcmc.drawsHeader(names, study.series())));
    node.announce(first + 3, Events.header());
    node.announce(first + 4, Bands.header().bands());
    node.announce(first + 5, Bands.header().scores());
  }

  /** Checks the output folder, does the work, and delivers from the output {@code first} on. */
  public static CalibrationResult execute(
      Execution node,
      ResultParameters settings,
      int first,
      Function<CalibrationPlan, CalibrationResult> work) {
    PreparedStudy study = node.study().orElseThrow();
    Destination folder = settings.destination();
    CalibrationResult.checkFolder(folder, study.inputs(Locations.workflow()));
    CalibrationResult result = work.apply(study.plan(Locations.workflow(), settings.title));
    node.monitor().checkCancelled();
    node.monitor().progress(1, "Writing the results");
    result.write(folder.path(), node.monitor());
    Optional<String> failure = Verdict.failure(result.verdict());
    if (failure.isPresent() && settings.failOnVerdict) {
      throw new ComputationException(
          failure.get() + " See " + folder.path().resolve("report.html") + ".");
    }
    failure.ifPresent(node::warnFirst);
    List<Table> tables =
        List.of(
            result.verdict(),
            result.posterior().diagnostics(),
            result.posterior().draws(),
            result.events(),
            result.bands().bands(),
            result.bands().scores());
    for (int i = 0; i < tables.size(); i++) {
      node.output(first + i, tables.get(i));
    }
    show(node, result.report());
    return result;
  }
}
