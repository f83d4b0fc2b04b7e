package org.stormcal.swmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.swmm.Zones.Zone;

/** Networks whose zones were worked out by hand. */
class ZonesTests {
  /** The manholes a to d, each a metre above the next, and an outfall. */
  private static Sewer manholes() {
    return new Sewer()
        .manhole("a", 4)
        .manhole("b", 3)
        .manhole("c", 2)
        .manhole("d", 1)
        .with("OUTFALLS", "river 0 FREE");
  }

  private static Sewer line() {
    return manholes()
        .pipe("ab", "a", "b")
        .pipe("bc", "b", "c")
        .pipe("cd", "c", "d")
        .pipe("out", "d", "river");
  }

  /** Returns the zone of each of the subcatchments a to d. */
  private static String owners(Zones zones) {
    return Stream.of("Sa", "Sb", "Sc", "Sd")
        .map(name -> zones.zoneOf(ObjectKind.SUBCATCHMENT, name).orElse("-"))
        .collect(Collectors.joining(" "));
  }

  @Test
  void anObjectBelongsToTheFirstMeterBelowIt() {
    Zones zones = line().zones("cd", "ab");

    assertThat(zones.zones())
        .containsExactly(
            new Zone("cd", List.of("cd"), "", List.of(), "upstream:cd !upstream:ab", 2, 2, 2),
            new Zone("ab", List.of("ab"), "cd", List.of(), "upstream:ab", 1, 1, 1));
    assertThat(zones.unmetered())
        .isEqualTo(new Zone("", List.of(), "", List.of(), "!upstream:cd", 1, 1, 1));
    assertThat(zones.zoneOf(ObjectKind.LINK, "AB")).contains("ab");
    assertThat(zones.zoneOf(ObjectKind.NODE, "b")).contains("cd");
    assertThat(zones.zoneOf(ObjectKind.NODE, "absent")).isEmpty();
  }

  @Test
  void metersAtOnePlaceShareTheFirstOnesZoneAndThoseOfAnotherSewerHaveNone() {
    assertThat(line().zones("node b depth", "elsewhere", "bc").zones())
        .extracting(Zone::name, Zone::series, Zone::where)
        .containsExactly(tuple("b", List.of("b", "bc"), "upstream:node:b"));
  }

  @Test
  void anOverflowIsNoMainWayAndItsMeterSeesTheChamber() {
    Sewer sewer =
        line().with("OUTFALLS", "brook 0 FREE").with("WEIRS", "spill b brook SIDEFLOW 0.5 1.8");

    assertThat(owners(sewer.zones("out"))).isEqualTo("out out out out");
    assertThat(owners(sewer.zones("spill"))).isEqualTo("spill spill - -");
    assertThat(sewer.zones("bc", "spill", "out").zones().get(0))
        .extracting(Zone::series, Zone::diverted, Zone::downstream)
        .containsExactly(List.of("bc", "spill"), List.of("spill"), "out");
  }

  @ParameterizedTest
  @CsvSource({"0.3, 2, bc bc - -", "0, 0.5, bc bc - -", "0, 1, bc bc - -", "0, 2, - bc - -"})
  void aLoopIsCutAtItsHigherOrElseItsSmallerPipe(double offset, double diameter, String expected) {
    assertThat(owners(line().pipe("loop", "a", "c", offset, diameter).zones("bc")))
        .isEqualTo(expected);
  }

  @Test
  void offsetsMayBeElevations() {
    Sewer sewer =
        manholes()
            .with("CONDUITS", "ab a b 100 0.013 * *", "ac a c 100 0.013 3 2")
            .with("XSECTIONS", "ab CIRCULAR 1", "ac CIRCULAR 2")
            .pipe("bc", "b", "c")
            .pipe("cd", "c", "river");

    assertThat(owners(sewer.zones("bc"))).isEqualTo("bc bc - -");
    assertThat(owners(sewer.with("OPTIONS", "LINK_OFFSETS ELEVATION").zones("bc")))
        .isEqualTo("- bc - -");
  }

