package org.stormcal.knime.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.assessment.Events;
import org.stormcal.assessment.Verdict;
import org.stormcal.calibration.SamplingNotes;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorFile;
import org.stormcal.inference.Posterior;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Results;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.report.Report;
import org.stormcal.report.ReportData;
import org.stormcal.run.EarlierResults;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** The Report Writer node. */
public final class ReportWriterNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Writes <tt>report.html</tt>, one file that opens in any browser without a network. The verdict
      comes first, then the storms, the hydrographs, the posterior, the chains, the emulator and the sensitivity.
      A port that is not connected drops its section.</p>
      <p>If the bands hold a validation event, the verdict also says whether the model predicts it. A
      verdict that fails is this node's warning.</p>
      <p>The tables are written beside it as CSV, under the command line's names:
      <tt>parameters.csv</tt>, <tt>posterior.csv</tt>, <tt>summary.csv</tt>, <tt>settings.csv</tt>,
      <tt>events.csv</tt> and
      one for each optional port, with the emulator as <tt>emulator.bin</tt>. Files of those names are replaced.</p>
      """;

  public ReportWriterNodeFactory() {
    super(
        DefaultNode.create()
            .name("Report Writer")
            .icon("icon.png")
            .shortDescription("Writes the calibration's report and its tables to a folder.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort("Emulator", Help.EMULATOR, EmulatorPortObject.TYPE)
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Diagnostics", Help.DIAGNOSTICS)
                        .addInputTable("Likelihood", Help.LIKELIHOOD)
                        .addInputPort(
                            "Verdict",
                            "Optional: the verdict from Posterior Check.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Bands",
                            "Optional: the bands from Predictive Bands.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Scores",
                            "Optional: the scores from Predictive Bands.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Convergence",
                            "Optional: the distances from Cross-Match Distance.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Sensitivity",
                            "Optional: the indices from Sensitivity.",
                            BufferedDataTable.TYPE_OPTIONAL))
            .model(
                model ->
                    model
                        .parametersClass(ReportWriterParameters.class)
                        .configure(Configuring.of(ReportWriterNodeFactory::configure))
                        .execute(Execution.of(ReportWriterNodeFactory::execute)))
            .addView(Results.view())
            .nodeType(NodeType.Sink)
            .keywords("StormCal", "SWMM", "HTML", "export"));
  }

  private static void configure(Configuring node) {
    node.settings(ReportWriterParameters.class).target();
    node.requirePosterior(1);
  }

  private static void execute(Execution node) {
    ReportWriterParameters settings = node.settings(ReportWriterParameters.class);
    Emulator emulator = node.emulator(0);
    Posterior posterior = node.posterior(1);
    Optional<Table> bands = node.optionalTable(5);
    Optional<Table> verdict =
        node.optionalTable(4)
            .map(
                given ->
                    Verdict.withPrediction(
                        given, bands.orElse(Table.of()), posterior.likelihood()));
    verdict.flatMap(Verdict::failure).ifPresent(node.monitor()::warn);
    Optional<Emulator> used =
        Optional.of(emulator)
            .filter(given -> !SamplingNotes.areFromAnother(posterior.draws(), given));
    if (used.isEmpty()) {
      node.monitor()
          .warn(
              "The draws come from another emulator than the connected one, so the results leave it out, and whatever else was computed with it may be wrong. Give both Learners the same settings, or connect them to one study.");
    }
    ReportData data =
        new ReportData(
            settings.title,
            emulator.parameters().toTable(),
            posterior.draws(),
            posterior.diagnostics(),
            posterior.likelihood(),
            verdict.orElse(null),
            bands.orElse(null),
            node.optionalTable(6).orElse(null),
            node.optionalTable(7).orElse(null),
            used.map(Emulator::statistics).orElse(null),
            used.map(Emulator::leaveOneOut).orElse(null),
            node.optionalTable(8).orElse(null),
            SamplingNotes.settings(used.orElse(null), posterior));
    node.monitor().progress(0, "Drawing the report");
    String html = Report.html(data);
    node.monitor().checkCancelled();
    Path folder = settings.target();
    AtomicFile.write(folder.resolve("report.html"), html);
    if (settings.writeTables) {
      write(data.parameters(), folder.resolve("parameters.csv"));
      write(data.draws(), folder.resolve("posterior.csv"));
      write(data.diagnostics(), folder.resolve("summary.csv"));
      write(data.verdict(), folder.resolve("verdict.csv"));
      write(data.bands(), folder.resolve("bands.csv"));
      write(data.scores(), folder.resolve("scores.csv"));
      write(
          bands.map(given -> Events.of(given, posterior.likelihood())).orElse(null),
          folder.resolve("events.csv"));
      write(data.convergence(), folder.resolve("convergence.csv"));
      write(data.sensitivity(), folder.resolve("sensitivity.csv"));
      write(data.settings(), folder.resolve("settings.csv"));
      Path saved = folder.resolve("emulator.bin");
      used.ifPresentOrElse(
          same -> EmulatorFile.write(same, saved),
          () -> EarlierResults.setAside(List.of(saved), node.monitor()));
    }
    Results.show(node, html);
  }

  private static void write(@Nullable Table table, Path file) {
    if (table != null) {
      Csv.write(table, file);
    }
  }
}
