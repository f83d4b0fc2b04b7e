package org.stormcal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;

class IdentifiabilityTests {
  @Test
  void tellsAnInformedParameterFromOneThatKeptItsPrior() {
    List<Identifiability> found =
        findings(r -> new double[] {1 + 0.03 * r.nextGaussian(), 0.5 + r.nextDouble()}, "a", "b");
    assertThat(found.get(0).sdRatio()).isCloseTo(0.03 * Math.sqrt(12), within(0.005));
    assertThat(found.get(0).note()).isEmpty();
    assertThat(found.get(1).sdRatio()).isCloseTo(1, within(0.03));
    assertThat(found.get(1).note()).startsWith("The data say little about it");
  }

  @Test
  void findsARidgeWhosePairwiseCorrelationsAreWeak() {
    Function<Random, double[]> fixedSum =
        random -> {
          double[] x = random.doubles(5, 0.8, 1.2).toArray();
          double excess = (x[0] + x[1] + x[2] + x[3]) / 4 - 1;
          return new double[] {x[0] - excess, x[1] - excess, x[2] - excess, x[3] - excess, x[4]};
        };
    List<Identifiability> found = findings(fixedSum, "a", "b", "c", "d", "e");
    assertThat(found.get(0).note()).startsWith("It trades off against b, c and d");
    assertThat(found.get(4).note()).isEmpty();
  }

  @Test
  void knowsThatRunoffSeesOnlyOneProductOnTheSameSubcatchments() {
    Parameters parameters =
        new Parameters(
            List.of(
                Parameter.of("w", 0.5, 1.5, "width", "", "", ""),
                Parameter.scaling("n_impervious", 0.5, 1.5),
                Parameter.of("slope", 0.5, 1.5, "", "tag:park", "", "")));
    List<Identifiability> found = findings(r -> r.doubles(3, 0.9, 1.1).toArray(), parameters);
    assertThat(found.get(0).note()).contains("cannot separate it from n_impervious:");
    assertThat(found.get(2).note()).isEmpty();
  }

  private static List<Identifiability> findings(Function<Random, double[]> draw, String... names) {
    return findings(
        draw,
        new Parameters(
            Stream.of(names).map(n -> Parameter.of(n, 0.5, 1.5, "", "", "", "uniform")).toList()));
  }

  private static List<Identifiability> findings(
      Function<Random, double[]> draw, Parameters parameters) {
    Random random = new Random(1);
    double[][] draws =
        Stream.generate(() -> draw.apply(random)).limit(2000).toArray(double[][]::new);
    return Identifiability.of(PriorGrid.of(parameters), Table.of(parameters.columns(draws)));
  }
}
