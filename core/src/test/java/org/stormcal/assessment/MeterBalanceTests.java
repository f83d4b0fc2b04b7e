package org.stormcal.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stormcal.errormodel.Finding;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

class MeterBalanceTests {
  private static final int SURVEYS = 400;

  @Test
  void namesTheMeterAndNotItsNeighbours() {
    SyntheticBalance survey = SyntheticBalance.chain(8);
    survey.gain[3] = 1.3;
    List<Finding> findings =
        MeterBalance.findings(MeterBalance.of(survey.events(), survey.meters()));
    assertThat(findings).hasSize(1).allMatch(Finding::warns);
    assertThat(findings.get(0).value())
        .isCloseTo(0.3, within(0.03))
        .isGreaterThan(findings.get(0).limit());
    assertThat(findings.get(0).finding())
        .matches("M3 measures \\d\\d% more water than the meters upstream and downstream imply.");
  }

  @Test
  void findsTwoFaultsInOneSurvey() {
    SyntheticBalance survey = SyntheticBalance.chain(12);
    survey.gain[2] = 0.7;
    survey.gain[6] = 1.35;
    assertThat(survey.flagged()).map(MeterBalance::meter).containsExactlyInAnyOrder("M2", "M6");
  }

  @Test
  void anErrorThatAllShareOrThatTravelsDownstreamIsNoMetersFault() {
    SyntheticBalance survey = SyntheticBalance.chain(8);
    Arrays.fill(survey.zoneError, 1.8);
    survey.zoneError[5] *= 1.7;
    assertThat(MeterBalance.findings(MeterBalance.of(survey.events(), survey.meters())))
        .singleElement()
        .matches(row -> !row.warns() && row.finding().startsWith("None of 8"));
  }

  @Test
  void aMeterThatSawOnlyTheStormWithWrongRainIsSound() {
    SyntheticBalance survey = SyntheticBalance.chain(6);
    Table all = survey.events();
    int[] storms = all.integers("storm");
    double[] measured = all.numbers("observed_volume_m3").clone();
    Arrays.setAll(measured, row -> measured[row] * (storms[row] == 1 ? 2 : 1));
    Table gappy =
        all.with(Column.ofNumbers("observed_volume_m3", measured))
            .filter(row -> storms[row] == 1 || !all.texts("series")[row].equals("M2"));
    assertThat(MeterBalance.of(gappy, survey.meters()))
        .hasSize(6)
        .noneMatch(MeterBalance::disagrees);
  }

  @Test
  void atEitherEndTheZoneMayBeWrongInstead() {
    SyntheticBalance survey = SyntheticBalance.chain(10);
    survey.gain[0] = 0.6;
    survey.gain[9] = 2;
    assertThat(survey.flagged())
        .map(MeterBalance::finding)
        .hasSize(2)
        .anyMatch(text -> text.matches("M0 .* less .* No flow meter lies downstream.*"))
        .anyMatch(text -> text.matches("M9 .* more .* No flow meter lies upstream.*"));
  }

  @Test
  void twoMetersThatOnlySeeEachOtherShareTheBlame() {
    SyntheticBalance survey = SyntheticBalance.chain(4);
    survey.downstream[2] = -1;
    Table events = survey.events();
    // Nearly all the water at M0 has passed M1.
    double[] model = {101, 100, 200, 100};
    double[] measured = {125, 80, 200, 100};
    Table first =
        events
            .rows(0, 1, 2, 3)
            .with(Column.ofNumbers("volume_m3", model))
            .with(Column.ofNumbers("observed_volume_m3", measured));
    assertThat(SyntheticBalance.flagged(first, survey.meters()))
        .singleElement()
        .extracting(MeterBalance::finding)
        .asString()
        .matches("(M0 .* at M1|M1 .* at M0) would look much the same.");
  }

  @Test
  void waterIsFollowedPastALevelMeterAndUnconnectedMetersAreNotJudged() {
    SyntheticBalance survey = SyntheticBalance.chain(7);
    survey.downstream[6] = -1;
    survey.gain[6] = 3;
    survey.gain[2] = 0.6;
    Meters meters =
        new Meters(
            survey
                .meters()
                .table()
                .with(Column.ofText("outflow", "yes", "no", "yes", "no", "yes", "yes", "yes")));
    Table events = survey.events();
    assertThat(MeterBalance.of(events, meters))
        .map(MeterBalance::meter)
        .containsExactlyInAnyOrder("M0", "M2", "M4", "M5");
    assertThat(SyntheticBalance.flagged(events, meters))
        .singleElement()
        .matches(one -> one.finding().matches("M2 .* upstream and downstream.*"));
  }

  @Test
  void twoMetersAreNotJudged() {
    SyntheticBalance survey = SyntheticBalance.chain(2);
    survey.gain[0] = 2;
    assertThat(MeterBalance.of(survey.events(), survey.meters())).isEmpty();
  }

  /** Prints the rates that docs/verdict.md states. */
  @ParameterizedTest
  @CsvSource({"6, 0.15, 0.6", "20, 0.15, 0.7", "20, 0.3, 0.55", "40, 0.15, 0.68"})
  void findsMostFaultsBetweenMetersAndRarelyBlamesASoundOne(
      int meters, double zoneSd, double leastHits) {
    long alarms =
        IntStream.range(0, SURVEYS)
            .filter(seed -> !new SyntheticBalance(meters, zoneSd, seed).flagged().isEmpty())
            .count();
    System.out.printf(
        Locale.ROOT,
        "%d meters, zones off by %.2f: %.1f%% of sound surveys warn%n",
        meters,
        zoneSd,
        100.0 * alarms / SURVEYS);
    assertThat(alarms).isLessThan(SURVEYS / 7);
    assertThat(hits(meters, zoneSd, 0.25)).isGreaterThan(leastHits);
    assertThat(hits(meters, zoneSd, 0.4)).isGreaterThan(leastHits + 0.25);
  }

  /** Returns the share of faults that are found at meters with others on both sides. */
  private static double hits(int meters, double zoneSd, double fault) {
    int[] tried = new int[3];
    int[] found = new int[3];
    int blamed = 0;
    for (int seed = 0; seed < 2 * SURVEYS; seed++) {
      SyntheticBalance survey = new SyntheticBalance(meters, zoneSd, SURVEYS + seed);
      int faulty = seed % 5 == 0 ? 0 : 1 + seed / 10 % (meters - 1);
      survey.gain[faulty] = seed % 2 == 0 ? 1 + fault : 1 - fault;
      List<String> flagged = survey.flagged().stream().map(MeterBalance::meter).toList();
      int place = faulty == 0 ? 2 : survey.isLeaf(faulty) ? 1 : 0;
      tried[place]++;
      found[place] += flagged.contains("M" + faulty) ? 1 : 0;
      blamed += flagged.stream().anyMatch(name -> !name.equals("M" + faulty)) ? 1 : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "  off by %.2f: found between %.0f%%, at a leaf %.0f%%, at the outlet %.0f%%; a sound one blamed in %.1f%%%n",
        fault,
        100.0 * found[0] / tried[0],
        100.0 * found[1] / tried[1],
        100.0 * found[2] / tried[2],
        50.0 * blamed / SURVEYS);
    return (double) found[0] / tried[0];
  }
}
