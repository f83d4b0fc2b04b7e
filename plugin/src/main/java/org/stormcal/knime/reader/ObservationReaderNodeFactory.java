package org.stormcal.knime.reader;

import java.nio.file.Files;
import java.nio.file.Path;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;

/** The Observation Reader node. */
public final class ObservationReaderNodeFactory extends DefaultNodeFactory {
  private static final long MOST_BYTES_TO_PREVIEW = 1_000_000;
  private static final String DESCRIPTION =
      """
      <p>Reads a flow meter's export as it was saved: text apart by commas, semicolons, tabs or
      spaces, in UTF-8, UTF-16 or Windows-1252; SWMM's time-series and calibration files; an
      <tt>.xlsx</tt> workbook; FDV, USGS RDB, ZRXP, InfoWorks CSV and SWMM's interface files; or
      the export of a HOBO, Solinst, In-Situ, Diver or Campbell logger.</p>
      <p>The output holds the file's cells as text, with titles, header and units. Connect it to
      Ensemble MCMC, Predictive Bands or Observation Cleaner. They find the times and values in it,
      and have the settings for dates, decimal marks and units.</p>
      """;

  public ObservationReaderNodeFactory() {
    super(
        DefaultNode.create()
            .name("Observation Reader")
            .icon("icon.png")
            .shortDescription("Reads a meter's export, in whatever form it was saved.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(ports -> ports.addOutputTable("Observations", "The file's cells, as text."))
            .model(
                model ->
                    model
                        .parametersClass(ObservationReaderParameters.class)
                        .configure(Configuring.of(ObservationReaderNodeFactory::configure))
                        .execute(
                            Execution.of(
                                node ->
                                    node.output(
                                        0,
                                        node.settings(ObservationReaderParameters.class).read()))))
            .nodeType(NodeType.Source)
            .keywords("StormCal", "SWMM", "flow meter", "measurements", "CSV", "Excel"));
  }

  /** Only the whole file tells its width, so a large one's columns are known after execution. */
  private static void configure(Configuring node) {
    ObservationReaderParameters settings = node.settings(ObservationReaderParameters.class);
    Path file = settings.path();
    if (Files.notExists(file)) {
      node.monitor().warn("The file " + file + " does not exist.");
    } else if (file.toFile().length() <= MOST_BYTES_TO_PREVIEW) {
      node.announce(0, settings.read());
    }
  }
}
