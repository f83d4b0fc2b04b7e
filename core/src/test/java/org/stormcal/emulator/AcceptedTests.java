package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;

/** The learnt region against rules that are known, on seeded uniform points. */
class AcceptedTests {
  private static final Parameters CUBE =
      new Parameters(
          IntStream.range(0, 6).mapToObj(j -> Parameter.scaling("p" + j, 0, 1)).toList());

  private static double[][] points(long seed, int count, Predicate<double[]> keep) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(CUBE.size()).toArray())
        .limit(count)
        .filter(keep)
        .toArray(double[][]::new);
  }

  static Stream<Arguments> rules() {
    return Stream.of(
        Arguments.of("a limit", (Predicate<double[]>) p -> p[2] < 0.7, 0.0),
        Arguments.of("two limits", (Predicate<double[]>) p -> p[2] < 0.8 && p[4] > 0.15, 0.01),
        Arguments.of("an order", (Predicate<double[]>) p -> p[0] < 0.3 + 1.5 * p[3], 0.0),
        Arguments.of("a sum of three", (Predicate<double[]>) p -> p[0] + p[1] + p[5] < 2, 0.03));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rules")
  void keepsOutWhatARuleRejectsAndKeepsMostOfTheRest(
      String name, Predicate<double[]> rule, double mostLeaked) {
    for (long seed = 1; seed <= 5; seed++) {
      double[][] good = points(seed, 128, rule);
      Accepted region = new Accepted(CUBE, good, points(seed, 128, rule.negate()));
      double taken = points(99, 4000, point -> region.contains(point, false)).length;

      assertThat(Stream.of(good)).allMatch(point -> region.contains(point, false));
      assertThat(
              points(99, 4000, rule.negate().and(point -> region.contains(point, false))).length
                  / taken)
          .isLessThanOrEqualTo(mostLeaked);
      assertThat(taken / points(99, 4000, rule).length).isGreaterThan(0.85);
    }
  }

  @Test
  void aCrashAmongGoodRunsCutsNothingOff() {
    Accepted region =
        new Accepted(
            CUBE, points(1, 128, point -> true), new double[][] {{0.5, 0.4, 0.6, 0.3, 0.7, 0.5}});

    assertThat(points(2, 1000, point -> region.contains(point, false))).hasNumberOfRows(1000);
  }

  @Test
  void amongAHundredParametersARuleIsFoundAndChanceFailuresCutNothingOff() {
    Parameters many =
        new Parameters(
            IntStream.range(0, 100).mapToObj(j -> Parameter.scaling("p" + j, 0, 1)).toList());
    Random random = new Random(1);
    List<double[]> points =
        Stream.generate(() -> random.doubles(100).toArray()).limit(1256).toList();
    List<double[]> run = points.subList(0, 256);
    List<double[]> fresh = points.subList(256, points.size());
    Function<Predicate<double[]>, Accepted> learn =
        fails ->
            new Accepted(
                many,
                run.stream().filter(fails.negate()).toArray(double[][]::new),
                run.stream().filter(fails).toArray(double[][]::new));
    Predicate<double[]> rule = point -> point[17] > point[60] + 0.5;

    Accepted ruled = learn.apply(rule);
    Accepted byChance = learn.apply(point -> run.indexOf(point) % 20 == 0);

    assertThat(
            fresh.stream()
                .filter(point -> ruled.contains(point, false) == rule.test(point))
                .count())
        .isLessThan(30);
    assertThat(fresh.stream().filter(point -> !byChance.contains(point, false)).count())
        .isLessThan(10);
  }
}
