package org.stormcal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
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
import org.stormcal.task.Monitor;

class CommitteeTests {
  private static final Monitor SILENT = Monitor.silent();

  private static double[][] inputs(int runs, long seed) {
    Random random = new Random(seed);
    return Stream.generate(() -> random.doubles(4, -0.5, 0.5).toArray())
        .limit(runs)
        .toArray(double[][]::new);
  }

  /** The early outputs follow one mix of the inputs, and the late ones another. */
  private static double[] waves(double[] x) {
    return IntStream.range(0, 12)
        .mapToDouble(k -> Math.sin(k + 6 * (k < 6 ? x[0] + x[1] : x[2] - x[3])))
        .toArray();
  }

  private static final double[][] INPUTS = inputs(40, 1);
  private static final double[][] OUTPUTS =
      Arrays.stream(INPUTS).map(CommitteeTests::waves).toArray(double[][]::new);
  private static final Kriging LEADER = Kriging.on(KernelFit.fit(INPUTS, OUTPUTS, SILENT), INPUTS);
  private static final Committee COMMITTEE = Committee.around(LEADER, INPUTS, OUTPUTS, SILENT);

  private static double[] predict(Committee committee, double[] input) {
    double[] out = new double[12];
    committee.vote().predict(input, out);
    return out;
  }

  private static double heldOutError(Committee committee) {
    return Arrays.stream(inputs(200, 2))
        .map(x -> Vectors.difference(predict(committee, x), waves(x)))
        .mapToDouble(error -> Vectors.dot(error, error))
        .sum();
  }

  @Test
  void windowsThatFollowDifferentDirectionsAreLearntBetterThanByOneKernel() {
    assertThat(heldOutError(COMMITTEE))
        .isLessThan(0.2 * heldOutError(Committee.alone(LEADER, OUTPUTS)));
  }

  /** Ordinary kriging from the bordered system, without one run or with all. */
  private static double[] dense(MaternKernel kernel, int without, double[] input) {
    int[] runs = IntStream.range(0, INPUTS.length).filter(run -> run != without).toArray();
    int n = runs.length;
    RealMatrix system = MatrixUtils.createRealMatrix(n + 1, n + 1);
    RealVector right = MatrixUtils.createRealVector(n + 1).mapAdd(1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        system.setEntry(i, j, correlation(kernel, INPUTS[runs[i]], INPUTS[runs[j]]));
      }
      system.addToEntry(i, i, kernel.nugget());
      system.setEntry(i, n, 1);
      system.setEntry(n, i, 1);
      right.setEntry(i, correlation(kernel, INPUTS[runs[i]], input));
    }
    RealVector weights = new LUDecomposition(system, 0).getSolver().solve(right);
    return IntStream.range(0, 12)
        .mapToDouble(
            k ->
                IntStream.range(0, n)
                    .mapToDouble(i -> weights.getEntry(i) * OUTPUTS[runs[i]][k])
                    .sum())
        .toArray();
  }

  private static double correlation(MaternKernel kernel, double[] a, double[] b) {
    double[] gap = kernel.embed(Vectors.difference(a, b), new double[kernel.embeddedSize()]);
    double r = Math.sqrt(Vectors.dot(gap, gap));
    return (1 + r) * Math.exp(-r);
  }

  @Test
  void theVoteAndItsDissentAgreeWithLeavingEachRunOutInEarnest() {
    double[] input = {0.6, -0.55, 0.1, 0.7};
    List<MaternKernel> kernels = COMMITTEE.kernels();
    assertThat(kernels).hasSize(5);
    double[][] squares = new double[5][12];
    for (int m = 0; m < 5; m++) {
      for (int run = 0; run < INPUTS.length; run++) {
        double[] predicted = dense(kernels.get(m), run, INPUTS[run]);
        for (int k = 0; k < 12; k++) {
          squares[m][k] += Math.pow(predicted[k] - OUTPUTS[run][k], 2);
        }
      }
    }
    double[][] own = kernels.stream().map(one -> dense(one, -1, input)).toArray(double[][]::new);
    Committee.Vote vote = COMMITTEE.vote();
    double[] actual = new double[12];
    vote.predict(input, actual);
    double disagreement = 0;
    for (int k = 0; k < 12; k++) {
      double total = 0;
      double first = 0;
      double second = 0;
      for (int m = 0; m < 5; m++) {
        double weight = Math.pow(squares[m][k], -2);
        total += weight;
        first += weight * own[m][k];
        second += weight * own[m][k] * own[m][k];
      }
      assertThat(actual[k]).isCloseTo(first / total, within(1e-5));
      disagreement += second / total - Math.pow(first / total, 2);
    }
    assertThat(vote.disagreement(actual))
        .isPositive()
        .isCloseTo(disagreement, withinPercentage(0.1));
  }

  private static final SeriesLikelihood LIKELIHOOD =
      new SeriesLikelihood(
          ToyCatchment.GRID,
          ToyCatchment.GRID.millis(),
          ToyCatchment.observe(
                  ToyCatchment.flow(new double[] {0.8, 1.1, 0.9}), 0.06, 0.14, new Random(1))
              .numbers("value"),
          ToyCatchment.ERRORS);

  private static ProjectedProcess process(double[][] points, UnaryOperator<double[]> model) {
    InputScale scale = new InputScale(ToyCatchment.PARAMETERS);
    double[][] flows = Arrays.stream(points).map(model).toArray(double[][]::new);
    return ProjectedProcess.of(scale, scale.apply(points), flows, LIKELIHOOD, SILENT);
  }

  @Test
  void aSmoothModelGetsOneKernelAndItsLogLikelihoodWithinAHalf() {
    ProjectedProcess process =
        process(ToyCatchment.PARAMETERS.points(ToyCatchment.design(96, 1)), ToyCatchment::flow);
    assertThat(process.committee().kernels()).hasSize(1);
    double[] point = {0.81, 1.08, 0.93};
    double[] residuals = new double[ToyCatchment.STEPS];
    assertThat(process.expected().get().predict(point, residuals)).isZero();
    assertThat(LIKELIHOOD.filter().logDensity(residuals, 0.0036, 0.0196))
        .isCloseTo(LIKELIHOOD.logLikelihood(ToyCatchment.flow(point), 0.06, 0.14), within(0.5));
  }

  @Test
  void aRoughModelPaysForItsVarianceAwayFromTheRuns() {
    double[][] points = ToyCatchment.PARAMETERS.points(ToyCatchment.design(24, 1));
    ProjectedProcess process =
        process(
            points,
            point -> {
              double[] flow = ToyCatchment.flow(point);
              Arrays.setAll(flow, i -> flow[i] * (1 + 0.1 * Math.sin(i + 9 * point[i / 20])));
              return flow;
            });
    Surrogate surrogate = process.expected().get();
    double[] residuals = new double[ToyCatchment.STEPS];
    double atARun = surrogate.predict(points[5], residuals);
    double inACorner = surrogate.predict(new double[] {1.1, 0.5, 1.5}, residuals);
    assertThat(inACorner).isLessThan(-1);
    assertThat(atARun).isBetween(inACorner / 10, 0.0);
  }
}
