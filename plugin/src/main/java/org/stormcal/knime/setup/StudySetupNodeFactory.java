package org.stormcal.knime.setup;

import java.util.Optional;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObject;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.report.Charts;
import org.stormcal.study.StudySetup;
import org.stormcal.study.StudySources;
import org.stormcal.table.Table;

/** The Study Setup node. */
public final class StudySetupNodeFactory extends DefaultNodeFactory {
  static final int PARAMETERS = 0;
  static final int METERS = 1;
  static final int MEASUREMENTS = 2;

  private static final String DESCRIPTION =
      """
      <p>Sets a calibration up once, for the Calibrator or for the nodes of the loop. For one model and one
      meter the dialog is enough. For more, give a workbook with the sheets <tt>meters</tt> and
      <tt>parameters</tt>, connect such tables, or give the command line's TOML file.</p>
      <p>It reads the measurements and runs each model once as it stands, so that a mistake shows before
      any long work. The view plots the rain, the measurements and that run. Execute the node again after
      you have changed one of its files.</p>
      """;

  public StudySetupNodeFactory() {
    super(
        DefaultNode.create()
            .name("Study Setup")
            .icon("icon.png")
            .shortDescription("Says what to calibrate: the model, the meters and the parameters.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort(
                            "Parameters",
                            Help.PARAMETER_LIST
                                + " A row with true under per_zone stands for one factor in each meter's zone, and shared says how alike those are.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Meters",
                            "Optional: one row for each meter and storm, in the place of the dialog's meter. The columns model and object are needed. Others are use (calibration or validation), name, kind, variable, observed (the file), from, to, exclude, value_column, unit, weight and the other keys of a TOML series. Relative paths start at the workflow's folder.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Measurements",
                            "Optional: measurements from any node, such as a database reader, for the meters that name no file. Several meters have a column each, named like their object, or a column that names each row's.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addOutputPort(
                            "Study",
                            "The checked study, with its measurements.",
                            StudyPortObject.TYPE))
            .model(
                model ->
                    model
                        .parametersClass(StudySetupParameters.class)
                        .configure(Configuring.of(StudySetupNodeFactory::configure))
                        .execute(Execution.of(StudySetupNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "The study, with the rain, the measurements and the model as it stands.",
                    Charts::study))
            .nodeType(NodeType.Source)
            .keywords("StormCal", "SWMM", "calibration", "flow survey", "meter", "TOML"));
  }

  private static void configure(Configuring node) {
    StudySetupParameters settings = node.settings(StudySetupParameters.class);
    StudySources sources =
        settings.sources(
            node.optionalHeader(PARAMETERS),
            node.optionalHeader(METERS),
            node.optionalHeader(MEASUREMENTS).isPresent());
    settings.export();
    node.announce(
        0, sources.check(node.monitor()).map(StudyPortSpec::new).orElseGet(StudyPortSpec::new));
  }

  private static void execute(Execution node) {
    StudySetupParameters settings = node.settings(StudySetupParameters.class);
    Optional<Table> measurements = node.optionalTable(MEASUREMENTS);
    StudySetup setup =
        StudySetup.of(
            settings.sources(
                node.optionalTable(PARAMETERS),
                node.optionalTable(METERS),
                measurements.isPresent()),
            measurements.orElse(null),
            node.monitor());
    settings.export().ifPresent(setup::write);
    node.output(
        0,
        new StudyPortObject(
            setup.prepared(Locations.workflow()), new StudyPortSpec(setup.study())));
    node.show(setup.shown().stream().map(node::hidden).toArray(PortObject[]::new));
  }
}
