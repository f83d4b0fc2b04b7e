package org.stormcal.crossmatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;
import org.stormcal.task.Monitor;

class CrossMatchTests {
  private static final CrossMatchSettings DEFAULTS = CrossMatchSettings.defaults();
  private static final CrossMatchSettings KEEP_REPEATS =
      new CrossMatchSettings(List.of(), 0, false, 1);

  // Rosenbaum (2005), J. R. Statist. Soc. B 67, as given in the R package crossmatch.
  private static final Table CONTROLS =
      Table.of(
          Column.ofNumbers("x", .47, .39, .47, .78, 1, 1, .54, 1, .38),
          Column.ofNumbers("y", .03, .11, .16, -.1, -.05, .16, .12, .4, .04));
  private static final Table PATIENTS =
      Table.of(
          Column.ofNumbers("x", 1, .27, .63, .22, 0, -1, -.42, -1, -1),
          Column.ofNumbers("y", .71, .01, .21, -.18, -.08, -.35, .26, -.6, -1));

  private final Random random = new Random(1);
  private final List<String> warnings = new ArrayList<>();
  private boolean cancelled;
  private final Monitor monitor =
      new Monitor() {
        @Override
        public void progress(double fraction, String message) {
          cancelled = cancelWhenMatching;
        }

        @Override
        public void warn(String message) {
          warnings.add(message);
        }

        @Override
        public boolean isCancelled() {
          return cancelled;
        }
      };
  private boolean cancelWhenMatching;

  @Test
  void reproducesRosenbaumsExample() {
    Table result = compare(CONTROLS, PATIENTS);
    assertThat(cell(result, "cross_matches")).isEqualTo(1);
    assertThat(cell(result, "distance")).isCloseTo(1 - 2 / 9.0, within(1e-15));
    assertThat(cell(result, "p_value")).isCloseTo(1260 / 48620.0, within(1e-14));
    assertThat(cell(result, "expected_matches")).isCloseTo(4.76470588, within(1e-8));
    assertThat(Math.pow(cell(result, "sd_matches"), 2)).isCloseTo(2.39169550, within(1e-8));
  }

  @Test
  void probabilitiesMatchACountOverAllLabellings() {
    int total = 14;
    for (int sizeA = 1; sizeA < total; sizeA++) {
      int[] count = new int[total];
      for (int labels = 0; labels < 1 << total; labels++) {
        if (Integer.bitCount(labels) == sizeA) {
          count[Integer.bitCount((labels ^ labels >> 1) & 0x1555)]++;
        }
      }
      var distribution = new CrossMatchDistribution(sizeA, total - sizeA);
      for (int a = 0; a <= Math.min(sizeA, total - sizeA); a++) {
        double share = (double) Arrays.stream(count, 0, a + 1).sum() / Arrays.stream(count).sum();
        assertThat(distribution.cumulativeProbability(a)).isCloseTo(share, within(1e-13));
      }
    }
  }

  @Test
  void largeSamplesOfOneDistributionAreCloseAndShiftedOnesAreFar() {
    Table same = compare(normal(1500, 10, 0), normal(1000, 10, 0));
    assertThat(cell(same, "size_a")).isEqualTo(1000);
    assertThat(zScore(same)).isBetween(-3.0, 3.0);
    assertThat(cell(compare(normal(200, 2, 0), normal(200, 2, 20)), "distance")).isEqualTo(1);
  }

  @Test
  void unequalSizesTiesAndOddTotalsLeaveTheTestUnbiased() {
    int trials = 200;
    double sum = 0;
    for (int seed = 0; seed < trials; seed++) {
      Table a = Table.of(Column.ofNumbers("x", random.ints(20, 0, 3).asDoubleStream().toArray()));
      Table b = Table.of(Column.ofNumbers("x", random.ints(45, 0, 3).asDoubleStream().toArray()));
      Table result = CrossMatch.compare(a, b, KEEP_REPEATS.withSeed(seed), monitor);
      assertThat(cell(result, "size_a") + cell(result, "size_b")).isEqualTo(64);
      sum += zScore(result);
    }
    assertThat(sum / Math.sqrt(trials)).isBetween(-3.0, 3.0);
  }

  @Test
  void repeatedDrawsDoNotInflateTheDistance() {
    Table a = normal(100, 3, 0);
    Table b = normal(100, 3, 0);
    Table stickyA = Table.concat(List.of(a, a, a, a));
    Table stickyB = Table.concat(List.of(b, b));
    assertThat(cell(compare(stickyA, stickyB), "distance"))
        .isEqualTo(cell(compare(a, b), "distance"));
    assertThat(warnings).singleElement().asString().contains("300 of 400 rows repeat");
    assertThat(cell(CrossMatch.compare(stickyA, stickyB, KEEP_REPEATS, monitor), "distance"))
        .isEqualTo(1);
  }

