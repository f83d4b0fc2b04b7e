package org.stormcal.errormodel.storms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.ToyCatchment;
import org.stormcal.ToyRecord;
import org.stormcal.assessment.Bands;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.errormodel.Company;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.mcmc.Diagnostics;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

class StormModelTests {
  private static final ToyRecord RECORD = ToyRecord.of(6);
  private static final Emulator EMULATOR = RECORD.learn(EmulatorKind.GP);
  private static final double[] FACTORS = {1.1, 0.9, 1.15, 0.85, 1.05, 0.95};
  private static final ErrorSettings USUAL = ErrorSettings.defaults();
  private static final Posterior POSTERIOR = RECORD.sample(EMULATOR, readings(RECORD), USUAL);

  private static double[] readings(ToyRecord record) {
    double[] values = record.values(ToyRecord.TRUTH, storm -> FACTORS[storm % 6]);
    return ToyRecord.noisy(values, record.unit().equals("m") ? 2e-5 : 0.03, 1);
  }

  private static void assertAlike(Posterior actual, Posterior expected, double deviations) {
    for (int j = 0; j < 3; j++) {
      double sd = expected.diagnostics().numbers("sd")[j];
      assertThat(actual.diagnostics().numbers("mean")[j])
          .isCloseTo(expected.diagnostics().numbers("mean")[j], within(deviations * sd));
      assertThat(actual.diagnostics().numbers("sd")[j]).isCloseTo(sd, withinPercentage(15));
    }
  }

