package org.stormcal.knime.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.stormcal.assessment.FurtherRuns;
import org.stormcal.calibration.Meter;
import org.stormcal.calibration.Study;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.knime.bridge.Locations;
import org.stormcal.parameter.Parameters;
import org.stormcal.study.StudyForm;
import org.stormcal.task.Monitor;

/** The dialog's settings in core's terms. */
record DialogForm(StudySetupParameters given, boolean measurementsAreConnected)
    implements StudyForm {
  @Override
  public Study.Builder settings() {
    boolean automatic = given.budget == 0;
    int leastBudget = automatic ? Schedule.DEFAULT_BUDGET : Schedule.checkBudget(given.budget);
    FurtherRuns.checkLimit(given.maxRuns, leastBudget);
    return (automatic ? Study.builder() : Study.builder().budget(given.budget))
        .seed(given.seed)
        .mostRuns(given.maxRuns)
        .schedule(given.schedule)
        .learner(
            given.emulator == StudySetupParameters.Emulation.NONE
                ? null
                : new LearnerSettings(
                    EmulatorKind.valueOf(given.emulator.name()), given.correlationLength))
        .checkDraws(given.checkDraws)
        .ensembleModels(given.ensembleModels)
        .errors(
            given
                .errors
                .toSettings()
                .withStorms(given.storms.toSettings(given.validation.holdOut())))
        .sampler(given.sampler.toSampler(given.seed, given.schedule, leastBudget))
        .runner(usual -> given.execution.toSettings(usual.series()));
  }

  @Override
  public List<Meter> meters(Monitor monitor) {
    Meter fitted =
        given.measurements.toMeter(given.meter.toSeries(monitor), measurementsAreConnected);
    return Stream.concat(
            Stream.of(fitted), given.validation.of(fitted, given.measurements).stream())
        .toList();
  }

  @Override
  public boolean hasValidationSeries() {
    return given.validation.kind == ValidationParameters.Kind.SEPARATE;
  }

  @Override
  public Optional<Parameters> parameters() {
    return given.parameters.listed();
  }

  @Override
  public boolean proposesByZone() {
    return given.parameters.source == ChoiceParameters.Source.BY_ZONE;
  }

  @Override
  public Path resolve(String location) {
    return Locations.resolve(location, "The file");
  }

  @Override
  public Path exampleFolder() {
    return Locations.workflow().resolve("data/example");
  }
}
