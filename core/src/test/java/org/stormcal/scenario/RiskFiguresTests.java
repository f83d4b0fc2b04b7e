package org.stormcal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.run.PlainSwmm;
import org.stormcal.swmm.Quantity;
import org.stormcal.table.Table;

/** The figures of a scenario, against the reports of plain SWMM. */
class RiskFiguresTests {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "LPS,DYNWAVE,false",
    "CMS,DYNWAVE,true",
    "CFS,DYNWAVE,false",
    "MGD,DYNWAVE,true",
    "GPM,KINWAVE,false"
  })
  void everyFigureIsThatOfSwmmsReport(String units, String routing, boolean ownProgram)
      throws Exception {
    Street street =
        new Street(
            folder,
            text -> {
              String routed = text.replace(" UNITS", " " + units).replace("DYNWAVE", routing);
              return routing.equals("DYNWAVE")
                  ? routed
                  : routed.replaceAll("(?m)^overflow .*$", "");
            });
    street.posterior(Street.DRAWS[4]);
    ScenarioSettings settings = street.settings(street.model("a.inp"));
    Path program = ownProgram ? PlainSwmm.install(folder, "") : null;
    Table risk =
        street
            .run(
                settings.withRunner(
                    usual -> settings.runner().apply(usual).withExecutable(program)))
            .risk();
    PlainReport report = PlainReport.of(street.text(Street.DRAWS[4]), folder);
    assertThat(risk.rowCount()).isEqualTo(6 * 3 + (routing.equals("DYNWAVE") ? 4 : 3) * 2 + 3 * 3);
    for (int row = 0; row < risk.rowCount(); row++) {
      String quantity = risk.texts("quantity")[row];
      if (!quantity.equals("spills")) {
        double[] expected =
            report.figure(risk.texts("kind")[row], risk.texts("object")[row], quantity);
        // The report prints 0.01 hours for less, and for none.
        double rounding = expected[0] == 0.01 && quantity.startsWith("hours") ? 0.01 : expected[1];
        assertThat(risk.numbers("median")[row])
            .as("%s of %s", quantity, risk.texts("object")[row])
            .isCloseTo(expected[0], within(rounding + 2e-4 * expected[0] + 1e-9));
      }
    }
    assertThat(Street.cell(risk, "node", "top", "flood_volume", "median")).isGreaterThan(10);
    assertThat(Street.row(risk, "node", "top", "flood_volume").texts("unit"))
        .containsExactly(report.metric() ? "m3" : "ft3");
  }

  @Test
  void theBundledEngineGivesTheDigitsThatTheReportRoundsAway() throws Exception {
    Street street = new Street(folder, text -> text.replace(" UNITS", " CMS"));
    street.posterior(Street.DRAWS[4]);
    Table risk = street.run(street.model("a.inp")).risk();
    PlainReport report = PlainReport.of(street.text(Street.DRAWS[4]), folder);
    for (String figure :
        List.of(
            "node top flood_volume",
            "node a_chamber_with_a_very_long_name peak_depth",
            "node top hours_surcharged",
            "link trunk peak_flow",
            "link trunk hours_full",
            "outfall river volume",
            "outfall river peak_flow")) {
      String[] words = figure.split(" ", -1);
      assertThat(Street.cell(risk, words[0], words[1], words[2], "median"))
          .as(figure)
          .isNotEqualTo(report.figure(words[0], words[1], words[2])[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFloodThatTheReportRoundsToNothingIsStillAFlood(boolean ownProgram) throws Exception {
    Street street =
        new Street(
            folder,
            text ->
                text.replace("lane 1 ", "lane 0.001 ")
                    .replace("drain CIRCULAR 0.25", "drain CIRCULAR 0.01")
                    .replace("DYNWAVE", "KINWAVE")
                    .replaceAll("(?m)^overflow .*$", ""));
    street.posterior(Street.DRAWS[2]);
    assertThat(
            PlainReport.of(street.text(Street.DRAWS[2]), folder)
                .figure("node", "lane", "flood_volume"))
        .containsExactly(0, 0.5);
    ScenarioSettings settings = street.settings(street.model("a.inp"));
    Path program = ownProgram ? PlainSwmm.install(folder, "") : null;
    Table lane =
        Street.row(
            street
                .run(
                    settings.withRunner(
                        usual -> settings.runner().apply(usual).withExecutable(program)))
                .risk(),
            "node",
            "lane",
            "flood_volume");
    assertThat(lane.numbers("probability")).containsExactly(1);
    assertThat(lane.numbers("median")[0]).isBetween(0.01, 0.5);
  }

  @Test
  void rangesProbabilitiesAndDifferencesComeFromTheSameDraws() throws Exception {
    Street street = new Street(folder);
    double[][] spills = new double[2][Street.DRAWS.length];
    for (int draw = 0; draw < Street.DRAWS.length; draw++) {
      String text = street.text(Street.DRAWS[draw]);
      spills[0][draw] = PlainReport.of(text, folder).figure("outfall", "river", "volume")[0];
      spills[1][draw] =
          PlainReport.of(text.replace("throttle CIRCULAR 0.25", "throttle CIRCULAR 0.3"), folder)
              .figure("outfall", "river", "volume")[0];
    }
    double[] sorted = Arrays.stream(spills[1]).sorted().toArray();
    double[] cuts =
        IntStream.range(0, 5)
            .mapToDouble(i -> 100 * (1 - spills[1][i] / spills[0][i]))
            .sorted()
            .toArray();
    ScenarioSettings settings =
        street.settings(
            street.model("now.inp"),
            street.model("plan.inp", "throttle CIRCULAR 0.25", "throttle CIRCULAR 0.3"));
    ScenarioResult result =
        street.run(
            settings.withThresholds(
                Stream.of(
                        "outfall:RIVER:volume=" + (sorted[2] + 2),
                        "volume=1e9",
                        "node:peak_depth=1.1")
                    .map(Threshold::parse)
                    .toList()));

    assertThat(result.risk().names())
        .containsExactly(
            "model",
            "kind",
            "object",
            "quantity",
            "unit",
            "lower",
            "median",
            "upper",
            "probability");
    Table river = Street.row(result.risk(), "outfall", "river", "volume");
    assertThat(
            Stream.of("lower", "median", "upper")
                .mapToDouble(name -> river.numbers(name)[0])
                .toArray())
        .containsExactly(new double[] {sorted[0], sorted[2], sorted[4]}, within(0.6));
    assertThat(river.numbers("probability")).containsExactly(0.4);
    assertThat(Street.cell(result.risk(), "outfall", "System", "volume", "probability")).isZero();
    assertThat(Street.cell(result.risk(), "link", "trunk", "peak_flow", "probability")).isNaN();
    assertThat(Street.cell(result.risk(), "node", "top", "peak_depth", "upper")).isEqualTo(1.1);
    assertThat(Street.cell(result.risk(), "node", "top", "peak_depth", "probability")).isZero();

    Table change = Street.row(result.differences(), "outfall", "river", "volume");
    assertThat(
            Stream.of("upper", "median", "lower")
                .mapToDouble(name -> -change.numbers("percent_" + name)[0])
                .toArray())
        .containsExactly(new double[] {cuts[0], cuts[2], cuts[4]}, within(0.6));
    assertThat(change.texts("sentence")[0])
        .matches(
            "plan.inp cuts the volume through outfall river by \\d\\d% \\(\\d\\d to \\d\\d\\)\\.");
    assertThat(result.summary()).contains(change.texts("sentence")[0]);

    assertThat(result.executed()).isEqualTo(10);
    assertThat(street.run(settings.withDraws(3)).executed()).isZero();
  }

  @Test
  void spillsAreCountedAndAPeakBetweenReportStepsIsKept() throws Exception {
    Street street = new Street(folder);
    street.posterior(Street.DRAWS[2]);
    ScenarioResult result =
        street.run(
            street.model("two.inp"),
            street.model("near.inp", "8:10 50 8:20", "4:10 50 4:20"),
            street.model("coarse.inp", "REPORT_STEP 00:10", "REPORT_STEP 06:00"),
            street.model("high.inp", "TRANSVERSE 0.5", "TRANSVERSE 5"));
    Table risk = result.risk();
    Table river =
        risk.filter(
            row ->
                risk.column("kind").text(row).equals("outfall")
                    && risk.column("object").text(row).equals("river"));
    assertThat(river.rows(2, 5, 8, 11).numbers("median")).containsExactly(2, 1, 1, 0);
    assertThat(river.numbers("median")[7])
        .isCloseTo(river.numbers("median")[1], withinPercentage(2));
    Table bands = result.bands();
    assertThat(
            bands
                .filter(
                    row ->
                        bands.column("model").text(row).equals("coarse.inp")
                            && bands.column("series").text(row).endsWith("river"))
                .numbers("upper"))
        .containsOnly(0);
  }

  @Test
  void aLongRunTakesNoMoreRoomAndItsBandKeepsThePeak() throws Exception {
    Street street = new Street(folder);
    street.posterior(Street.DRAWS[2]);
    Path model = street.model("fine.inp", "REPORT_STEP 00:10:00", "REPORT_STEP 00:00:10");
    ScenarioResult result =
        street.run(street.settings(model).withBands(List.of(Place.parse("link:TRUNK"))));
    assertThat(result.bands().rowCount()).isEqualTo(2 * 1000);
    double[] medians = result.bands().numbers("median");
    assertThat(Arrays.stream(medians, 1000, 2000).max().orElseThrow())
        .isCloseTo(
            Street.cell(result.risk(), "link", "trunk", "peak_flow", "median"),
            withinPercentage(2));
    // Each stretch lasts 43.2 s, and its highest value overstates the volume.
    assertThat(
            Arrays.stream(medians, 0, 1000).sum() * 0.0432 / result.totals().numbers("median")[0])
        .isBetween(1.0, 1.5);
  }

  @Test
  void aModelWithoutLinksHasItsOutfallsFigures() throws Exception {
    Street street =
        new Street(
            folder,
            text ->
                text.replaceAll("(?s)\\[JUNCTIONS].*", "")
                    .replaceAll("gauge (top|lane|a_ch\\w+)", "gauge river")
                    .replace("0.1 0.2 25", "0 0.2 25"));
    street.posterior(Street.DRAWS[2]);
    // 23.3 mm fall on 0.9 times 3.8 ha of pavement.
    assertThat(
            Street.cell(
                street.run(street.model("a.inp")).risk(), "outfall", "river", "volume", "median"))
        .isCloseTo(798, withinPercentage(2));
  }

  @Test
  void theRangeOfAHundredDrawsHoldsAFurtherOne95TimesInAHundred() {
    Random random = new Random(1);
    double held =
        IntStream.range(0, 4000)
            .mapToObj(i -> CentralRange.of(random.doubles(100).toArray()))
            .mapToDouble(range -> range.upper() - range.lower())
            .average()
            .orElseThrow();
    assertThat(held).isCloseTo(0.95, within(0.002));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -44 | -38   | -31   | 1   | 0   | cuts the volume through outfall O by 38% (31 to 44).
      2   | 5.55  | 120   | 0   | 1   | raises the volume through outfall O by 5.6% (2 to 120).
      -100| -99.7 | -80   | 1   | 0   | cuts the volume through outfall O by 99.7% (80 to 100).
      -4  | -1    | 2     | 0.7 | 0.3 | changes the volume through outfall O by -1% (-4 to +2), so it may go either way.
      -9  | 0     | 0     | 0.2 | 0   | leaves the volume through outfall O unchanged in 80% of the draws, cuts it in 20% and raises it in 0%.
      0   | 0     | 0     | 0   | 0   | leaves the volume through outfall O unchanged.
      """)
  void aDifferenceIsPutIntoWords(
      double lower, double median, double upper, double less, double more, String words) {
    CentralRange range = new CentralRange(lower, median, upper);
    assertThat(new Sentence(Quantity.OUTFALL_VOLUME, "O", "m3").of(range, range, less, more))
        .isEqualTo(words);
  }
}