  @Test
  void unitsAndConstantRedundantOrBookkeepingColumnsChangeNothing() {
    Table a = normal(80, 3, 0);
    Table b = normal(80, 3, 0.7);
    assertThat(cell(compare(padded(a, 0), padded(b, 1)), "p_value"))
        .isEqualTo(cell(compare(a, b), "p_value"));
  }

  @Test
  void weightedRowsStandForTheirTarget() {
    Table proposal = normal(4000, 1, 1);
    double[] toStandard = Arrays.stream(proposal.numbers("p0")).map(x -> Math.exp(-x)).toArray();
    Table target = normal(700, 1, 0);
    Table weighted = proposal.with(Column.ofNumbers("weight", toStandard));
    assertThat(zScore(compare(weighted, target))).isBetween(-3.0, 3.0);
    assertThat(zScore(compare(proposal, target))).isLessThan(-4);
  }

  @Test
  void comparesSuccessiveGroupsInTheirOrder() {
    Table samples =
        Table.concat(List.of(group(2, 9), group(10, 0), group(1, 0), group(Double.NaN, 0)));
    Table result = CrossMatch.compareGroups(samples, "round", DEFAULTS, monitor);
    assertThat(result.names()).isEqualTo(CrossMatch.groupsHeader().names());
    assertThat(result.texts("group_a")).containsExactly("2", "10", "1");
    assertThat(result.texts("group_b")).containsExactly("10", "1", "");
    assertThat(result.integers("size_b")).containsOnly(128);
    assertThat(result.numbers("distance")[0]).isGreaterThan(0.95);
    assertThat(result.numbers("distance")[1]).isCloseTo(0, within(3 / Math.sqrt(128)));
    assertThat(CrossMatch.compareGroups(group(1, 0), "round", DEFAULTS, monitor).rowCount())
        .isZero();
    assertThat(warnings).singleElement().asString().contains("fewer than two groups");
  }

  @Test
  void badInputNamesItsCause() {
    Table typo = Table.of(Column.ofText("x", "1", "2", "3o", "4"));
    assertRefused(typo, PATIENTS, "the first sample, row 3: column \"x\" holds \"3o\"");
    Table blank = CONTROLS.rows(0, 1).with(Column.ofText("y", "", ""));
    assertRefused(blank, PATIENTS, "the first sample, row 1: column \"y\" is empty");
    assertRefused(CONTROLS, PATIENTS.rows(), "the second sample: there is no row");
    assertRefused(CONTROLS, normal(9, 2, 0), "no numeric column");
    assertRefused(normal(3, 8, 0), normal(3, 8, 0), "6 rows are too few to compare 8 columns");
    assertRefused(normal(3, 501, 0), normal(3, 501, 0), "at most 500");
    assertThatThrownBy(() -> new CrossMatchSettings(List.of(), 5001, true, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from 2 to 5000");
  }

  @Test
  void warnsOfColumnsThatOnlyOneSampleHas() {
    compare(normal(20, 3, 0), normal(20, 2, 0));
    assertThat(warnings).singleElement().asString().endsWith("only one sample has them: p2");
  }

  @Test
  void stopsWhenCancelledDuringTheMatching() {
    cancelWhenMatching = true;
    assertThatThrownBy(() -> compare(CONTROLS, PATIENTS)).isInstanceOf(CancelledException.class);
  }

  private void assertRefused(Table a, Table b, String message) {
    assertThatThrownBy(() -> compare(a, b))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Table compare(Table a, Table b) {
    return CrossMatch.compare(a, b, DEFAULTS, monitor);
  }

  private Table normal(int rows, int columns, double mean) {
    List<Column> result = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      double[] values = new double[rows];
      Arrays.setAll(values, row -> mean + random.nextGaussian());
      result.add(Column.ofNumbers("p" + j, values));
    }
    return Table.of(result);
  }

  private Table group(double label, double mean) {
    double[] labels = new double[300];
    Arrays.fill(labels, label);
    return normal(300, 2, mean).with(Column.ofNumbers("round", labels));
  }

  private static Table padded(Table table, int stage) {
    int rows = table.rowCount();
    double[] first = table.numbers("p0");
    return table
        .with(Column.ofNumbers("p0", Arrays.stream(first).map(x -> 1000 * Math.exp(x)).toArray()))
        .with(Column.ofNumbers("copy", first))
        .with(Column.ofNumbers("constant", new double[rows]))
        .with(Column.ofIntegers("stage", IntStream.generate(() -> stage).limit(rows).toArray()));
  }

  private static double zScore(Table result) {
    return (cell(result, "cross_matches") - cell(result, "expected_matches"))
        / cell(result, "sd_matches");
  }

  private static double cell(Table result, String name) {
    return result.numbers(name)[0];
  }
}
