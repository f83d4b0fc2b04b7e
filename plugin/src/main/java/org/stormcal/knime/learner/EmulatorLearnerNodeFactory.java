package org.stormcal.knime.learner;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.calibration.WiredLoop;
import org.stormcal.design.Design;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.knime.bridge.ChartView;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;
import org.stormcal.knime.port.EmulatorPortObject;
import org.stormcal.knime.port.EmulatorPortSpec;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.report.Charts;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Table;

/** The Mechanistic Emulator Learner node. */
public final class EmulatorLearnerNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Learns an emulator: a stand-in that predicts the simulator's series, with their uncertainty,
      for any parameter values in microseconds. The tables may come from any simulator. Failed
      runs and check runs (stage -1) are left out.</p>
      <p>The leave-one-out statistics say how well each run is predicted from all the others.</p>
      """;

  public EmulatorLearnerNodeFactory() {
    super(
        DefaultNode.create()
            .name("Mechanistic Emulator Learner")
            .icon("icon.png")
            .shortDescription("Learns a fast stand-in for SWMM from its runs.")
            .fullDescription(DESCRIPTION)
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable(
                            "Runs",
                            "One row for each run: run, a column for each parameter, and optionally stage and status.")
                        .addInputTable(
                            "Series",
                            "One row for each run, series and time: run, time, value, and optionally series and rain. Times are date-time cells or ISO text.")
                        .addInputPort(
                            "Parameters",
                            Help.PARAMETERS + Help.OR_STUDY,
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY + "the parameters and the kind of emulator.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputPort("Emulator", "The learnt emulator.", EmulatorPortObject.TYPE)
                        .addOutputTable(
                            "Statistics", "The fit and the leave-one-out error of each series."))
            .model(
                model ->
                    model
                        .parametersClass(EmulatorLearnerParameters.class)
                        .configure(Configuring.of(EmulatorLearnerNodeFactory::configure))
                        .execute(Execution.of(EmulatorLearnerNodeFactory::execute)))
            .addView(
                ChartView.of(
                    "Each run's peak against its prediction from the other runs.",
                    shown -> Charts.emulator(shown.get(0), shown.get(1))))
            .nodeType(NodeType.Learner)
            .keywords("StormCal", "SWMM", "surrogate", "Gaussian process"));
  }

  private static void configure(Configuring node) {
    node.settings(EmulatorLearnerParameters.class).toSettings();
    node.requireSimulations(0);
    List<String> series =
        node.header(1, "the series table").has("series")
            ? Specs.knownValues(node.spec(1, DataTableSpec.class).orElseThrow(), "series")
            : List.of(SeriesGrid.DEFAULT_NAME);
    node.announce(
        0, new EmulatorPortSpec(node.sharedParameterNames(2, 0).orElse(List.of()), series, false));
    node.announce(1, Emulator.statisticsHeader());
  }

  private static void execute(Execution node) {
    Optional<CalibrationPlan> plan = node.plan();
    LearnerSettings settings =
        plan.map(WiredLoop::learner)
            .orElseGet(node.settings(EmulatorLearnerParameters.class)::toSettings);
    Table parameters = plan.map(CalibrationPlan::parameters).orElseGet(() -> node.table(2));
    Table runs = node.table(0);
    Emulator emulator =
        EmulatorLearner.learn(runs, node.table(1), parameters, settings, node.monitor());
    node.output(
        0,
        new EmulatorPortObject(
            emulator, IntStream.of(Design.stages(runs)).anyMatch(stage -> stage > 0)));
    node.show(node.output(1, emulator.statistics()), node.hidden(emulator.leaveOneOut()));
  }
}