  @Test
  void aDividersDivertedLinkComesLast() {
    Sewer sewer =
        line()
            .with("DIVIDERS", "split 5 big CUTOFF 1")
            .with("SUBCATCHMENTS", "top gauge split 1 50 100 1 0")
            .pipe("big", "split", "d", 0, 3)
            .pipe("small", "split", "a", 0.2, 0.3);

    assertThat(sewer.zones("ab", "out").zoneOf(ObjectKind.SUBCATCHMENT, "top")).contains("ab");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cb", "link cb reverse_flow", "link cb depth"})
  void pipesDrawnBackwardsStillLeadDownPastAnOverflow(String meter) {
    Sewer sewer =
        manholes()
            .pipe("ab", "a", "b")
            .pipe("cb", "c", "b")
            .pipe("dc", "d", "c")
            .pipe("out", "d", "river")
            .pipe("spill", "a", "river", 1, 1);

    assertThat(owners(sewer.zones(meter, "out"))).isEqualTo("cb cb out out");
    assertThat(Zones.isDrawnBackwards(sewer.model(), "cb")).isTrue();
    assertThat(Zones.isDrawnBackwards(sewer.model(), "ab")).isFalse();
  }

  @Test
  void reverseFlowSaysWhichEndOfASideWayIsUpstream() {
    Sewer sewer = line().pipe("back", "d", "b", 3, 1);

    assertThat(sewer.zones("link back reverse_flow").zones())
        .extracting(Zone::where, Zone::subcatchments)
        .containsExactly(tuple("upstream:node:b", 2));
  }

  @Test
  void aPumpAndItsRisingMainLeadUphillPastTheWellsOverflow() {
    Sewer sewer =
        manholes()
            .with("PUMPS", "pump d c curve")
            .pipe("spill", "d", "river", 0.5, 1)
            .pipe("cb", "c", "b")
            .pipe("ba", "b", "a")
            .pipe("out", "a", "river");

    assertThat(owners(sewer.zones("out", "cb"))).isEqualTo("out out cb cb");
  }

  @Test
  void aTankThatIsPumpedBackDrainsThroughItsChamber() {
    Sewer sewer =
        manholes()
            .pipe("ab", "a", "b")
            .pipe("fill", "b", "c")
            .with("PUMPS", "empty c b curve")
            .pipe("bd", "b", "d", 0.1, 1)
            .pipe("out", "d", "river");

    assertThat(owners(sewer.zones("bd", "out"))).isEqualTo("bd bd bd out");
  }

  @Test
  void aPondWithoutAnOutletIsAnEnd() {
    Sewer sewer =
        manholes()
            .with("STORAGE", "pond 0 3 0")
            .pipe("ab", "a", "b")
            .pipe("in", "b", "pond")
            .pipe("spill", "b", "river", 1, 1);

    assertThat(owners(sewer.zones("in", "node river"))).isEqualTo("in in - -");
  }

  @Test
  void waterIsFollowedOverSubcatchmentsOutfallsAndInlets() {
    Zones zones =
        line()
            .with(
                "SUBCATCHMENTS",
                "roof gauge lawn 1",
                "lawn gauge b 2",
                "yard gauge drain 4",
                "road gauge kerb 8",
                "self gauge self 16")
            .with("OUTFALLS", "drain 9 FIXED 9 NO roof", "ditch 0 FREE")
            .with("JUNCTIONS", "kerb 9")
            .pipe("street", "kerb", "ditch")
            .with("INLET_USAGE", "street grate a")
            .zones("bc", "subcatchment roof");

    assertThat(zones.zones())
        .extracting(Zone::name, Zone::downstream, Zone::area)
        .containsExactly(tuple("bc", "", 1.0 + 1 + 2 + 8), tuple("roof", "bc", 1.0 + 4));
    assertThat(zones.unmetered().area()).isEqualTo(1 + 1 + 16);
  }

  @Test
  void aVeryLongLineNeedsNoDeepStack() {
    Sewer sewer = new Sewer().with("OUTFALLS", "n0 0 FREE");
    for (int i = 1; i <= 30_000; i++) {
      sewer.manhole("n" + i, i).pipe("p" + i, "n" + i, "n" + (i - 1));
    }

    assertThat(sewer.zones("p1", "p20001").zones())
        .extracting(Zone::conduits)
        .containsExactly(20_000, 10_000);
  }
}
