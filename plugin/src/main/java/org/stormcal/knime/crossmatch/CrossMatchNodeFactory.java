package org.stormcal.knime.crossmatch;

import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.report.Charts;
import org.stormcal.table.Table;

/** The Cross-Match Distance node. */
public final class CrossMatchNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Measures how far apart two multivariate samples are, with Rosenbaum's cross-match test.
      The pooled rows are paired so that the sum of distances within pairs is least, and the pairs
      that join the two samples are counted. The distance is near 0 for samples of one distribution
      and 1 for samples that do not overlap. The p-value is exact.</p>
      <p>Connect two tables to compare them. Connect only the first to compare each of its groups
      with the next, such as the posteriors that a loop has collected: distances that fall towards
      0 show that the refinement has settled.</p>
      """;

  public CrossMatchNodeFactory() {
    super(
        DefaultNode.create()
            .name("Cross-Match Distance")
            .icon("icon.png")
            .shortDescription("Compares two samples, or the successive groups of one table.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable(
                            "Samples", "The first sample, or several with a group column.")
                        .addInputPort(
                            "Second sample",
                            "Optional: the sample to compare the first with.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY + "the seed.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Distances",
                            "One row for each comparison: the distance, the cross-matches, the p-value, the count expected by chance and the sizes, after the groups' names if there are groups."))
            .model(
                model ->
                    model
                        .parametersClass(CrossMatchParameters.class)
                        .configure(Configuring.of(CrossMatchNodeFactory::configure))
                        .execute(Execution.of(CrossMatchNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "The distance of each comparison.", shown -> Charts.convergence(shown.get(0))))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "two-sample test", "convergence", "Rosenbaum"));
  }

  private static void configure(Configuring node) {
    CrossMatchParameters settings = node.settings(CrossMatchParameters.class);
    settings.toSettings(node.spec(0, DataTableSpec.class).orElseThrow());
    if (node.spec(1, DataTableSpec.class).isPresent()) {
      node.announce(0, CrossMatch.header());
    } else {
      settings.groupColumnOf(node.header(0, "the samples table"));
      node.announce(0, CrossMatch.groupsHeader());
    }
  }

  private static void execute(Execution node) {
    CrossMatchParameters given = node.settings(CrossMatchParameters.class);
    CrossMatchSettings settings =
        given
            .toSettings((DataTableSpec) node.input(0).getSpec())
            .withSeed(node.plan().map(CalibrationPlan::seed).orElse(given.seed));
    Table first = node.table(0);
    Table distances =
        node.optionalTable(1)
            .map(second -> CrossMatch.compare(first, second, settings, node.monitor()))
            .orElseGet(
                () ->
                    CrossMatch.compareGroups(
                        first, given.groupColumnOf(first), settings, node.monitor()));
    node.show(node.output(0, distances));
  }
}
