package org.stormcal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.stormcal.Listener;
import org.stormcal.ToyCatchment;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.mcmc.Chains;
import org.stormcal.mcmc.EnsembleSampler;
import org.stormcal.mcmc.Moves;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

class EnsembleMcmcTests {
  private static final Simulations RUNS = ToyCatchment.simulate(ToyCatchment.design(48, 1));
  private static final Emulator EMULATOR = ToyCatchment.learn(RUNS, EmulatorKind.GP);
  private static final Table OBSERVED =
      ToyCatchment.observe(
          ToyCatchment.flow(new double[] {0.8, 1.1, 0.9}), 0.06, 0.14, new Random(1));

  private static void assertAgree(Posterior actual, Posterior expected, int rows, double sds) {
    for (int j = 0; j < rows; j++) {
      double sd = expected.diagnostics().numbers("sd")[j];
      assertThat(actual.diagnostics().numbers("mean")[j])
          .isCloseTo(expected.diagnostics().numbers("mean")[j], within(sds * sd));
      assertThat(actual.diagnostics().numbers("sd")[j]).isCloseTo(sd, within(sds * sd));
    }
  }

  /**
   * Simulation-based calibration: a truth drawn from the prior ranks uniformly in its posterior.
   */
  @Test
  void truthsFromThePriorRankUniformly() {
    Random random = new Random(2);
    UniformRandomProvider priors = Seeds.stream(2, "truth");
    int trials = 40;
    double[][] ranks = new double[5][trials];
    for (int trial = 0; trial < trials; trial++) {
      double[] truth =
          Arrays.copyOf(
              ToyCatchment.PARAMETERS.list().stream()
                  .mapToDouble(p -> p.prior().draw(priors))
                  .toArray(),
              5);
      truth[3] = Math.sqrt(Math.abs(0.004 + 0.001 * random.nextGaussian()));
      truth[4] = Math.sqrt(0.02 * random.nextExponential());
      Table draws =
          ToyCatchment.sample(
                  EMULATOR,
                  ToyCatchment.observe(ToyCatchment.flow(truth), truth[3], truth[4], random))
              .draws();
      for (int j = 0; j < 5; j++) {
        double value = truth[j];
        ranks[j][trial] =
            Arrays.stream(draws.numbers(draws.names().get(j))).filter(draw -> draw < value).count()
                / (double) draws.rowCount();
      }
    }
    for (double[] rank : ranks) {
      Arrays.sort(rank);
      // Kolmogorov-Smirnov at the 0.1% level.
      assertThat(
              IntStream.range(0, trials)
                  .mapToDouble(i -> Math.abs(rank[i] - (i + 0.5) / trials) + 0.5 / trials)
                  .max()
                  .orElseThrow())
          .isLessThan(1.95 / Math.sqrt(trials));
    }
  }

  @Test
  void whereTheDataSayNothingTheErrorPriorsComeBack() {
    Likelihood likelihood =
        Likelihood.of(
            EMULATOR.grids(),
            OBSERVED,
            ObservationFormat.defaults(),
            ToyCatchment.ERRORS,
            Monitor.silent());
    Coordinates coordinates = new Coordinates(ToyCatchment.PARAMETERS, likelihood);
    Chains chains =
        new EnsembleSampler(
                () -> new PosteriorTarget(coordinates, (values, out) -> Arrays.fill(out, 0)),
                1,
                new EnsembleSampler.Plan(Moves.MIXED, 4, 64, 32, 8000, 10_000, 1, 1),
                Monitor.silent())
            .converge();
    double[][] values =
        Vectors.transpose(
            chains.all().stream()
                .map(walker -> coordinates.values(walker.point(), new double[5]))
                .toArray(double[][]::new));
    double error =
        4
            / Math.sqrt(
                chains.mixing().stream().mapToDouble(Chains.Mixing::bulkSize).min().orElseThrow());
    assertThat(Moments.variance(values[1])).isCloseTo(1 / 28.0, within(1.2 * error / 28));
    assertThat(Vectors.dot(values[3], values[3]) / values[3].length)
        .isCloseTo(0.004, within(0.001 * error));
    assertThat(Vectors.dot(values[4], values[4]) / values[4].length)
        .isCloseTo(0.02, within(0.02 * error));
  }

  @Test
  void theEmulatorsPosteriorIsTheSimulators() {
    Likelihood likelihood =
        Likelihood.of(
            EMULATOR.grids(),
            OBSERVED,
            ObservationFormat.defaults(),
            ToyCatchment.ERRORS,
            Monitor.silent());
    Posterior direct =
        EnsembleMcmc.sampleDirectly(
            ToyCatchment::simulate,
            ToyCatchment.PARAMETERS.toTable(),
            likelihood,
            SamplerSettings.defaults(),
            Monitor.silent());
    Posterior emulated = ToyCatchment.sample(EMULATOR, OBSERVED);
    assertAgree(emulated, direct, 5, 0.25);
    assertThat(emulated.draws().names())
        .containsExactly(
            "imperviousness",
            "width",
            "storage_impervious",
            "sigma_e",
            "sigma_b",
            "log_posterior",
            "ensemble");
    double[] mode = emulated.diagnostics().numbers("mode");
    double atMode =
        new Coordinates(ToyCatchment.PARAMETERS, likelihood).logPrior(mode)
            + new EmulatedLikelihood(EMULATOR, likelihood, Monitor.silent())
                .function()
                .applyAsDouble(mode);
    assertThat(atMode)
        .isGreaterThan(
            Arrays.stream(emulated.draws().numbers("log_posterior")).max().orElseThrow());
  }

