package org.stormcal.knime.halton;

import java.util.List;
import java.util.Optional;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.design.HaltonDesign;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.knime.port.StudyPortSpec;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.study.ParameterTable;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** The Halton Design node. */
public final class HaltonDesignNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Starts a calibration. It defines the parameters, and spreads the first SWMM runs evenly
      over their ranges with a Halton sequence. The design reaches a little beyond the bounds of a
      scaling factor, so that the emulator is accurate up to them.</p>
      <p>The parameters come from a study, from a table, or else from the dialog's list, which starts
      with the eight scaling factors of Machac et al. A parameter's property is any numeric field named
      by section and column, such as <tt>LOSSES.Kentry</tt>, or one of these: %s.</p>
      """;

  public HaltonDesignNodeFactory() {
    super(
        DefaultNode.create()
            .name("Halton Design")
            .icon("icon.png")
            .shortDescription("Defines the parameters to calibrate and plans the first SWMM runs.")
            .fullDescription(DESCRIPTION.formatted(String.join(", ", ModelOutline.properties())))
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputPort(
                            "Parameter list", Help.PARAMETER_LIST, BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY
                                + "the parameters, the budget, the schedule and the seed.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Design",
                            "One row for each planned run: run, stage (0) and a column for each parameter.")
                        .addOutputTable(
                            "Parameters",
                            "One row for each parameter: name, lower, upper, property, where, change and prior; with factors by zone also group, zone and shared."))
            .model(
                model ->
                    model
                        .parametersClass(HaltonDesignParameters.class)
                        .configure(Configuring.of(HaltonDesignNodeFactory::configure))
                        .execute(Execution.of(HaltonDesignNodeFactory::execute)))
            .nodeType(NodeType.Source)
            .keywords("StormCal", "SWMM", "calibration", "design of experiments", "prior"));
  }

  private static void configure(Configuring node) {
    HaltonDesignParameters settings = node.settings(HaltonDesignParameters.class);
    Optional<List<String>> names;
    if (node.study().isPresent() || node.optionalHeader(0).isPresent()) {
      names = node.studyOr(0, "Parameter list").flatMap(StudyPortSpec::parameters);
      node.optionalHeader(0).ifPresent(ParameterTable::checkHeader);
    } else {
      names = Optional.of(reviewed(settings.toParameters(), node.monitor()).names());
    }
    if (node.study().isEmpty()) {
      settings.toSettings();
    }
    Table header = Parameters.paper().toTable();
    names.ifPresent(known -> node.announce(0, Specs.design(known)));
    boolean groups =
        node.study()
            .map(StudyPortSpec::mayHaveGroups)
            .or(() -> node.optionalHeader(0).map(ParameterTable::mayHaveGroups))
            .orElse(false);
    if (!groups) {
      node.announce(1, header, "name", names.orElse(List.of()));
    } else if (names.isPresent()) {
      node.announce(1, Parameters.groupsHeader(), "name", names.get());
    }
  }

  private static void execute(Execution node) {
    HaltonDesignParameters settings = node.settings(HaltonDesignParameters.class);
    Optional<CalibrationPlan> plan = node.plan();
    Table parameters =
        plan.map(CalibrationPlan::parameters)
            .orElseGet(
                () ->
                    reviewed(
                            node.optionalTable(0)
                                .map(table -> ParameterTable.read(table, node.monitor()))
                                .orElseGet(settings::toParameters),
                            node.monitor())
                        .toTable());
    node.output(
        0,
        HaltonDesign.create(
            parameters,
            plan.map(one -> settings.toSettings(one.budget(), one.schedule(), one.seed()))
                .orElseGet(settings::toSettings)));
    node.output(1, parameters);
  }

  /** Another simulator may know a property that SWMM does not, so this is no error. */
  private static Parameters reviewed(Parameters parameters, Monitor monitor) {
    for (Parameter parameter : parameters.list()) {
      try {
        ModelOutline.checkProperty(parameter.property());
      } catch (BadInputException unknown) {
        monitor.warn(
            "SWMM Runner will refuse parameter \"%s\": %s"
                .formatted(parameter.name(), unknown.getMessage()));
      }
    }
    return parameters;
  }
}
