package org.stormcal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.scenario.Street;
import org.stormcal.table.Table;

class BrowserTests {
  private static final String MARKUP =
      "</script><!--<u>\"'&amp;{a|b}{c}\\<img src=x onerror=f()>Süd雨";

  @TempDir Path folder;

  @Test
  void drawsEveryChartOfflineWithUnitsOnItsAxes() throws Exception {
    Chromium page = opened(Report.html(new SyntheticResult(3, 1, 150, "").data()));
    assertThat(page.all("h2"))
        .containsExactly(
            "Verdict",
            "Storms",
            "Fit",
            "Checks",
            "Parameters",
            "Pairs",
            "Traces",
            "Cross-match",
            "Emulator",
            "Residuals",
            "Sensitivity",
            "Settings");
    assertThat(page.all("drawn"))
        .contains(
            "hydrograph",
            "storm",
            "stormPoints",
            "marginal",
            "pair",
            "trace",
            "crossMatch",
            "peaks",
            "peakErrors",
            "runErrors",
            "residuals",
            "autocorrelation",
            "quantiles",
            "sobol");
    assertThat(page.all("label"))
        .contains(
            "meter0 (L/s)", "Rain (mm/h)", "Time (2024-06-11)", "14:00", "Simulated peak (L/s)");
    assertThat(page.all("clicked"))
        .singleElement()
        .asString()
        .matches("Storm 1, 2024-06-11 (.....), validation from 2024-06-11T\\1.*");
    assertThat(page.all("tooltip")).anyMatch(tip -> tip.matches("2024-06-11 15:.*Observed: \\d.*"));
  }

  @Test
  void namesFromUsersFilesStayText() throws Exception {
    Chromium page = opened(Report.html(new SyntheticResult(2, 2, 60, MARKUP).data()));
    assertThat(page.all("h1")).containsExactly("Catchment" + MARKUP);
    assertThat(page.all("figcaption")).contains("factor_1" + MARKUP);
    assertThat(page.all("label")).contains("meter1" + MARKUP + " (L/s" + MARKUP + ")");
    assertThat(page.all("tooltip")).anyMatch(tip -> tip.startsWith("factor_0" + MARKUP));
  }

  @Test
  void showsFortyParametersAndALongSeries() throws Exception {
    String html = Report.html(new SyntheticResult(40, 1, 100_000, "").data());
    assertThat(html.length()).isLessThan(3_000_000);
    Chromium page = opened(html);
    assertThat(page.all("drawn")).filteredOn("marginal"::equals).hasSize(41);
    assertThat(page.all("drawn")).filteredOn("pair"::equals).hasSize(28);
    assertThat(page.all("label")).contains("factor_0", "factor_17", "factor_39");
  }

  @Test
  void aSurveyDrawsOneMeterAtATimeWhichTheMapTheListsAndTheStormsChoose() throws Exception {
    String html = Report.html(new SyntheticSurvey(40, 16, "").data());
    assertThat(html.length()).isLessThan(9_000_000);
    Chromium page = opened(html);
    assertThat(Integer.parseInt(page.all("early").get(0))).isBetween(40, 70);
    assertThat(page.all("first")).containsExactly("meter2");
    assertThat(page.all("marked")).containsExactly("meter0");
    assertThat(page.all("listed")).hasSize(7).allMatch(heading -> heading.endsWith("meter1"));
    assertThat(page.all("cell")).containsExactly("meter39: Storm 1, 2024-07-12 00:00, validation");
    assertThat(page.all("zone"))
        .hasSize(40)
        .filteredOn(zone -> zone.endsWith("rgb(90, 174, 97)"))
        .containsExactly("Zone meter39 rgb(90, 174, 97)");
    assertThat(page.all("zoomed")).containsExactly("2.0 1.0");
    assertThat(page.all("drawn")).filteredOn("marginal"::equals).hasSize(40);
  }

  @Test
  void aSurveysNamesStayText() throws Exception {
    Chromium page = opened(Report.html(new SyntheticSurvey(8, 2, MARKUP).data()));
    assertThat(page.all("marked")).containsExactly("meter0" + MARKUP);
    assertThat(page.all("zone")).anyMatch(zone -> zone.startsWith("Zone meter3" + MARKUP));
  }

  @Test
  void aNodesViewOfASurveyAlsoShowsOneMeter() throws Exception {
    Chromium page = opened(Charts.bands(new SyntheticSurvey(4, 1, "").data().bands(), Table.of()));
    assertThat(page.all("listed")).hasSize(4).allMatch(heading -> heading.endsWith("meter1"));
  }

  @Test
  void theProbeNoticesErrorsAndRequests() throws Exception {
    ReportData data = new SyntheticResult(1, 1, 20, "").data();
    String broken =
        Charts.sensitivity(data.sensitivity())
            .replace("</main>", "<img src=\"absent.png\"><script>absent()</script></main>");
    assertThat(Chromium.open(broken, folder).all("fault"))
        .anyMatch(fault -> fault.contains("absent is not defined"))
        .anyMatch(fault -> fault.startsWith("blocked"))
        .contains("a name became an element");
  }

  @Test
  void drawsAScenariosBandsAndKeepsItsNamesText() throws Exception {
    Street street = new Street(folder.resolve("street"), text -> text.replace("river", "<b>river"));
    Chromium page =
        opened(
            street
                .run(street.settings(street.model("<i>.inp"), street.model("b.inp")).withDraws(2))
                .report());
    assertThat(page.all("h1")).containsExactly("<i>.inp, b.inp");
    assertThat(page.all("h2")).contains("Map", "Worst places", "Differences", "Bands");
    assertThat(page.all("drawn")).hasSize(5).containsOnly("scenarioBands");
    assertThat(page.all("label")).contains("L/s", "Time (from 2024-06-01)");
  }

  private Chromium opened(String html) throws Exception {
    Chromium page = Chromium.open(html, folder);
    assertThat(page.all("fault")).isEmpty();
    assertThat(page.all("blank")).isEmpty();
    return page;
  }
}