  @Test
  void whiteningAgreesWithTheDenseNormalDensity() {
    double[] u = {0.3 * 2, 0.3 * 5};
    double[] g = {0.9, 0.2};
    double[][] covariance = {
      {0.4 + u[0] * u[0] + g[0] * g[0], u[0] * u[1] + g[0] * g[1], 0},
      {u[0] * u[1] + g[0] * g[1], 0.4 + u[1] * u[1] + g[1] * g[1], 0},
      {0, 0, 0.4 + u[1] * u[1]}
    };
    double[] errors = {0.7, -1.1, 2};
    double expected =
        Math.log(new MultivariateNormalDistribution(new double[3], covariance).density(errors));
    Allowances.Factor factor = new Allowances(new double[] {2, 5}, g).factor(0.4, 0.3);
    factor.whiten(errors);
    assertThat(
            -(Vectors.dot(errors, errors) + factor.logDeterminant() + 3 * Math.log(2 * Math.PI))
                / 2)
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void metersThatShareTheRainHaveTheDenseNormalDensityOfAllTheirErrors() {
    double[][] responses = {{2, 5}, {1, 0.7}, {4, 3}};
    double[] gain = {0.9, 0.2};
    double[] errors = new Random(1).doubles(9, -2, 3).toArray();
    double[][] covariance = new double[9][9];
    for (int i = 0; i < 9; i++) {
      for (int j = 0; j < 9; j++) {
        boolean sameMeter = i / 3 == j / 3;
        double rain =
            responses[i / 3][Math.min(1, i % 3)]
                * responses[j / 3][Math.min(1, j % 3)]
                * (0.2 * 0.2 + (sameMeter ? 0.3 * 0.3 : 0));
        boolean sizes = i % 3 < 2 && j % 3 < 2;
        covariance[i][j] =
            (i == j ? 0.4 : 0)
                + (sizes || (i % 3 == 2 && j % 3 == 2) ? rain : 0)
                + (sizes && sameMeter ? gain[i % 3] * gain[j % 3] : 0);
      }
    }

    Company company = new Company();
    for (int m = 0; m < 3; m++) {
      Allowances allowances = new Allowances(responses[m], gain);
      Allowances.Factor factor = allowances.factor(0.4, 0.3);
      double[] white = Arrays.copyOfRange(errors, 3 * m, 3 * m + 3);
      factor.whiten(white);
      company.add(
          1,
          (point, unknowns, shared) ->
              allowances.share(factor, point, 0.2, shared)
                  - (Vectors.dot(point, point) + factor.logDeterminant()) / 2,
          white,
          new double[0]);
    }

    assertThat(company.logLikelihood() - 4.5 * Math.log(2 * Math.PI))
        .isCloseTo(
            Math.log(new MultivariateNormalDistribution(new double[9], covariance).density(errors)),
            within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 1})
  void theSplitKeepsTheSumOfSquaresEvenForAFlatSimulation(double size) {
    Random random = new Random(1);
    double[] roots = random.doubles(50, 1, 2).toArray();
    double[] residuals = random.doubles(50, -1, 2).toArray();
    double before = Vectors.dot(residuals, residuals);
    double[] parts =
        Directions.of(roots, IntStream.range(0, 50).asDoubleStream().toArray())
            .separate(residuals, random.doubles(50).map(x -> size * x).toArray(), 1);
    assertThat(Vectors.dot(residuals, residuals) + Vectors.dot(parts, parts))
        .isCloseTo(before, within(1e-10));
  }

  @Test
  void theCondensedDensityIsThatOfTheCombinedShapes() {
    SeriesLikelihood one =
        Likelihood.fromTable(EMULATOR.grids(), POSTERIOR.likelihood()).series().get(0);
    double[][] shapes = new double[2][one.projection().size()];
    one.projection().project(RECORD.values(new double[] {1, 1, 1}), shapes[0]);
    one.projection().project(RECORD.values(new double[] {0.6, 1.4, 1}), shapes[1]);
    double[] coefficients = {0.3, -0.8};
    double[] sigmas = {0.2, 0.1};
    double[] combined = Vectors.multiply(new double[][] {coefficients}, shapes)[0];
    assertThat(
            one.model()
                .condensed(shapes, Monitor.silent())
                .orElseThrow()
                .get()
                .at(coefficients, sigmas))
        .isCloseTo(one.model().density().at(combined, sigmas), within(1e-8));
  }

  @Test
  void thePriorsJointDensityIsTheProductOfItsLogNormals() {
    StormPrior prior = new StormPrior();
    DoubleBinaryOperator gap =
        (e, b) ->
            prior.logDensity(new double[] {e, b}, 0)
                - Math.log(prior.marginal(0).applyAsDouble(e) * prior.marginal(1).applyAsDouble(b));
    assertThat(gap.applyAsDouble(0.05, 0.1)).isCloseTo(gap.applyAsDouble(0.7, 0.2), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15})
  void theMetersStepHardlyChangesThePosterior(int minutes) {
    ToyRecord other = new ToyRecord(6, minutes, "L/s");
    assertAlike(
        other.sample(other.learn(EmulatorKind.GP), readings(other), USUAL), POSTERIOR, 0.25);
  }

  @Test
  void moreStormsNarrowThePosteriorAroundTheTruth() {
    ToyRecord single = ToyRecord.of(1);
    Table one = single.sample(single.learn(EmulatorKind.GP), readings(single), USUAL).diagnostics();
    Table six = POSTERIOR.diagnostics();
    assertThat(six.numbers("sd")[0]).isLessThan(0.7 * one.numbers("sd")[0]);
    for (int j = 0; j < 3; j++) {
      assertThat(ToyRecord.TRUTH[j])
          .isBetween(one.numbers("q025")[j], one.numbers("q975")[j])
          .isBetween(six.numbers("q025")[j], six.numbers("q975")[j]);
    }
  }

  @Test
  void aMeterThatIsLateDoesNotShrinkTheVolume() {
    double[] readings = readings(RECORD);
    double[] late =
        IntStream.range(0, readings.length)
            .mapToDouble(i -> readings[Math.max(0, i - 2)])
            .toArray();
    double[] mode = RECORD.sample(EMULATOR, late, USUAL).diagnostics().numbers("mode");
    assertThat(Moments.mean(RECORD.values(mode)))
        .isCloseTo(Moments.mean(late), withinPercentage(6));
  }

  @Test
  void spikesAreLeftOut() {
    double[] readings = readings(RECORD);
    readings[80] = 5000;
    readings[166] *= 8;
    readings[500] = 300;
    Posterior spiked = RECORD.sample(EMULATOR, readings, USUAL);
    assertThat(spiked.likelihood().texts("use")).filteredOn("spike"::equals).hasSize(3);
    assertAlike(spiked, POSTERIOR, 0.15);
  }

  @Test
  void aLevelMetersDatumIsFoundAndLeavesTheParametersAlone() {
    ToyRecord level = new ToyRecord(6, 5, "m");
    Emulator emulator = level.learn(EmulatorKind.GP);
    Posterior off =
        level.sample(
            emulator, Arrays.stream(readings(level)).map(value -> value + 0.04).toArray(), USUAL);
    assertThat(off.likelihood().numbers("datum_offset")[0]).isCloseTo(0.04, within(0.004));
    assertAlike(off, level.sample(emulator, readings(level), USUAL), 0.2);
  }

  @Test
  void aFlowThatIsMostlyZeroFindsItsVolume() {
    UnaryOperator<double[]> spill =
        point -> Arrays.stream(RECORD.values(point)).map(flow -> Math.max(0, flow - 60)).toArray();
    double[] readings = spill.apply(ToyRecord.TRUTH);
    assertThat(Arrays.stream(readings).filter(flow -> flow > 0).count())
        .isLessThan(readings.length / 8);
    Emulator emulator =
        ToyCatchment.learn(RECORD.simulate(ToyCatchment.design(64, 1), spill), EmulatorKind.GP);
    assertThat(
            Moments.mean(
                spill.apply(
                    RECORD.sample(emulator, readings, USUAL).diagnostics().numbers("mode"))))
        .isCloseTo(Moments.mean(readings), withinPercentage(10));
  }

  @Test
  void theMechanisticEmulatorAndTheSimulatorItselfGiveTheSamePosterior() {
    ToyRecord brief = new ToyRecord(1, 10, "L/s");
    double[] readings = readings(brief);
    Likelihood likelihood =
        Likelihood.of(
            List.of(brief.grid()),
            brief.readings(readings),
            ObservationFormat.defaults(),
            USUAL,
            Monitor.silent());
    Posterior direct =
        EnsembleMcmc.sampleDirectly(
            design -> brief.simulate(design, brief::values),
            ToyCatchment.PARAMETERS.toTable(),
            likelihood,
            SamplerSettings.defaults(),
            Monitor.silent());
    assertAlike(brief.sample(brief.learn(EmulatorKind.MECHANISTIC), readings, USUAL), direct, 0.3);
    assertAlike(brief.sample(brief.learn(EmulatorKind.GP), readings, USUAL), direct, 0.3);
  }

  @Test
  void aWeightMultipliesTheLogLikelihood() {
    ToDoubleFunction<ErrorSettings> at =
        errors ->
            new SeriesLikelihood(RECORD.grid(), RECORD.grid().millis(), readings(RECORD), errors)
                .logLikelihood(RECORD.values(ToyRecord.TRUTH), 0.2, 0.1);
    assertThat(at.applyAsDouble(USUAL.withWeight(0.25))).isEqualTo(0.25 * at.applyAsDouble(USUAL));
    assertThat(
            RECORD
                .sample(EMULATOR, readings(RECORD), USUAL.withWeight(0.25))
                .diagnostics()
                .numbers("sd")[0])
        .isGreaterThan(1.3 * POSTERIOR.diagnostics().numbers("sd")[0]);
  }

  @Test
  void theBandsLearnTheErrorFromStormToStormWhereThereAreMany() {
    ToyRecord many = new ToyRecord(40, 15, "L/s");
    Emulator emulator = many.learn(EmulatorKind.GP);
    double[] widths = new double[2];
    for (int k = 0; k < 2; k++) {
      double sd = k == 0 ? 0.05 : 0.4;
      double[] factors =
          new Random(2)
              .doubles(80)
              .map(u -> Math.exp(sd * Diagnostics.normalQuantile(u)))
              .toArray();
      Posterior posterior =
          many.sample(
              emulator,
              ToyRecord.noisy(many.values(ToyRecord.TRUTH, storm -> factors[storm]), 0.03, 1),
              USUAL);
      Table parameters = ToyCatchment.PARAMETERS.toTable();
      Table later =
          many.readings(
              ToyRecord.noisy(many.values(ToyRecord.TRUTH, storm -> factors[40 + storm]), 0.03, 2));
      Simulations runs =
          many.simulate(
              CheckDesign.create(posterior.draws(), posterior.diagnostics(), parameters, 32, 1),
              many::values);
      Bands bands =
          PredictiveBands.validation(
              parameters,
              posterior,
              runs,
              later,
              ObservationFormat.defaults(),
              Map.of(),
              1,
              Monitor.silent());
      assertThat(bands.scores().numbers("coverage_total")[1]).isGreaterThan(0.9);
      int peak = Vectors.indexOfLargest(bands.bands().numbers("calibrated"));
      widths[k] =
          bands.bands().numbers("total_upper")[peak] - bands.bands().numbers("total_lower")[peak];
    }
    assertThat(widths[1]).isGreaterThan(2 * widths[0]);
  }
}
