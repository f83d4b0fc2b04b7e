package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.stormcal.Listener;
import org.stormcal.ToyCatchment;
import org.stormcal.design.Design;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.RunSet;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** What every kind of emulator must do. */
class EmulatorTests {
  private static final Simulations RUNS = ToyCatchment.simulate(ToyCatchment.design(32, 1));
  private static final Table HELD_OUT = ToyCatchment.design(50, 1001);

  private static Table predict(Emulator emulator) {
    return emulator.predict(HELD_OUT, Monitor.silent());
  }

  private static byte[] saved(Emulator emulator) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EmulatorFile.write(emulator, out);
    return out.toByteArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"MECHANISTIC", "GP"})
  void leaveOneOutEqualsConditioningWithoutTheRun(EmulatorKind kind) {
    Emulator emulator = ToyCatchment.learn(RUNS, kind);
    Emulator.Part part = emulator.parts().get(0);
    RunSet.Outputs others =
        RunSet.read(RUNS, Monitor.silent()).rows(IntStream.range(0, 31).toArray()).series().get(0);
    double[] predicted =
        EmulatorLearner.restore(
                kind,
                emulator.parameters(),
                Arrays.copyOf(emulator.points(), 31),
                others,
                part.model().state())
            .mean(emulator.points()[31]);
    Vectors.addScaled(1, part.model().leaveOneOutError(31), predicted);
    assertThat(predicted).containsExactly(part.outputs().values()[31], within(1e-4));
  }

  @ParameterizedTest
  @EnumSource(names = {"MECHANISTIC", "GP"})
  void predictionsAreCloseAndTheirIntervalsCoverHeldOutRuns(EmulatorKind kind) {
    Table predicted = predict(ToyCatchment.learn(RUNS, kind));
    double[] errors = ToyCatchment.simulate(HELD_OUT).series().numbers("value").clone();
    double spread = Moments.sd(errors);
    Vectors.addScaled(-1, predicted.numbers("value"), errors);
    assertThat(Math.sqrt(Vectors.dot(errors, errors) / errors.length)).isLessThan(0.03 * spread);
    assertThat(
            IntStream.range(0, errors.length)
                    .filter(i -> Math.abs(errors[i]) <= 1.96 * predicted.numbers("sd")[i])
                    .count()
                / (double) errors.length)
        .isGreaterThan(0.9);
  }

  @Test
  void autoTakesTheSmallerLeaveOneOutErrorAndSaysWhich() {
    double process = ToyCatchment.learn(RUNS, EmulatorKind.GP).statistics().numbers("loo_rmse")[0];
    double mechanistic =
        ToyCatchment.learn(RUNS, EmulatorKind.MECHANISTIC).statistics().numbers("loo_rmse")[0];
    Emulator auto = ToyCatchment.learn(RUNS, EmulatorKind.AUTO);
    assertThat(auto.statistics().numbers("loo_rmse"))
        .containsExactly(Math.min(process, mechanistic));
    assertThat(auto.statistics().numbers("other_loo_rmse"))
        .containsExactly(Math.max(process, mechanistic));
    assertThat(auto.summary())
        .startsWith(process < mechanistic ? "flow: Gaussian process" : "flow: mechanistic");
  }

  @ParameterizedTest
  @EnumSource(names = {"MECHANISTIC", "GP"})
  void aSavedEmulatorPredictsTheSame(EmulatorKind kind) throws IOException {
    Emulator emulator = ToyCatchment.learn(RUNS, kind);
    Table loaded = predict(EmulatorFile.read(new ByteArrayInputStream(saved(emulator))));
    assertThat(loaded.numbers("value")).containsExactly(predict(emulator).numbers("value"));
    assertThat(loaded.numbers("sd")).containsExactly(predict(emulator).numbers("sd"));
  }

  @ParameterizedTest
  @CsvSource({
    "mechanistic, 211.48595938700163, 2.106349913241072",
    "gp, 212.88579081045464, 2.573404526091881"
  })
  void format1StillOpens(String kind, double value, double sd) throws IOException {
    try (InputStream in = EmulatorTests.class.getResourceAsStream("format-1-" + kind + ".bin")) {
      Table predicted = predict(EmulatorFile.read(in));
      assertThat(predicted.numbers("value")[20]).isCloseTo(value, withinPercentage(1e-4));
      assertThat(predicted.numbers("sd")[20]).isCloseTo(sd, withinPercentage(1e-2));
    }
  }

  @Test
  void aFileCutOrChangedAnywhereIsRefused() throws IOException {
    byte[] whole =
        saved(
            ToyCatchment.learn(ToyCatchment.simulate(ToyCatchment.design(5, 1)), EmulatorKind.GP));
    for (int at = 0; at < whole.length; at += at < 600 ? 1 : 13) {
      byte[] cut = Arrays.copyOf(whole, at);
      byte[] changed = whole.clone();
      changed[at] ^= 0x41;
      assertThatThrownBy(() -> EmulatorFile.read(new ByteArrayInputStream(cut)))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> EmulatorFile.read(new ByteArrayInputStream(changed)))
          .isInstanceOf(BadInputException.class);
    }
    whole["StormCal emulator\n".length() + 3] = EmulatorFile.VERSION + 1;
    assertThatThrownBy(() -> EmulatorFile.read(new ByteArrayInputStream(whole)))
        .hasMessageContainingAll("format " + (EmulatorFile.VERSION + 1), "Update StormCal");
  }

  @Test
  void rowOrderDoesNotMatterAndFailedOrIncompleteOrCheckRunsAreLeftOut() {
    String[] status = Collections.nCopies(32, "ok").toArray(String[]::new);
    status[31] = "failed";
    int[] stages = new int[32];
    stages[30] = -1;
    double[] values = RUNS.series().numbers("value").clone();
    values[29 * ToyCatchment.STEPS + 7] = Double.NaN;
    Table backwards =
        RUNS.series()
            .with(Column.ofNumbers("value", values))
            .rows(IntStream.range(0, values.length).map(i -> values.length - 1 - i).toArray());
    Listener listener = new Listener();
    Emulator emulator =
        EmulatorLearner.learn(
            RUNS.runs()
                .with(Column.ofText("status", status))
                .with(Column.ofIntegers("stage", stages)),
            backwards,
            ToyCatchment.PARAMETERS.toTable(),
            LearnerSettings.defaults(),
            listener);
    assertThat(emulator.plannedRuns()).isEqualTo(31);
    assertThat(listener.warnings).singleElement().asString().contains("1 of 30 runs lack values");
    assertThat(predict(emulator).numbers("value"))
        .containsExactly(
            predict(
                    ToyCatchment.learn(
                        ToyCatchment.simulate(ToyCatchment.design(29, 1)), EmulatorKind.AUTO))
                .numbers("value"));
  }

  @Test
  void withoutRainAutoUsesTheGaussianProcessAndTheMechanisticSaysWhy() {
    Simulations dry = new Simulations(RUNS.runs(), Table.of(RUNS.series().columns().subList(0, 3)));
    assertThat(ToyCatchment.learn(dry, EmulatorKind.AUTO).statistics().texts("emulator"))
        .containsExactly("gp");
    assertThatThrownBy(() -> ToyCatchment.learn(dry, EmulatorKind.MECHANISTIC))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("\"rain\" column");
  }

  @ParameterizedTest
  @EnumSource(EmulatorKind.class)
  void repeatedPointsAndConstantSeriesAreLearnt(EmulatorKind kind) {
    Table twice =
        Design.extend(
            ToyCatchment.design(8, 1),
            ToyCatchment.PARAMETERS,
            ToyCatchment.PARAMETERS.points(ToyCatchment.design(8, 1)));
    double[] first = ToyCatchment.PARAMETERS.points(twice)[0];
    assertThat(ToyCatchment.learn(ToyCatchment.simulate(twice), kind).mean(0, first))
        .containsExactly(ToyCatchment.flow(first), within(0.01));
    double[] flat = Vectors.filled(ToyCatchment.STEPS, 4);
    assertThat(
            ToyCatchment.learn(ToyCatchment.simulate(twice, point -> flat), kind)
                .mean(0, new double[] {1, 1, 1}))
        .containsExactly(flat, within(1e-6));
  }

  @Test
  void tooFewRunsAndRepeatedRowsAreRefusedAndExtrapolationWarns() {
    assertThatThrownBy(
            () ->
                ToyCatchment.learn(
                    new Simulations(RUNS.runs().rows(), RUNS.series()), EmulatorKind.AUTO))
        .hasMessageContaining("0 runs are ok");
    assertThatThrownBy(
            () ->
                ToyCatchment.learn(
                    new Simulations(
                        RUNS.runs(), Table.concat(List.of(RUNS.series(), RUNS.series().rows(5)))),
                    EmulatorKind.AUTO))
        .hasMessageContainingAll("row 1921", "already has a value");
    assertThatThrownBy(
            () ->
                ToyCatchment.learn(
                    new Simulations(
                        RUNS.runs().with(Column.repeating("status", "okay", 32)), RUNS.series()),
                    EmulatorKind.AUTO))
        .hasMessageContainingAll("row 1", "okay", "Write ok");
    Listener listener = new Listener();
    ToyCatchment.learn(RUNS, EmulatorKind.GP)
        .predict(HELD_OUT.rows(0).with(Column.ofNumbers("width", 3)), listener);
    assertThat(listener.warnings).singleElement().asString().contains("width = 3.0 is outside");
  }
}
