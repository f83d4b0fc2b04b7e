package org.stormcal.knime.refinement;

import java.util.Optional;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.stormcal.calibration.CalibrationPlan;
import org.stormcal.calibration.SamplingNotes;
import org.stormcal.calibration.WiredLoop;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.knime.bridge.Configuring;
import org.stormcal.knime.bridge.Execution;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Specs;
import org.stormcal.knime.port.StudyPortObject;
import org.stormcal.loop.NextStage;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/** The Stretch Refinement node. */
public final class StretchRefinementNodeFactory extends DefaultNodeFactory {
  private static final String DESCRIPTION =
      """
      <p>Plans the next SWMM runs where they matter. It takes points from the posterior, moves each
      a little away from their mean, and adds them to the design as its next stage. Once the budget
      is spent it adds nothing, unless <i>Most runs</i> is set.</p>
      <p>Feed the result back to SWMM Runner through a recursive loop. The Runner answers the
      earlier runs from its store, so each point is simulated once. The <i>Adaptive</i> schedule
      has %d refinements, and the <i>Paper</i> schedule has %d.</p>
      <p>If a connected study allows more runs than its budget, this node checks the final posterior
      against SWMM, and goes on until the check passes. Without a study, put Check Design, a second
      Runner and Posterior Check in the loop, connect Verdict and Check runs, and set <i>Most runs</i>.</p>
      """;

  public StretchRefinementNodeFactory() {
    super(
        DefaultNode.create()
            .name("Stretch Refinement")
            .icon("icon.png")
            .shortDescription("Adds runs to the design where the posterior lies.")
            .fullDescription(
                DESCRIPTION.formatted(Schedule.ADAPTIVE.steps(), Schedule.PAPER.steps()))
            .sinceVersion(5, 8, 0)
            .ports(
                ports ->
                    ports
                        .addInputTable("Posterior", Help.POSTERIOR)
                        .addInputTable("Design", "The design so far, or its runs table.")
                        .addInputPort(
                            "Parameters",
                            Help.PARAMETERS + Help.OR_STUDY,
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Verdict",
                            "Optional: the verdict on this posterior, from Posterior Check.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Check runs",
                            "Optional: the runs table that Posterior Check judged.",
                            BufferedDataTable.TYPE_OPTIONAL)
                        .addInputPort(
                            "Study",
                            Help.OPTIONAL_STUDY
                                + "the parameters, the budget, the most runs, the schedule and the seed.",
                            StudyPortObject.TYPE_OPTIONAL)
                        .addOutputTable(
                            "Refined design",
                            "The design so far and the new points: run, stage and a column for each parameter."))
            .model(
                model ->
                    model
                        .parametersClass(StretchRefinementParameters.class)
                        .configure(Configuring.of(StretchRefinementNodeFactory::configure))
                        .execute(Execution.of(StretchRefinementNodeFactory::execute)))
            .nodeType(NodeType.Manipulator)
            .keywords("StormCal", "SWMM", "calibration", "adaptive design"));
  }

  private static void configure(Configuring node) {
    StretchRefinementParameters given = node.settings(StretchRefinementParameters.class);
    node.header(1, "the design table", "run");
    if (node.study().isEmpty()) {
      given.toSettings();
    }
    if (node.study().isEmpty() && given.maxRuns > 0) {
      if (node.spec(3, DataTableSpec.class).isEmpty()
          || node.spec(4, DataTableSpec.class).isEmpty()) {
        throw new BadInputException(
            "Most runs is %d, which needs the ports Verdict and Check runs. Connect both, or set it to 0."
                .formatted(given.maxRuns));
      }
      node.header(3, "the verdict table", "check", "status");
    }
    node.sharedParameterNames(2, 1).ifPresent(names -> node.announce(0, Specs.design(names)));
  }

  private static void execute(Execution node) {
    StretchRefinementParameters given = node.settings(StretchRefinementParameters.class);
    Optional<CalibrationPlan> plan = node.plan();
    RefinementSettings settings = plan.map(given::toSettings).orElseGet(given::toSettings);
    Table parameters = plan.map(CalibrationPlan::parameters).orElseGet(() -> node.table(2));
    int mostRuns = plan.map(CalibrationPlan::mostRuns).orElse(given.maxRuns);
    Table draws = node.table(0);
    Table design = node.table(1);
    NextStage next = NextStage.of(draws, design, parameters, settings, node.monitor());
    SamplingNotes.warnIfSchedulesDiffer(draws, design, settings, node.monitor());
    Optional<Table> verdict = node.optionalTable(3);
    Optional<Table> checkRuns = node.optionalTable(4);
    if (mostRuns > 0) {
      next =
          verdict.isPresent() && checkRuns.isPresent()
              ? next.orFurther(
                  draws,
                  parameters,
                  verdict.get(),
                  checkRuns.get(),
                  settings,
                  mostRuns,
                  node.monitor())
              : WiredLoop.orFurther(plan.orElseThrow(), next, draws, settings, node.monitor());
    }
    if (given.endLoop && next.isEnd()) {
      requireFinal(draws, settings.budget());
      int last = next.design().rowCount() - 1;
      node.output(0, next.design().filter(row -> given.endWithOneRow && row == last));
    } else {
      node.output(0, next.design());
    }
  }

  /** The nodes after the loop take its last draws for the result. */
  private static void requireFinal(Table draws, int budget) {
    if (SamplingNotes.areSteering(draws)) {
      throw new BadInputException(
          "The budget of %d runs is spent, but the draws are not the final posterior. Give Ensemble MCMC the same budget."
              .formatted(budget));
    }
  }
}
