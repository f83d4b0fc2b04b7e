package org.stormcal.parameter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.multivariate.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Seeds;

class JointPriorTests {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  /** The default prior on 0.5 to 2.5, whose mode is a quarter of the way. */
  private static final BetaDistribution BETA = new BetaDistribution(2, 4);

  private static Parameters group(String prior, double shared) {
    List<Parameter> list = new ArrayList<>();
    for (String zone : List.of("a", "b", "c")) {
      list.add(
          Parameter.of("width." + zone, 0.5, 2.5, "width", "", "", prior)
              .withZoning(new Zoning("width", zone, shared)));
    }
    list.add(Parameter.of("slope", 0.5, 2.5, "", "", "", prior));
    return new Parameters(list);
  }

  private static double score(double value) {
    return NORMAL.inverseCumulativeProbability(BETA.cumulativeProbability((value - 0.5) / 2));
  }

  private static double dense(double[] values) {
    double[] scores = Arrays.stream(values, 0, 3).map(JointPriorTests::score).toArray();
    double[][] correlations = {{1, 0.6, 0.6}, {0.6, 1, 0.6}, {0.6, 0.6, 1}};
    return Math.log(new MultivariateNormalDistribution(new double[3], correlations).density(scores))
        - Arrays.stream(scores).map(NORMAL::logDensity).sum()
        + Arrays.stream(values).map(value -> BETA.logDensity((value - 0.5) / 2)).sum();
  }

  @Test
  void theDensityIsThatOfTheDenseCopula() {
    JointPrior prior = new JointPrior(group("", 0.6));
    Random random = new Random(1);
    double[] ones = {1, 1, 1, 1};
    double constant = prior.logDensity(ones, false, new double[4]) - dense(ones);
    for (int trial = 0; trial < 50; trial++) {
      double[] values = random.doubles(4, 0.501, 2.45).toArray();
      assertThat(prior.logDensity(values, false, new double[4]) - constant)
          .isCloseTo(dense(values), within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"beta", "uniform", "normal(mean=1, sd=0.05)", "lognormal"})
  void theSlopesAreThoseOfTheDensity(String written) {
    JointPrior prior = new JointPrior(group(written, 0.5));
    double[] values = {0.83, 1.21, 1.07, 0.94};
    for (boolean ofScores : new boolean[] {false, true}) {
      double[] slopes = new double[4];
      double here = prior.logDensity(values, ofScores, slopes);
      for (int j = 0; j < 4; j++) {
        double[] nudged = values.clone();
        nudged[j] += 1e-8;
        assertThat(slopes[j])
            .isCloseTo(
                (prior.logDensity(nudged, ofScores, new double[4]) - here) / 1e-8, within(1e-3));
      }
    }
  }

  @Test
  void drawsKeepEachPriorAndCorrelateWithinTheGroupAlone() {
    JointPrior prior = new JointPrior(group("", 0.6));
    var random = Seeds.stream(1, "test");
    double[][] scores =
        Vectors.transpose(
            Stream.generate(
                    () -> Arrays.stream(prior.draw(random)).map(JointPriorTests::score).toArray())
                .limit(5000)
                .toArray(double[][]::new));
    for (double[] column : scores) {
      assertThat(Moments.mean(column)).isCloseTo(0, within(0.05));
      assertThat(Moments.sd(column)).isCloseTo(1, within(0.04));
    }
    assertThat(Moments.correlation(scores[0], scores[2])).isCloseTo(0.6, within(0.04));
    assertThat(Moments.correlation(scores[0], scores[3])).isCloseTo(0, within(0.05));
  }

  @Test
  void aGroupsScoresPeakAtThePriorsMedian() {
    double median = 0.5 + 2 * BETA.inverseCumulativeProbability(0.5);
    double[] slopes = new double[4];
    new JointPrior(group("", 0.6))
        .logDensity(new double[] {median, median, median, 1}, true, slopes);
    assertThat(slopes).containsExactly(new double[4], within(1e-3));
  }
}
