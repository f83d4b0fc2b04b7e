package org.stormcal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.ToyCatchment;
import org.stormcal.ToySurvey;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.loop.CalibrationLoop;
import org.stormcal.loop.Method;
import org.stormcal.mcmc.Moves;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.series.Simulator;
import org.stormcal.storm.Rain;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class SurveyTests {
  private static final Table PARAMETERS = ToySurvey.PARAMETERS.toTable();
  private static final Likelihood READINGS = ToySurvey.measure(ErrorSettings.defaults());
  private static final CalibrationLoop.Outcome OUTCOME =
      new CalibrationLoop(
              (design, monitor) -> ToySurvey.simulate(design),
              PARAMETERS,
              READINGS,
              new Method(LearnerSettings.defaults(), Method.unchecked(96, 1).sampler(), 32, 0))
          .run();

  private static void assertAlike(Posterior expected) {
    Table actual = OUTCOME.posterior().diagnostics();
    for (int j = 0; j < actual.rowCount(); j++) {
      double sd = expected.diagnostics().numbers("sd")[j];
      assertThat(actual.numbers("mean")[j])
          .isCloseTo(expected.diagnostics().numbers("mean")[j], within(0.2 * sd));
      assertThat(actual.numbers("sd")[j]).isCloseTo(sd, within(0.15 * sd));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGradientIsThatOfTheDensity(boolean paper) {
    Emulator emulator = OUTCOME.emulator();
    Likelihood likelihood =
        (paper ? ToySurvey.measure(ToyCatchment.ERRORS) : READINGS)
            .withRain(grid -> Rain.of(emulator.outputs(grid)));
    Coordinates coordinates = new Coordinates(ToySurvey.PARAMETERS, likelihood);
    SurveyTarget target =
        new SurveyTarget(
            coordinates, SurveyLikelihood.of(emulator, likelihood, false, Monitor.silent()).get());
    double[] point = new Random(1).doubles(coordinates.size(), -1, 1).toArray();

    for (ToDoubleBiFunction<double[], double[]> density :
        List.<ToDoubleBiFunction<double[], double[]>>of(target::logPrior, target::logLikelihood)) {
      double[] gradient = new double[point.length];
      density.applyAsDouble(point, gradient);
      for (int j = 0; j < point.length; j++) {
        double[] up = point.clone();
        double[] down = point.clone();
        up[j] += 1e-5;
        down[j] -= 1e-5;
        double rise =
            density.applyAsDouble(up, gradient.clone())
                - density.applyAsDouble(down, gradient.clone());
        assertThat(gradient[j]).isCloseTo(rise / 2e-5, within(5e-3 * (1 + Math.abs(gradient[j]))));
      }
    }
  }

  @Test
  void ensemblesOnTheSameEmulatorGiveTheSamePosterior() {
    assertAlike(
        EnsembleMcmc.sample(
            OUTCOME.emulator(),
            READINGS,
            new SamplerSettings(1, Schedule.ADAPTIVE, 0, Moves.MIXED, 4, 64, 4000, 30_000, 0),
            Monitor.silent()));
  }

  @Test
  void theSimulatorsOwnLikelihoodHardlyReweighsTheDraws() {
    Posterior posterior = OUTCOME.posterior();
    Likelihood likelihood = Likelihood.fromTable(ToySurvey.GRIDS, posterior.likelihood());
    Table draws = posterior.draws().filter(row -> row % 20 == 0);
    double[][] values =
        Vectors.transpose(
            Arrays.stream(posterior.diagnostics().texts("name"))
                .map(draws::numbers)
                .toArray(double[][]::new));
    double[] exact = new double[values.length];
    SimulatedLikelihood.source(ToySurvey::simulate, ToySurvey.PARAMETERS, likelihood)
        .logLikelihood(values, exact);
    Coordinates coordinates = new Coordinates(ToySurvey.PARAMETERS, likelihood);
    Arrays.setAll(
        exact, i -> exact[i] + coordinates.logPrior(values[i]) - draws.numbers("log_posterior")[i]);

    assertThat(Moments.sd(exact)).isLessThan(0.4);
    assertThat(OUTCOME.check().verdict().texts("status")[0]).isEqualTo("pass");
  }

  @Test
  void theIntervalsHoldTheTruthAndTheModeLiesNearTheMean() {
    Table summary = OUTCOME.posterior().diagnostics();
    assertThat(
            IntStream.range(0, 18)
                .filter(
                    j ->
                        summary.numbers("q025")[j] < ToySurvey.TRUTH[j]
                            && ToySurvey.TRUTH[j] < summary.numbers("q975")[j])
                .count())
        .isGreaterThanOrEqualTo(16);
    for (int j = 0; j < ToySurvey.TRUTH.length; j++) {
      assertThat(summary.numbers("mode")[j])
          .isCloseTo(summary.numbers("mean")[j], within(0.5 * summary.numbers("sd")[j]));
    }
  }

  @Test
  void aZoneWithoutAMeterLearnsFromTheOthers() {
    double[][] flows =
        ToySurvey.flows(IntStream.range(0, 18).mapToDouble(j -> j % 3 == 1 ? 0.65 : 1).toArray());
    Likelihood leaves =
        new Likelihood(
            IntStream.of(2, 3, 4)
                .mapToObj(
                    zone ->
                        new SeriesLikelihood(
                            ToySurvey.GRIDS.get(zone),
                            ToyCatchment.GRID.millis(),
                            flows[zone],
                            ErrorSettings.defaults()))
                .toList());

    Table draws =
        EnsembleMcmc.sample(
                ToySurvey.learn(64), leaves, SamplerSettings.defaults(), Monitor.silent())
            .draws();

    assertThat(Moments.mean(draws.numbers("width.M5"))).isBetween(0.65, 0.85);
  }

  @Test
  void onlyMetersWhosePeriodsOverlapAreOneCompany() {
    Likelihood spread =
        new Likelihood(
            IntStream.of(0, 500, 200, 100)
                .mapToObj(
                    minutes -> {
                      long[] millis =
                          Arrays.stream(ToyCatchment.GRID.millis())
                              .map(time -> time + 60_000L * minutes)
                              .toArray();
                      return new SeriesLikelihood(
                          new SeriesGrid("at" + minutes, millis, ""),
                          millis,
                          ToySurvey.flows(ToySurvey.TRUTH)[0],
                          ErrorSettings.defaults());
                    })
                .toList());

    int[] companies = spread.companies();

    assertThat(companies[0])
        .isEqualTo(companies[2])
        .isEqualTo(companies[3])
        .isNotEqualTo(companies[1]);
  }

  @Test
  void aTinyBudgetADeadMeterAndFailedRunsStillGiveAVerdict() {
    Simulator faulty =
        (design, monitor) -> {
          Simulations runs = ToySurvey.simulate(design);
          String[] meters = runs.series().texts("series");
          double[] values = runs.series().numbers("value").clone();
          Arrays.setAll(values, row -> meters[row].equals("M2") ? 5 : values[row]);
          String[] status =
              Arrays.stream(design.numbers("width.M4"))
                  .mapToObj(width -> width > 1.3 ? "failed" : "ok")
                  .toArray(String[]::new);
          return new Simulations(
              design.with(Column.ofText("status", status)),
              runs.series().with(Column.ofNumbers("value", values)));
        };

    CalibrationLoop.Outcome outcome =
        new CalibrationLoop(
                faulty,
                PARAMETERS,
                READINGS,
                new Method(LearnerSettings.defaults(), Method.unchecked(16, 1).sampler(), 16, 0))
            .run();

    Table verdict = outcome.check().verdict();
    assertThat(verdict.filter(row -> verdict.texts("status")[row].equals("warn")).texts("check"))
        .contains("overall", "response");
    assertThat(
            Arrays.stream(outcome.posterior().draws().numbers("width.M4"))
                .filter(width -> width > 1.3)
                .count())
        .isLessThan(outcome.posterior().draws().rowCount() / 100);
    assertThat(
            Arrays.copyOfRange(
                Sensitivity.analyse(
                        outcome.emulator(), outcome.posterior().draws(), 1, Monitor.silent())
                    .numbers("total"),
                36,
                54))
        .containsOnly(0);
  }
}
