package org.stormcal.knime.halton;

import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.design.Design;
import org.stormcal.design.HaltonDesign;
import org.stormcal.knime.bridge.Configuration;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.parameter.Parameters;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.table.Table;

/** The Halton Design node. */
public final class HaltonDesignNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Starts a calibration. It defines the parameters, and spreads the first SWMM runs evenly
      over their ranges with a Halton sequence. The design reaches a little beyond the bounds of a
      scaling factor, so that the emulator is accurate up to them.</p>
      <p>The default parameters are the eight scaling factors of Machac et al. Remove those that
      your model does not need, and add others. A parameter's property is any numeric field named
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
                        .addOutputTable(
                            "Design",
                            "One row for each planned run: run, stage (0) and a column for each parameter.")
                        .addOutputTable(
                            "Parameters",
                            "One row for each parameter: name, lower, upper, property, where, change and prior."))
            .model(
                model ->
                    model
                        .parametersClass(HaltonDesignParameters.class)
                        .configure(Configuration.of(HaltonDesignNodeFactory::configure))
                        .execute(Execution.of(HaltonDesignNodeFactory::execute)))
            .nodeType(NodeType.Source)
            .keywords("StormCal", "SWMM", "calibration", "design of experiments", "prior"));
  }

  private static void configure(Configuration node) {
    HaltonDesignParameters settings = node.settings(HaltonDesignParameters.class);
    Parameters parameters = settings.toParameters();
    node.announce(0, Design.of(parameters, new double[0][], settings.toSettings().firstIndex(), 0));
    node.announce(1, parameters.toTable(), "name", parameters.names());
  }

  private static void execute(Execution node) {
    HaltonDesignParameters settings = node.settings(HaltonDesignParameters.class);
    Table parameters = settings.toParameters().toTable();
    node.output(0, HaltonDesign.create(parameters, settings.toSettings()));
    node.output(1, parameters);
  }
}
