package org.stormcal.swmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.Listener;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;

/** A line a, b, c, d, with meters below b and below d. */
class ZoneFactorsTests {
  @TempDir Path folder;
  private final Listener listener = new Listener();
  private final Sewer sewer =
      new Sewer()
          .manhole("a", 4)
          .manhole("b", 3)
          .manhole("c", 2)
          .manhole("d", 1)
          .with("OUTFALLS", "river 0 FREE")
          .pipe("ab", "a", "b")
          .pipe("bc", "b", "c")
          .pipe("cd", "c", "d")
          .pipe("out", "d", "river");

  private static Parameter whole(String property, String where) {
    return Parameter.of(property, 0.5, 1.5, "", where, "", "");
  }

  private static Parameter zoned(String property, String where) {
    return whole(property, where).perZone(0.25);
  }

  private List<SeriesRequest> meters(String... places) throws IOException {
    return Sewer.meters(Files.writeString(folder.resolve("model.inp"), sewer.text()), places);
  }

  private Parameters expand(List<SeriesRequest> meters, Parameter... entries) {
    return ZoneFactors.expand(new Parameters(List.of(entries)), meters, listener);
  }

  /** Says what each factor changes, after its way through a parameters table. */
  private String effects(Parameter... entries) throws IOException {
    return Parameters.fromTable(expand(meters("bc", "out"), entries).toTable()).list().stream()
        .map(one -> one.name() + Sewer.changed(sewer.model(), one))
        .collect(Collectors.joining(" "));
  }

  @Test
  void anEntryBecomesItsFactorsWhereItStood() throws IOException {
    Parameter entry = Parameter.of("wide", 10, 90, "width", "", "set", "uniform").perZone(0.25);

    assertThat(expand(meters("bc", "out"), entry, whole("slope", "")).list())
        .containsExactly(
            Parameter.of("wide.bc", 10, 90, "width", "upstream:bc", "set", "uniform")
                .withZoning(new Zoning("wide", "bc", 0.25)),
            Parameter.of("wide.out", 10, 90, "width", "upstream:out !upstream:bc", "set", "uniform")
                .withZoning(new Zoning("wide", "out", 0.25)),
            whole("slope", ""));
    assertThat(listener.warnings).isEmpty();
  }

