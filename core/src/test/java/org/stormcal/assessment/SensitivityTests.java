package org.stormcal.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class SensitivityTests {
  // On these bounds a uniform prior has variance 1/12, and the default beta(3, 3) has 1/28.
  private static final Parameters PARAMETERS =
      new Parameters(
          List.of(
              Parameter.of("a", 0.5, 1.5, "", "", "", "uniform"),
              Parameter.scaling("b", 0.5, 1.5),
              Parameter.of("c", 0.5, 1.5, "", "", "", "uniform")));
  private static final Table RUNS = points(48);
  private static final Emulator EMULATOR = learn();

  @Test
  void indicesOfEachSeriesFollowThePriorsVariances() {
    Table result = Sensitivity.analyse(EMULATOR, points(2000), 1, Monitor.silent());
    assertThat(result.texts("series")).containsExactly("sum", "sum", "sum", "last", "last", "last");
    double[] shares = {0.7, 0.3, 0, 0, 0, 1};
    assertThat(result.numbers("first_order")).containsExactly(shares, within(0.02));
    assertThat(result.numbers("total")).containsExactly(shares, within(0.02));
    assertThat(result.numbers("sd_ratio")[1]).isCloseTo(Math.sqrt(28.0 / 12), within(0.05));
    assertThat(result.texts("note")[0]).contains("say little");
  }

  @Test
  void anEmptyPosteriorIsRefused() {
    assertThatThrownBy(() -> Sensitivity.analyse(EMULATOR, points(0), 1, Monitor.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fewer than two draws");
  }

  private static Table points(int count) {
    Random random = new Random(count);
    double[][] points =
        Stream.generate(() -> random.doubles(3, 0.5, 1.5).toArray())
            .limit(count)
            .toArray(double[][]::new);
    return Table.of(PARAMETERS.columns(points))
        .with(Column.ofIntegers("run", IntStream.range(0, count).toArray()));
  }

  private static Emulator learn() {
    TableBuilder series =
        new TableBuilder(
            Table.of(
                Column.ofIntegers("run"),
                Column.ofText("series"),
                Column.ofTimes("time"),
                Column.ofNumbers("value")));
    double[][] points = PARAMETERS.points(RUNS);
    for (int run = 0; run < points.length; run++) {
      for (long step = 1; step <= 10; step++) {
        series.add(run, "sum", 60_000 * step, step * (points[run][0] + points[run][1]));
        series.add(run, "last", 60_000 * step, step * points[run][2]);
      }
    }
    return EmulatorLearner.learn(
        RUNS,
        series.build(),
        PARAMETERS.toTable(),
        LearnerSettings.of(EmulatorKind.GP),
        Monitor.silent());
  }
}
