package org.stormcal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

class SurveyReportTests {
  private static final ReportData DATA = new SyntheticSurvey(6, 3, "").data();
  private static final Table SHAPES = DATA.survey().shapes();
  private static final String HTML = Report.html(DATA);

  @Test
  void aSurveyLeadsWithItsMapMetersStormsAndFactors() {
    assertThat(ReportTests.sections(HTML))
        .startsWith("verdict", "map", "meters", "meters-by-storms", "factors", "storms");
    assertThat(ReportTests.sections(Report.html(new SyntheticSurvey(2, 3, "").data())))
        .startsWith("verdict", "storms");
    assertThat(ReportTests.sections(Report.html(DATA.withSurvey(Survey.unknown()))))
        .startsWith("verdict", "meters", "meters-by-storms", "factors");
  }

  @Test
  void validationSeriesOfOtherNamesDoNotMakeASurvey() {
    Table two = new SyntheticSurvey(2, 1, "").data().bands();
    String[] series = two.texts("series").clone();
    Arrays.setAll(series, row -> series[row] + two.texts("event")[row]);
    assertThat(Charts.bands(two.with(Column.ofText("series", series)), Table.of()))
        .doesNotContain("<select");
    assertThat(Charts.bands(DATA.bands(), Table.of())).contains("<select");
  }

  @Test
  void theMeterThatReadsDoubleIsMarkedEverywhere() {
    assertThat(ReportTests.matches(HTML, "<title>(meter\\d)[^<]*</title><g><circle class=\"ring\""))
        .containsExactly("meter2");
    assertThat(words("meters"))
        .containsPattern(
            "meter2 meter1 poor [^m]* 0 of 3 poor [^m]* 0 of 2 \\d+% more water meter3 meter2 good");
    assertThat(words("meters-by-storms"))
        .contains("Calibration 3 2024-06-14 Validation 1 2024-07-12")
        .containsPattern("meter2( peak −\\d\\d% volume −\\d\\d% ✗ \\S+){5} meter3");
  }

  @Test
  void factorsStandByZoneAndGroupAndAreBoldIfTheyMoved() {
    assertThat(words("factors"))
        .contains("Zone imperviousness width n_impervious storage_impervious n_conduit meter0")
        .endsWith("1.40 (1.30 to 1.50)");
    assertThat(ReportTests.matches(section(HTML, "factors"), "<b>([^<]+)"))
        .contains("1.40")
        .allMatch(mean -> Math.abs(Double.parseDouble(mean) - 1) > 0.094);
  }

  @Test
  void aCheckOfEveryMeterIsOneRowWithTheRestFolded() {
    assertThat(ReportTests.matches(section(HTML, "checks"), "<th>(Fit)</th>")).hasSize(1);
    assertThat(words("checks")).contains("The model fits meter0. 5 more The model fits meter1.");
  }

  @Test
  void anOffsetOrAnotherUnitLeavesTheMapAsItIs() {
    Table moved =
        with("x", row -> (SHAPES.numbers("x")[row] - 12_130_000) / 1024)
            .with(with("y", row -> (SHAPES.numbers("y")[row] - 3_480_000) / 1024).column("y"));
    assertThat(map(moved)).contains("class=\"links\"").isEqualTo(section(HTML, "map"));
  }

  @Test
  void northIsUpAndBothAxesHaveOneScale() {
    MapFrame frame = new MapFrame(new double[] {0, 10, 0}, new double[] {0, 0, 10});
    MapFrame.Point corner = frame.place(0, 0);
    assertThat(frame.place(10, 0).x() - corner.x())
        .isEqualTo(corner.y() - frame.place(0, 10).y())
        .isGreaterThan(frame.height() / 2);
  }

  @Test
  void aNodeAtAPlaceholderIsLeftOutAndCounted() {
    assertThat(map(with("x", row -> row == 0 ? -9999 : SHAPES.numbers("x")[row])))
        .contains("1 of the 54 nodes are not drawn")
        .contains(ReportTests.matches(HTML, "class=\"areas\" d=\"([^\"]+)"));
  }

  @Test
  void aMeterWithoutCoordinatesIsNamedBelowTheMap() {
    assertThat(
            map(
                with(
                    "x",
                    row ->
                        SHAPES.texts("zone")[row].equals("meter5")
                            ? Double.NaN
                            : SHAPES.numbers("x")[row])))
        .contains("9 of the 54 nodes are not drawn", "Meters without a place on the map: meter5.")
        .doesNotContain("NaN");
  }

  @Test
  void withoutCoordinatesOrWithAllAtOnePointThereIsNoMap() {
    for (Table shapes :
        List.of(
            with("x", row -> Double.NaN),
            with("x", row -> 0).with(with("y", row -> 0).column("y")))) {
      assertThat(map(shapes)).contains("no coordinates to draw").doesNotContain("<svg");
    }
  }

  @Test
  void tenThousandLinksAreAFewPaths() {
    String map = map(new SyntheticSurvey(6, 41, "").data().survey().shapes());
    assertThat(map.length()).isLessThan(800_000);
    assertThat(ReportTests.matches(map, "(<path)")).hasSize(6 * 5);
  }

  private static Table with(String column, IntToDoubleFunction cell) {
    return SHAPES.with(
        Column.ofNumbers(
            column, IntStream.range(0, SHAPES.rowCount()).mapToDouble(cell).toArray()));
  }

  private static String map(Table shapes) {
    return section(
        Report.html(
            DATA.withSurvey(new Survey(DATA.survey().meters(), DATA.survey().balance(), shapes))),
        "map");
  }

  private static String section(String html, String id) {
    int start = html.indexOf("<section id=\"" + id + "\"");
    return html.substring(start, html.indexOf("</section>", start));
  }

  private static String words(String id) {
    return ReportTests.words("<main>" + section(HTML, id) + "</main>");
  }
}