  @Test
  void conduitsAndInflowsHaveZonesAndOneWithNothingToScaleHasNoFactor() throws IOException {
    sewer
        .with("DWF", "a FLOW 1", "c FLOW 0")
        .with("INFLOWS", "b FLOW series", "c FLOW series")
        .with("RDII", "d unit 5");

    assertThat(
            effects(
                zoned("n_conduit", ""),
                zoned("dry_weather_flow", ""),
                zoned("inflow_scale", ""),
                zoned("rdii_area", "")))
        .isEqualTo(
            "n_conduit.bc[ab, bc] n_conduit.out[cd, out] dry_weather_flow.bc[a] inflow_scale.bc[b] inflow_scale.out[c] rdii_area.out[d]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Sa, tag:old                     | width.bc[Sa] width.out[Sd]
      !Sa                             | width.bc[Sb] width.out[Sc, Sd]
      upstream:cd                     | width.bc[Sa, Sb] width.out[Sc]
      UPSTREAM: node: a               | width.bc[Sa]
      upstream:ab upstream:Sd         | width.bc[Sa] width.out[Sd]
      S? !upstream:ab !upstream:Sc    | width.bc[Sb] width.out[Sd]
      """)
  void whereNarrowsEachZone(String where, String expected) throws IOException {
    sewer.with("TAGS", "Subcatch Sd old");

    assertThat(effects(zoned("width", where))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b", "x,y", "node:a", "Straße", "24\"", "b", "*"})
  void anyNameOfAMetersLinkWorks(String name) throws IOException {
    sewer.manhole("top", 5).pipe(name.contains(" ") ? '"' + name + '"' : name, "top", "a");
    Path model = meters("out").get(0).model();

    Parameter factor =
        expand(
                List.of(new SeriesRequest("M", model, ObjectKind.LINK, name, "")),
                zoned("width", ""))
            .get(0);

    assertThat(Sewer.changed(sewer.model(), factor)).containsExactly("Stop");
  }

  @Test
  void twoStormsOfOneSewerShareTheirZones() throws IOException {
    Path june = Files.writeString(folder.resolve("june.inp"), sewer.text());
    List<SeriesRequest> meters = new ArrayList<>(meters("out"));
    meters.add(new SeriesRequest("again", june, ObjectKind.LINK, "out", "depth"));
    meters.add(new SeriesRequest("later", june, ObjectKind.LINK, "bc", ""));

    assertThat(expand(meters, zoned("width", "")).list())
        .extracting(Parameter::name, Parameter::where)
        .containsExactly(
            tuple("width.out", "upstream:out !upstream:bc"), tuple("width.later", "upstream:bc"));
  }

  @Test
  void whatDrainsPastNoMeterIsPointedOutUntilTheRemedyIsTaken() throws IOException {
    expand(meters("bc"), zoned("width", ""), zoned("n_conduit", ""));
    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("zone of width leave", "Sc, Sd.", "where is !upstream:bc.");

    listener.warnings.clear();
    expand(
        meters("bc"),
        zoned("width", ""),
        Parameter.of("rest", 0.5, 1.5, "width", "!upstream:bc", "", ""));
    assertThat(listener.warnings).isEmpty();
  }

  @Test
  void anEntryWithoutAnyFactorIsPointedOutAndRefusedIfAlone() throws IOException {
    List<SeriesRequest> meters = meters("bc");

    assertThat(expand(meters, zoned("n_conduit", "out"), whole("slope", "")).names())
        .containsExactly("slope");
    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("\"n_conduit\" gets no factor", "drains past no meter");
    assertThatThrownBy(() -> expand(meters, zoned("rdii_area", "")))
        .hasMessageContainingAll("gets no factor", "no row under [RDII]");
  }

  @Test
  void oneFactorsWarningSpeaksForItsGroup() throws IOException {
    Variation.bind(
        List.of(sewer.model()),
        expand(meters("ab", "bc", "out"), Parameter.scaling("imperviousness", 0.5, 3).perZone(0.5)),
        listener);

    assertThat(listener.warnings)
        .singleElement()
        .asString()
        .contains("\"imperviousness.ab\" is clamped", "2 more of the factors");
  }

  @Test
  void mistakesAreRefusedWithARemedy() throws IOException {
    List<SeriesRequest> meters = meters("bc");

    assertThatThrownBy(() -> expand(meters, zoned("rdii_r", "")))
        .hasMessageContainingAll("\"rdii_r\"", "[HYDROGRAPHS]", "rdii_area");
    assertThatThrownBy(() -> Sewer.changed(sewer.model(), whole("rain", "upstream:bc")))
        .hasMessageContainingAll("[RAINGAGES]", "by name");
    assertThatThrownBy(() -> expand(meters, zoned("width", "!upstream:outt")))
        .hasMessageContainingAll("\"width\": \"!upstream:outt\" matches nothing", "names are out");
    assertThatThrownBy(() -> expand(meters("bcd"), zoned("width", "")))
        .hasMessageContaining("no link \"bcd\"");
  }

  @Test
  void tooManyFactorsAreRefusedAndNeverProposed() throws IOException {
    IntStream.range(0, 67).forEach(i -> sewer.manhole("n" + i, 9).pipe("p" + i, "n" + i, "d"));
    List<SeriesRequest> meters =
        meters(IntStream.range(0, 67).mapToObj(i -> "p" + i).toArray(String[]::new));
    List<Parameter> usual =
        Stream.of("imperviousness", "width", "slope", "n_conduit")
            .map(name -> whole(name, ""))
            .toList();

    assertThatThrownBy(
            () -> expand(meters, zoned("width", ""), zoned("slope", ""), zoned("area", "")))
        .hasMessageContainingAll("201 parameters", "67 of slope", "Remove per_zone");
    assertThat(ZoneProposal.of(usual, meters))
        .extracting(Parameter::name, Parameter::isPerZone)
        .containsExactly(
            tuple("imperviousness", true), tuple("width", true), tuple("n_conduit", false));
  }
}
