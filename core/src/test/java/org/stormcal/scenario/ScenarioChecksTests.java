package org.stormcal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.run.PlainSwmm;
import org.stormcal.run.Town;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** What a scenario refuses, and what it warns of. */
class ScenarioChecksTests {
  @TempDir Path folder;
  private Street street;

  @BeforeEach
  void write() throws IOException {
    street = new Street(folder);
  }

  private void assertRefused(ScenarioSettings settings, String... parts) {
    assertThatThrownBy(() -> street.run(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  private static List<String> said(ScenarioResult result, String topic) {
    Table caveats = result.caveats();
    return List.of(
        caveats.filter(row -> caveats.column("topic").text(row).equals(topic)).texts("text"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void theModesModelAndADrawsAreAlreadyCalibrated(int draw) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("twice.inp"),
            street.text(Street.DRAWS[draw]).replace("0:20 60", "0:20 90"));
    assertRefused(
        street.settings(street.model("good.inp"), model),
        "twice.inp is already calibrated",
        "6 of the 6",
        "line 17 (north)",
        "uncalibrated model");
    assertThat(folder.resolve("store")).doesNotExist();
  }

  @Test
  void aCalibrationOfTheRainAloneKnowsItsOwnModelAndWarnsOfTheFactor() throws IOException {
    street.result("parameters.csv", "name,lower,upper\nrain,0.5,2\n");
    street.result("summary.csv", "name,mode\nrain,2\n");
    street.result("posterior.csv", "rain\n2\n");
    Path calibrated =
        street.model(
            "results/calibrated.inp", "30 0:20 60 0:30 0 8:10 50", "60 0:20 120 0:30 0 8:10 100");
    assertRefused(street.settings(calibrated), "is already calibrated");
    assertThat(said(street.run(street.model("a.inp")), "rain").get(0))
        .contains("scales the scenario's rain");
  }

  @Test
  void anotherSewerOrOtherUnitsOrNoRoutingAreRefused() throws IOException {
    assertRefused(
        street.settings(Town.in(folder.resolve("town")).model()),
        "town.inp is not the model that was calibrated",
        "of the 13 nodes");
    assertRefused(street.settings(street.model("us.inp", "LPS", "CFS")), "us.inp is in cfs", "L/s");
    assertRefused(
        street.settings(street.model("a.inp"), street.model("b.inp", "LPS", "CMS")),
        "b.inp has its flows in m3/s",
        "FLOW_UNITS");
    assertRefused(
        street.settings(street.model("still.inp", "[REPORT]", "IGNORE_ROUTING YES\n[REPORT]")),
        "still.inp routes no flow");
    assertRefused(
        street.settings(street.model("broken.inp", "drain lane ditch", "drain lane dtich")),
        "SWMM rejects",
        "broken.inp",
        "dtich");
  }

  @Test
  void aModelWithTheSameNamesAndOtherValuesThroughoutIsRefused() throws IOException {
    street.result(
        "parameters.csv",
        "name,lower,upper\nimperviousness,0.5,1.5\nwidth,0.5,1.5\nn_conduit,0.5,1.5\n");
    street.result("summary.csv", "name,mode\nimperviousness,0.9\nwidth,1.1\nn_conduit,1.2\n");
    street.result("posterior.csv", "imperviousness,width,n_conduit\n0.9,1.1,1.2\n");
    Path other =
        Files.writeString(
            folder.resolve("other.inp"), street.text(0.7, 1.4).replace("0.013", "0.02"));
    assertRefused(
        street.settings(other), "other.inp is not the model", "9 of the 9", "another calibration");
  }

  @Test
  void settingsThatNameNothingAreRefused() throws IOException {
    ScenarioSettings settings = street.settings(street.model("a.inp"));
    assertRefused(settings.withDraws(6), "6 draws", "only 5");
    assertRefused(
        settings.withThresholds(List.of(Threshold.parse("outfall:top:volume=1"))),
        "no outfall \"top\" in a.inp");
    assertRefused(
        settings.withBands(List.of(Place.parse("link:trunc"))),
        "no link \"trunc\"",
        "nearest names are trunk");
    assertThatThrownBy(() -> Threshold.parse("link:flood_volume=1"))
        .hasMessageContaining("peak_flow, hours_full");
    assertThatThrownBy(() -> Threshold.parse("volume=1,5")).hasMessageContaining("is no threshold");
    assertThatThrownBy(() -> settings.withDraws(10_001)).hasMessageContaining("1 to 10000");
    assertThat(Threshold.parse(" Node:a:b=c:Peak_Depth = 1.5"))
        .isEqualTo(new Threshold("node", "a:b=c", "peak_depth", 1.5));
  }

  @Test
  void aFolderThatIsNoResultOrOfALaterFormatIsRefused() throws IOException {
    ScenarioSettings settings = street.settings(street.model("a.inp"));
    Files.delete(street.results().resolve("calibrated.inp"));
    assertRefused(settings, "no calibrated.inp");
    Files.delete(street.results().resolve("posterior.csv"));
    assertRefused(settings, "no posterior.csv");
    street.result("settings.csv", "name,value\nformat,99\n");
    assertRefused(settings, "settings.csv states format 99");
  }

  @Test
  void theCaveatsAppearOnlyWhereTheyHold() throws IOException {
    Path model = street.model("a.inp");
    street.calibratedOn(120);
    ScenarioResult sound = street.run(model);
    assertThat(sound.caveats().texts("topic")).containsExactly("scope", "draws", "meters");
    assertThat(said(sound, "draws").get(0)).contains("only 5 draws", "about 67%");
    assertThat(said(sound, "meters").get(0))
        .contains("2 of the 6 nodes (ditch and lane)", "Of these, lane may flood.");

    street.calibratedOn(30);
    street.result("verdict.csv", "check,status,finding\noverall,warn,The fit is poor.\n");
    ScenarioResult doubtful = street.run(model);
    assertThat(said(doubtful, "storm").get(0))
        .contains("15 mm in an hour and 23 mm in a day, against 5 mm");
    assertThat(doubtful.summary())
        .contains("Warning: The calibration's verdict failed", "The fit is poor.");
    assertThat(doubtful.report()).contains("did not pass its verdict");
  }

  @Test
  void objectsThatAParameterLosesOrGainsAreNamed() throws IOException {
    street.posterior(Street.DRAWS[0]);
    ScenarioResult result =
        street.run(street.model("a.inp", "north", "renamed", "4 50.0", "4 50", "3 40.0", "3 25"));
    assertThat(said(result, "parameters"))
        .satisfiesExactly(
            lost ->
                assertThat(lost)
                    .startsWith("Parameters imperviousness and width no longer find north."),
            gained ->
                assertThat(gained).startsWith("Parameter imperviousness newly takes in renamed,"));
    assertThat(said(result, "values").get(0)).contains("1 of the 4", "line 18 (south)");
    result.write(folder.resolve("out"));
    assertThat(folder.resolve("out/objects.csv"))
        .content()
        .contains("a.inp,width,\"no longer found\",north");
  }

  @Test
  void aZonesFactorFollowsTheWater() throws IOException {
    street.result(
        "parameters.csv",
        "name,lower,upper,where\nimperviousness,0.5,1.5,upstream:throttle\nwidth,0.5,1.5,\n");
    street.posterior(Street.DRAWS[0]);
    ScenarioResult result =
        street.run(
            street.model("a.inp", "drain lane ditch", "drain lane top", "lane 11", "lane 13"));
    assertThat(said(result, "parameters"))
        .singleElement()
        .asString()
        .contains("imperviousness newly takes in side");
  }

  @Test
  void failedRunsAreLeftOutAndSaidButNotAllOfThem() throws IOException {
    Path model = street.model("a.inp");
    ScenarioSettings settings = street.settings(model, street.model("b.inp", "0:20 60", "0:20 70"));
    Path program =
        PlainSwmm.install(
            folder,
            "grep -q '0:20 70' $1 && grep -q ' 4 65 ' $1 && { echo '  ERROR 999: unstable' > $2; exit; }");
    street.posterior(Street.DRAWS[0], Street.DRAWS[4]);
    ScenarioSettings own =
        settings.withRunner(usual -> settings.runner().apply(usual).withExecutable(program));
    ScenarioResult result = street.run(own);
    assertThat(result.runs().texts("status")).containsExactlyInAnyOrder("ok", "ok", "ok", "failed");
    assertThat(said(result, "runs").get(0)).contains("1 of 2 runs failed", "ERROR 999");
    Table change = Street.row(result.differences(), "outfall", "river", "volume");
    assertThat(change.numbers("lower")[0]).isPositive().isEqualTo(change.numbers("upper")[0]);

    street.posterior(Street.DRAWS[4]);
    assertThatThrownBy(() -> street.run(own))
        .isInstanceOf(ComputationException.class)
        .hasMessageContainingAll("1 of the first 1 draws failed", "b.inp", "ERROR 999");
  }

  /** The first release wrote this folder. Its posterior is cut to eight draws. */
  @Test
  void aFolderOfFormat1IsRead() throws Exception {
    Path model = Path.of(getClass().getResource("tiny.inp").toURI());
    Path old = model.resolveSibling("format-1");
    ScenarioResult result = Scenarios.run(old, street.settings(model), Monitor.silent());
    assertThat(result.runs().integers("draw")).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8);
    assertThat(result.caveats().texts("topic")).containsExactly("scope", "draws");
    Table fitted = Csv.read(old.resolve("bands.csv"));
    assertThat(Arrays.stream(result.bands().numbers("median")).max().orElseThrow())
        .isCloseTo(
            Arrays.stream(fitted.numbers("calibrated")).max().orElseThrow(), withinPercentage(3));
  }

  @Test
  void theGeoJsonHasTheModelsOwnCoordinatesAndNamesStayText() throws IOException {
    street =
        new Street(folder, text -> text.replace("lane", "</script>\\\"é").replace("ditch", "=1+1"));
    street.posterior(Street.DRAWS[4]);
    ScenarioResult result = street.run(street.settings(street.model("a.inp")).withCrs("epsg:4326"));
    result.write(folder.resolve("out"));
    List<String> lines = Files.readAllLines(folder.resolve("out/risk.geojson"));
    assertThat(lines).hasSize(2 + 6 + 4 + 3);
    assertThat(lines.get(0)).contains("urn:ogc:def:crs:EPSG::4326");
    assertThat(lines)
        .anyMatch(
            line ->
                line.contains(
                        "\"LineString\",\"coordinates\":[[8.5412345678,47.37],[8.5415,47.3708],[8.542,47.371]]")
                    && line.contains("\"object\":\"trunk\",\"metering\":\"above a meter\""))
        .anyMatch(line -> line.contains("\"geometry\":null") && line.contains("=1+1"))
        .anyMatch(
            line ->
                line.contains("u003c/script")
                    && line.contains("u005c")
                    && line.contains("\"flood_volume_probability\":1.0"));
    assertThat(folder.resolve("out/risk.csv")).content(StandardCharsets.UTF_8).contains(",'=1+1,");
    assertThat(result.report()).contains("&lt;/script&gt;\\&quot;é").doesNotContain("</script>\\");
  }
}
