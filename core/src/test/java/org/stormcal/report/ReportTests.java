package org.stormcal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

class ReportTests {
  private static final ReportData DATA = new SyntheticResult(3, 1, 150, "").data();

  @Test
  void writesTheSameBytesInEveryLocale(@TempDir Path folder) {
    String expected = Report.html(DATA);
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      Report.write(DATA, folder.resolve("report.html"));
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(folder.resolve("report.html"))
        .hasBinaryContent(expected.getBytes(StandardCharsets.UTF_8));
  }

  @Test
  void absentAndEmptyTablesDropTheirSections() {
    Table empty = DATA.bands().rows();
    ReportData least =
        new ReportData(
            "",
            DATA.parameters(),
            DATA.draws(),
            DATA.diagnostics(),
            DATA.likelihood(),
            null,
            empty,
            null,
            null,
            null,
            null,
            null,
            null);
    assertThat(sections(Report.html(least))).containsExactly("parameters", "pairs", "traces");
  }

  @Test
  void eachViewHoldsItsOwnSections() {
    assertThat(sections(Charts.check(DATA.verdict()))).containsExactly("verdict");
    assertThat(sections(Charts.bands(DATA.bands(), DATA.scores())))
        .containsExactly("fit", "residuals");
    assertThat(
            sections(
                Charts.posterior(
                    DATA.draws(), DATA.diagnostics(), DATA.likelihood(), DATA.parameters())))
        .containsExactly("parameters", "pairs", "traces");
    assertThat(sections(Charts.convergence(DATA.convergence()))).containsExactly("cross-match");
    assertThat(sections(Charts.emulator(DATA.emulatorStatistics(), DATA.leaveOneOut())))
        .containsExactly("emulator");
    assertThat(sections(Charts.sensitivity(DATA.sensitivity()))).containsExactly("sensitivity");
    assertThat(Charts.convergence(DATA.convergence().rows())).contains("nothing to show");
  }

  @Test
  void theVerdictLeadsWithItsFindingAndGivesEachWarningsAdvice() {
    assertThat(words(Charts.check(DATA.verdict())))
        .startsWith("Verdict Warning One check warns. See below.")
        .contains("Chains pass Converged. 1.004 1.01")
        .contains("Bounds warn At a bound. Widen the bounds. 0.31 0.1")
        .endsWith("Is the computation sound? Pareto k 0.42");
  }

  @Test
  void scoresStandWithTheirOwnEvent() {
    assertThat(words(Charts.bands(DATA.bands(), DATA.scores())))
        .contains(
            "Calibration · meter0 Nash-Sutcliffe 0.987 before 0.850 Peak error −1.3% before +20.0%")
        .contains("Validation · meter0 Nash-Sutcliffe 0.912");
  }

  @Test
  void ofManyParametersTheMostCorrelatedAndTheLeastConvergedAreShown() {
    ReportData many = new SyntheticResult(40, 1, 20, "").data();
    assertThat(
            Charts.posterior(
                many.draws(), many.diagnostics(), many.likelihood(), many.parameters()))
        .contains("factor_39 against factor_38", "The trace of factor_39")
        .doesNotContain("The trace of factor_0");
  }

  @Test
  void thePriorsCurveIsItsDensity() {
    // The default prior on 0.5 to 1.5 is beta(3, 3), whose peak is 30/16.
    String html =
        Charts.posterior(DATA.draws(), DATA.diagnostics(), DATA.likelihood(), DATA.parameters());
    String curve = matches(html, "\"prior\":\\[([^]]+)").get(0);
    assertThat(Arrays.stream(curve.split(",")).mapToDouble(Double::parseDouble).max().orElseThrow())
        .isCloseTo(30 / 16.0, within(0.002));
  }

  @Test
  void thinningKeepsASpikeOfOneStepAmongGaps() {
    double[] flow = new Random(1).doubles(100_000).map(x -> x < 0.5 ? Double.NaN : x).toArray();
    flow[54_321] = 9;
    flow[777] = -9;
    assertThat(Thinning.keepingExtremes(flow.length, List.of(flow)))
        .contains(0, 777, 54_321, 99_999)
        .hasSizeLessThan(1_003)
        .isSorted();
  }

  @Test
  void thinnedResidualsKeepTheirSpread() {
    ReportData lengthy = new SyntheticResult(1, 1, 20_000, "").data();
    String drawn =
        matches(Charts.bands(lengthy.bands(), lengthy.scores()), "\"innovation\":\\[([^]]+)")
            .get(0);
    assertThat(
            Arrays.stream(drawn.split(","))
                .mapToDouble(Double::parseDouble)
                .map(z -> z * z)
                .average()
                .orElseThrow())
        .isCloseTo(1, within(3 * Math.sqrt(2.0 / 1500)));
  }

  @Test
  void autocorrelationFollowsItsDefinition() {
    assertThat(ResidualSection.autocorrelation(new double[] {1, 2, 3, 4, 5}))
        .containsExactly(new double[] {0.4, -0.1}, within(1e-15));
  }

  @Test
  void numbersAreRoundedForReading() {
    assertThat(List.of(12345.6, 0.012345, -2.5e-7, 0.0, 1200.0, Double.NaN))
        .map(value -> Digits.significant(value, 3))
        .containsExactly("12346", "0.0123", "−2.5e−7", "0", "1200", "–");
    assertThat(Digits.toPrecisionOf(0.78912, 0.034)).isEqualTo("0.789");
  }

  @Test
  void aPosteriorOfOtherParametersIsRefusedByName() {
    Table others = new SyntheticResult(4, 1, 20, "").data().parameters();
    assertThatThrownBy(
            () -> Charts.posterior(DATA.draws(), DATA.diagnostics(), DATA.likelihood(), others))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the posterior table: there is no column \"factor_3\"");
  }

  static List<String> sections(String html) {
    return matches(html, "<section id=\"([^\"]+)");
  }

  static List<String> matches(String html, String pattern) {
    return Pattern.compile(pattern).matcher(html).results().map(found -> found.group(1)).toList();
  }

  static String words(String html) {
    String main = html.substring(html.indexOf("<main>"), html.indexOf("</main>"));
    return main.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ").strip();
  }

  @Test
  void theErrorPriorsAreDensitiesOfTheDeviations() {
    var densities = ErrorPriors.densities(DATA.likelihood());
    // With σB² exponential of mean 1, σB follows Rayleigh's law and peaks at √(2/e).
    assertThat(densities.get("sigma_b").applyAsDouble(Math.sqrt(0.5)))
        .isCloseTo(Math.sqrt(2 / Math.E), within(1e-12));
    assertThat(
            IntStream.range(0, 5000)
                .mapToDouble(i -> 1e-4 * densities.get("sigma_e").applyAsDouble(1e-4 * i))
                .sum())
        .isCloseTo(1, within(1e-6));
    assertThat(Report.html(DATA)).doesNotContain("\"prior\":[]");
  }
}
