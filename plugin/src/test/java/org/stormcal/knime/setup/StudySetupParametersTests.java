package org.stormcal.knime.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.stormcal.calibration.Meter;
import org.stormcal.config.ConfigurationText;
import org.stormcal.design.Schedule;
import org.stormcal.knime.Settings;
import org.stormcal.knime.dialog.ParameterEntry;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.Monitor;

/** The dialog's settings, without KNIME. */
class StudySetupParametersTests {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("stormcal.root"), "examples").toAbsolutePath();

  private final StudySetupParameters settings = new StudySetupParameters();

  @BeforeEach
  void describeTheExample() {
    settings.meter.model = EXAMPLES.resolve("calibration.inp").toString();
    settings.meter.object = "outlet";
    settings.measurements.file = EXAMPLES.resolve("calibration-flow.csv").toString();
  }

  private List<Meter> meters(boolean connected) {
    return new DialogForm(settings, connected).meters(Monitor.silent());
  }

  private String asToml() {
    DialogForm form = new DialogForm(settings, false);
    return ConfigurationText.of(
        form.settings()
            .meters(meters(false))
            .parameters(form.parameters().orElse(Parameters.paper()))
            .build(),
        EXAMPLES);
  }

  private static String canonical(String toml) {
    return ConfigurationText.of(
        org.stormcal.config.Configuration.parse(toml, EXAMPLES.resolve("study.toml")).study(),
        EXAMPLES);
  }

  @Test
  void theDefaultsAreTheCommandLines() {
    assertThat(asToml())
        .isEqualTo(
            canonical(
                """
        [[series]]
        model = "calibration.inp"
        link = "outlet"
        variable = "flow"
        observed = "calibration-flow.csv"
        """));
  }

  @Test
  void eachSectionReachesTheStudy() {
    ParameterEntry entry = new ParameterEntry();
    Map.of(
            "property",
            "other",
            "field",
            "CONDUITS.Length",
            "name",
            "length",
            "prior",
            "other",
            "ownPrior",
            "normal(sd=0.1)")
        .forEach((key, value) -> Settings.set(entry, key, value));
    settings.parameters.source = ChoiceParameters.Source.LISTED;
    settings.parameters.list = new ParameterEntry[] {entry};
    settings.validation.kind = ValidationParameters.Kind.HOLD_OUT;
    settings.emulator = StudySetupParameters.Emulation.MECHANISTIC;
    Map.<String, Object>of(
            "budget",
            40,
            "maxRuns",
            80,
            "seed",
            7L,
            "schedule",
            Schedule.PAPER,
            "checkDraws",
            20,
            "ensembleModels",
            3,
            "storms/dryHours",
            2.0,
            "errors/lambda",
            Optional.of(0.5),
            "sampler/walkers",
            64,
            "execution/workers",
            3)
        .forEach((key, value) -> Settings.set(settings, key, value));
    Settings.set(settings, "measurements/reading/unit", "m3/s");

    assertThat(asToml())
        .isEqualTo(
            canonical(
                """
        seed = 7
        emulator = "mechanistic"
        design = { runs = 40, schedule = "paper" }
        check = { draws = 20, max_runs = 80 }
        output.ensemble = 3
        storms = { dry_hours = 2, hold_out = 0.3 }
        error.lambda = 0.5
        sampler.walkers = 64
        runner.workers = 3
        series = { model = "calibration.inp", link = "outlet", variable = "flow", observed = "calibration-flow.csv", unit = "m3/s" }
        parameter = { name = "length", property = "CONDUITS.Length", lower = 0.5, upper = 1.5, prior = "normal(sd=0.1)" }
        """));
  }

  @Test
  void aValidationSharesTheFilesAndTheReadingButNotTheWindow() {
    Settings.set(settings, "measurements/reading/to", "2024-06-11 15:00");
    Settings.set(settings, "measurements/reading/unit", "L/s");
    settings.validation.kind = ValidationParameters.Kind.SEPARATE;
    settings.validation.from = "2024-06-11 15:02";

    Meter fitted = meters(false).get(0);
    Meter tested = meters(false).get(1);
    assertThat(tested.use()).isEqualTo(Meter.Use.VALIDATION);
    assertThat(tested.series()).isEqualTo(fitted.series());
    assertThat(tested.file()).isEqualTo(fitted.file());
    assertThat(tested.format().unit()).isEqualTo("L/s");
    assertThat(tested.format().from()).isEqualTo("2024-06-11T15:02");
    assertThat(tested.format().to()).isNull();
  }

  @Test
  void anEntryCanBeByZoneAndASavedBudgetOf128StaysStated() {
    ParameterEntry entry = new ParameterEntry();
    Map.<String, Object>of("property", "width", "perZone", true, "shared", 0.7)
        .forEach((key, value) -> Settings.set(entry, key, value));
    settings.parameters.source = ChoiceParameters.Source.LISTED;
    settings.parameters.list = new ParameterEntry[] {entry};
    settings.budget = 128;

    assertThat(asToml()).contains("per_zone = true\nshared = 0.7", "runs = 128");
  }

  @Test
  void hiddenSettingsDoNotCount() {
    settings.validation.model = "left/over.inp";

    assertThat(meters(true)).singleElement().extracting(Meter::file).isNull();
    assertThat(asToml()).doesNotContain("hold_out", "validation");
  }
}
