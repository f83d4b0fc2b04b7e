package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.stormcal.ToyCatchment;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.Simulations;
import org.stormcal.task.Monitor;

class GaussianProcessTests {
  private static double[][] uniform(int rows, int columns, Random random) {
    return Stream.generate(() -> random.doubles(columns, -0.5, 0.5).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double correlation(double[] s, double[] a, double[] b) {
    double x = a[0] - b[0];
    double y = a[1] - b[1];
    double r =
        Math.sqrt(Math.pow(s[0] * x, 2) + Math.pow(s[1] * y, 2) + Math.pow(s[2] * x + s[3] * y, 2));
    return (1 + r) * Math.exp(-r);
  }

  @Test
  void krigingAgreesWithTheBorderedLinearSystem() {
    Random random = new Random(1);
    int n = 15;
    double[][] inputs = uniform(n + 1, 2, random);
    double[][] outputs = uniform(n, 1, random);
    MaternKernel kernel = new MaternKernel(2, new double[] {1.5, 0.4, 3, -2, -6});
    RealMatrix system = MatrixUtils.createRealMatrix(n + 1, n + 1);
    RealVector right = MatrixUtils.createRealVector(n + 1).mapAdd(1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        system.setEntry(
            i,
            j,
            correlation(kernel.state(), inputs[i], inputs[j]) + (i == j ? kernel.nugget() : 0));
      }
      system.setEntry(i, n, 1);
      system.setEntry(n, i, 1);
      right.setEntry(i, correlation(kernel.state(), inputs[i], inputs[n]));
    }
    RealVector solved = new LUDecomposition(system).getSolver().solve(right);

    Kriging kriging = Kriging.on(kernel, Arrays.copyOf(inputs, n));
    double[] k = kernel.correlationsWith(kriging.axes()).apply(inputs[n]);
    assertThat(
            kriging.mean(outputs)[0]
                + Vectors.dot(k, Vectors.transpose(kriging.weights(outputs))[0]))
        .isCloseTo(
            IntStream.range(0, n).mapToDouble(i -> solved.getEntry(i) * outputs[i][0]).sum(),
            within(1e-9));
    assertThat(kriging.unexplained(k, new double[n]))
        .isCloseTo(1 + kernel.nugget() - solved.dotProduct(right), within(1e-9));
  }

  @Test
  void theFitsGradientAgreesWithFiniteDifferences() {
    Random random = new Random(2);
    KernelFit fit = new KernelFit(uniform(20, 3, random), uniform(20, 5, random), Monitor.silent());
    double[] state = random.doubles(10, -3, 3).toArray();
    double[] gradient = new double[10];
    fit.evaluate(state, gradient);
    for (int i = 0; i < state.length; i++) {
      double[] up = state.clone();
      double[] down = state.clone();
      up[i] += 1e-5;
      down[i] -= 1e-5;
      assertThat(gradient[i])
          .isCloseTo(
              (fit.evaluate(up, new double[10]) - fit.evaluate(down, new double[10])) / 2e-5,
              within(1e-6));
    }
  }

  @Test
  void theFitFindsADirectionThatIsNoAxis() {
    double[][] inputs = uniform(60, 5, new Random(3));
    double[][] outputs =
        Arrays.stream(inputs)
            .map(
                x ->
                    new double[] {
                      Math.sin(6 * (x[0] + 0.5 * x[1] - x[3])),
                      Math.cos(4 * (x[0] + 0.5 * x[1] - x[3]))
                    })
            .toArray(double[][]::new);
    MaternKernel kernel = KernelFit.fit(inputs, outputs, Monitor.silent());
    double[] along =
        kernel.embed(new double[] {1, 0.5, 0, -1, 0}, new double[kernel.embeddedSize()]);
    double[] across =
        kernel.embed(new double[] {1, 0, 0.5, 1, 0}, new double[kernel.embeddedSize()]);
    assertThat(Math.sqrt(Vectors.dot(across, across) / Vectors.dot(along, along))).isLessThan(0.02);
  }

  @Test
  void theCompressedSurrogateReproducesEachRunWithinItsTolerance() {
    Simulations runs = ToyCatchment.simulate(ToyCatchment.design(40, 1));
    SeriesLikelihood likelihood =
        new SeriesLikelihood(
            ToyCatchment.GRID,
            ToyCatchment.GRID.millis(),
            ToyCatchment.flow(new double[] {1, 1, 1}),
            ToyCatchment.ERRORS);
    double[][] projected = new double[40][ToyCatchment.STEPS];
    double[][] points = ToyCatchment.PARAMETERS.points(runs.runs());
    for (int run = 0; run < 40; run++) {
      likelihood.project(ToyCatchment.flow(points[run]), projected[run]);
    }
    UnaryOperator<double[]> whiten = likelihood.whitening(projected);
    LowRank compressed =
        LowRank.ofResiduals(projected, whiten, Monitor.silent()).inOrderOfTime(whiten);
    assertThat(compressed.basis().length).isBetween(3, 20);
    double[][] restored = Vectors.multiply(compressed.coefficients(), compressed.basis());
    double[] squares =
        Vectors.squaredNorms(Arrays.stream(projected).map(whiten).toArray(double[][]::new));
    double least = Arrays.stream(squares).min().orElseThrow();
    for (int run = 0; run < 40; run++) {
      double[] error = whiten.apply(Vectors.difference(restored[run], projected[run]));
      double allowed = 0.02 + 0.01 * (squares[run] - least);
      assertThat(Vectors.dot(error, error)).isLessThanOrEqualTo(allowed);
      assertThat(Vectors.squaredNorms(compressed.coefficients())[run])
          .isCloseTo(squares[run], within(allowed));
    }
  }
}