  private static Table scaled(Table table, double factor) {
    return table.with(
        Column.ofNumbers(
            "value", Arrays.stream(table.numbers("value")).map(value -> factor * value).toArray()));
  }

  @Test
  void withDefaultsFromTheDataTheUnitDoesNotMatter() {
    Posterior[] both =
        DoubleStream.of(1, 1e-3)
            .mapToObj(
                factor ->
                    EnsembleMcmc.sample(
                        ToyCatchment.learn(
                            new Simulations(RUNS.runs(), scaled(RUNS.series(), factor)),
                            EmulatorKind.GP),
                        scaled(OBSERVED, factor),
                        ObservationFormat.defaults(),
                        ErrorSettings.defaults(),
                        SamplerSettings.defaults(),
                        Monitor.silent()))
            .toArray(Posterior[]::new);
    assertAgree(both[1], both[0], 3, 0.12);
  }

  @Test
  void eachOfSeveralSeriesHasItsOwnErrors() {
    BiFunction<Table, String, Table> named =
        (table, name) -> table.with(Column.repeating("series", name, table.rowCount()));
    Emulator two =
        ToyCatchment.learn(
            new Simulations(
                RUNS.runs(),
                Table.concat(
                    List.of(
                        named.apply(RUNS.series(), "good"), named.apply(RUNS.series(), "noisy")))),
            EmulatorKind.GP);
    Table noisy =
        ToyCatchment.observe(
            ToyCatchment.flow(new double[] {0.8, 1.1, 0.9}), 0.5, 0.1, new Random(3));
    double unset = Double.NaN;
    Posterior posterior =
        EnsembleMcmc.sample(
            two,
            Table.concat(List.of(named.apply(OBSERVED, "good"), named.apply(noisy, "noisy"))),
            ObservationFormat.defaults(),
            ToyCatchment.ERRORS.withSeries(
                "noisy", new ErrorSettings(unset, unset, unset, 0.1, 0.3, unset, unset)),
            SamplerSettings.defaults(),
            Monitor.silent());
    assertThat(Moments.mean(posterior.draws().numbers("sigma_e.good")))
        .isCloseTo(0.06, within(0.02));
    assertThat(Moments.mean(posterior.draws().numbers("sigma_e.noisy")))
        .isCloseTo(0.5, within(0.15));
  }

  @Test
  void beforeTheBudgetIsSpentTheDrawsAreTempered() {
    Posterior steering =
        EnsembleMcmc.sample(
            EMULATOR,
            OBSERVED,
            ObservationFormat.defaults(),
            ToyCatchment.ERRORS,
            SamplerSettings.defaults().forBudget(192, Schedule.ADAPTIVE, 1),
            Monitor.silent());
    assertThat(steering.diagnostics().numbers("sd")[0])
        .isGreaterThan(
            1.3 * ToyCatchment.sample(EMULATOR, OBSERVED).diagnostics().numbers("sd")[0]);
  }

  @Test
  void chainsCutShortWarn() {
    Listener listener = new Listener();
    EnsembleMcmc.sample(
        EMULATOR,
        OBSERVED,
        ObservationFormat.defaults(),
        ToyCatchment.ERRORS,
        new SamplerSettings(1, Schedule.ADAPTIVE, 0, Moves.STRETCH, 4, 10, 1000, 100, 1),
        listener);
    assertThat(listener.warnings).singleElement().asString().contains("not converged");
  }

  @Test
  void samplingWithTheSimulatorItselfWarnsOfOtherUnits() {
    Table small =
        OBSERVED.with(
            Column.ofNumbers(
                "value", Arrays.stream(OBSERVED.numbers("value")).map(v -> v / 1000).toArray()));
    Listener listener = new Listener();
    EnsembleMcmc.sampleDirectly(
        ToyCatchment::simulate,
        ToyCatchment.PARAMETERS.toTable(),
        Likelihood.of(
            EMULATOR.grids(),
            small,
            ObservationFormat.defaults(),
            ToyCatchment.ERRORS,
            Monitor.silent()),
        new SamplerSettings(1, Schedule.ADAPTIVE, 0, Moves.MIXED, 4, 0, 1000, 100, 1),
        listener);
    assertThat(listener.warnings).anyMatch(warning -> warning.contains("unit"));
  }
}
