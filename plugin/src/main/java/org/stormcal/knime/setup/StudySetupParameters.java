package org.stormcal.knime.setup;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.knime.bridge.Help;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.knime.dialog.ErrorParameters;
import org.stormcal.knime.dialog.ExecutionParameters;
import org.stormcal.knime.dialog.Limits;
import org.stormcal.knime.dialog.SamplerParameters;
import org.stormcal.knime.dialog.StormRuleParameters;
import org.stormcal.study.StudySources;
import org.stormcal.table.Destination;
import org.stormcal.table.Table;

@LoadDefaultsForAbsentFields
final class StudySetupParameters implements NodeParameters {
  @Section(title = "Model and meter")
  @Effect(predicate = Visibility.MetersAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface MeterSection {}

  @Section(title = "Measurements")
  @After(MeterSection.class)
  @Effect(predicate = Visibility.MetersAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface MeasurementsSection {}

  @Section(title = "A whole study from a file")
  @After(MeasurementsSection.class)
  interface FilesSection {}

  @Section(title = "Validation")
  @After(FilesSection.class)
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface ValidationSection {}

  @Section(title = "Parameters")
  @After(ValidationSection.class)
  @Effect(predicate = Visibility.ParametersAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface ParametersSection {}

  @Section(title = "Effort")
  @After(ParametersSection.class)
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface EffortSection {}

  @Section(title = "Storms and tolerances")
  @After(EffortSection.class)
  @Advanced
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface StormsSection {}

  @Section(title = "Error model")
  @After(StormsSection.class)
  @Advanced
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface ErrorsSection {}

  @Section(title = "Sampler")
  @After(ErrorsSection.class)
  @Advanced
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface SamplerSection {}

  @Section(title = "Running SWMM")
  @After(SamplerSection.class)
  @Advanced
  @Effect(predicate = Visibility.SettingsAreElsewhere.class, type = Effect.EffectType.HIDE)
  interface ExecutionSection {}

  enum Emulation {
    @Label(
        value = "Automatic",
        description = "For each series, whichever of the next two is more accurate.")
    AUTO,
    @Label(
        value = "Mechanistic",
        description = "The linear reservoir of Machac et al., conditioned on the runs.")
    MECHANISTIC,
    @Label(value = "Gaussian process", description = "A Gaussian process over the parameters.")
    GP,
    @Label(
        value = "None: SWMM itself",
        description = "Takes thousands of runs, and works only in the Calibrator.")
    NONE
  }

  @Layout(MeterSection.class)
  @ValueReference(Findings.MeterReference.class)
  MeterParameters meter = new MeterParameters();

  @Layout(MeasurementsSection.class)
  @ValueReference(Findings.MeasurementsReference.class)
  MeasurementParameters measurements = new MeasurementParameters();

  @Layout(MeasurementsSection.class)
  @TextMessage(Findings.OnMeasurements.class)
  @Nullable Void finding;

  @Layout(ValidationSection.class)
  ValidationParameters validation = new ValidationParameters();

  @Layout(ParametersSection.class)
  @ValueReference(Findings.ChoiceReference.class)
  ChoiceParameters parameters = new ChoiceParameters();

  @Layout(EffortSection.class)
  @Widget(
      title = "SWMM runs (budget; 0 is automatic)",
      description =
          Help.BUDGET
              + " Automatic is 128 for up to 20 parameters. With more it follows their number, and rises to keep all workers busy. The view states it.")
  @NumberInputWidget(
      minValidation = Limits.NotNegative.class,
      maxValidation = Limits.MostRuns.class)
  int budget;

  @Layout(EffortSection.class)
  @Widget(title = "Most runs after a failed check (0 is no more)", description = Help.MOST_RUNS)
  @NumberInputWidget(
      minValidation = Limits.NotNegative.class,
      maxValidation = Limits.MostRuns.class)
  int maxRuns;

  @Layout(EffortSection.class)
  @Widget(title = "Seed", description = Help.SEED, advanced = true)
  long seed = SamplerSettings.defaults().seed();

  @Layout(EffortSection.class)
  @Widget(title = "Schedule", description = Help.SCHEDULE, advanced = true)
  @ValueSwitchWidget
  Schedule schedule = Schedule.ADAPTIVE;

  @Layout(EffortSection.class)
  @Widget(
      title = "Stand-in for SWMM (emulator)",
      description = "What predicts the series between the runs.",
      advanced = true)
  Emulation emulator = Emulation.AUTO;

  @Layout(EffortSection.class)
  @Widget(
      title = "Smoothness (correlation length)",
      description =
          "Of the mechanistic emulator, in spans of the parameters' bounds. Values from 2 to 10 do about equally well.",
      advanced = true)
  @NumberInputWidget(minValidation = Limits.NotNegative.class)
  double correlationLength = LearnerSettings.DEFAULT_CORRELATION_LENGTH;

  @Layout(EffortSection.class)
  @Widget(
      title = "Draws that SWMM runs for the check",
      description = "They test the emulator and give the bands.",
      advanced = true)
  @NumberInputWidget(minValidation = Limits.LeastCheckDraws.class)
  int checkDraws = CheckDesign.DEFAULT_DRAWS;

  @Layout(EffortSection.class)
  @Widget(
      title = "Further calibrated models to write",
      description = "So many posterior draws are written as models, besides the most probable one.",
      advanced = true)
  @NumberInputWidget(minValidation = Limits.NotNegative.class)
  int ensembleModels;

  @Layout(FilesSection.class)
  @Widget(
      title = "Workbook or TOML file",
      description =
          "For several meters or storms. A workbook (<tt>.xlsx</tt>) has the sheets <tt>meters</tt> and <tt>parameters</tt>, with the columns of the two ports. The command line's TOML file has all the settings too. Relative paths in either start at its own folder."
              + Locations.HELP)
  @TextInputWidget(placeholder = "None")
  @ValueReference(Visibility.FileReference.class)
  String studyFile = "";

  @Layout(FilesSection.class)
  @Widget(
      title = "Table of parameters",
      description =
          "A CSV file or a workbook with the columns of the Parameters port. It takes the place of the dialog's and the study file's parameters."
              + Locations.HELP,
      advanced = true)
  @TextInputWidget(placeholder = "None")
  @ValueReference(Visibility.ParameterFileReference.class)
  String parameterFile = "";

  @Layout(FilesSection.class)
  @Widget(
      title = "Save the study as TOML",
      description =
          "Writes the study for the command line each time the node executes, and replaces a file of that name. Connected measurements are written beside it."
              + Locations.HELP,
      advanced = true)
  @TextInputWidget(placeholder = "Not saved")
  String saveAs = "";

  @Layout(StormsSection.class)
  StormRuleParameters storms = new StormRuleParameters();

  @Layout(ErrorsSection.class)
  ErrorParameters errors = new ErrorParameters();

  @Layout(SamplerSection.class)
  SamplerParameters sampler = new SamplerParameters();

  @Layout(ExecutionSection.class)
  ExecutionParameters execution = new ExecutionParameters();

  /** Returns the dialog together with what is at the ports. */
  StudySources sources(
      Optional<Table> parameterTable,
      Optional<Table> meterTable,
      boolean measurementsAreConnected) {
    return new StudySources(
        new DialogForm(this, measurementsAreConnected),
        Locations.optional(studyFile, "Workbook or TOML file"),
        Locations.optional(parameterFile, "Table of parameters"),
        meterTable.orElse(null),
        parameterTable.orElse(null));
  }

  Optional<Destination> export() {
    String setting = "Save the study as TOML";
    return Optional.ofNullable(Locations.optional(saveAs, setting))
        .map(file -> new Destination('"' + setting + '"', file));
  }
}
