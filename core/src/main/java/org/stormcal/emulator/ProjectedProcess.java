package org.stormcal.emulator;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.numeric.Eigenvectors;
import org.stormcal.numeric.Ranking;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * A {@link Committee} on the runs as a likelihood sees them, with kernels fitted to them as the
 * likelihood weighs them. That is more accurate where it matters than transforming the series' own
 * emulator, and it leaves no transformation in the sampler's loop.
 *
 * @param close whether one kernel predicts so well that its errors can be ignored
 */
record ProjectedProcess(InputScale scale, LowRank runs, Committee committee, boolean close) {
  /** In whitened squares. It gives the log-likelihood an error with a deviation of about 0.5. */
  private static final double CLOSE_ERROR = 0.25;

  static ProjectedProcess of(
      InputScale scale,
      double[][] inputs,
      double[][] values,
      Projection projection,
      Monitor monitor) {
    double[][] projected = projection.projectAll(values);
    UnaryOperator<double[]> whiten = projection.whitening(projected);
    LowRank runs = LowRank.ofResiduals(projected, whiten, monitor).inOrderOfTime(whiten);
    double[][] outputs = runs.coefficients();
    Kriging leader = Kriging.on(KernelFit.fit(inputs, outputs, monitor), inputs);
    double[][] errors = leader.leaveOneOutErrors(leader.weights(outputs));
    int[] better = betterHalf(outputs);
    double[] squaredErrors = Vectors.squaredNorms(errors);
    if (Arrays.stream(better).mapToDouble(run -> squaredErrors[run]).sum()
        > CLOSE_ERROR * better.length) {
      return new ProjectedProcess(
          scale, runs, Committee.around(leader, inputs, outputs, monitor), false);
    }
    LowRank few = followed(runs, errors);
    return new ProjectedProcess(scale, few, Committee.alone(leader, few.coefficients()), true);
  }

  /** Drops the shapes that hold only the simulator's ripple, which no prediction follows. */
  static LowRank followed(LowRank runs, double[][] leaveOneOutErrors) {
    double[][] outputs = runs.coefficients();
    return runs.principal(
        Arrays.stream(betterHalf(outputs))
            .mapToObj(run -> Vectors.difference(outputs[run], leaveOneOutErrors[run]))
            .toArray(double[][]::new));
  }

  private static int[] betterHalf(double[][] residuals) {
    return Arrays.copyOf(Ranking.of(Vectors.squaredNorms(residuals)).order(), residuals.length / 2);
  }

  /**
   * Returns surrogates that give the expected log-likelihood.
   *
   * <p>A mean prediction is smoother than the simulator, so it promises a fit that no run would
   * deliver, most of all far from the runs. The emulator's variance therefore counts as misfit.
   */
  Supplier<Surrogate> expected() {
    if (close) {
      return () -> new Prediction((vote, coefficients) -> 0);
    }
    double[][] covariance = committee.errorCovariance();
    double variance =
        IntStream.range(0, covariance.length).mapToDouble(k -> covariance[k][k]).sum();
    return () ->
        new Prediction(
            (vote, coefficients) ->
                -(vote.unexplained() * variance + vote.disagreement(coefficients)) / 2);
  }

  /**
   * Returns surrogates that integrate the emulator's own error out of the likelihood.
   *
   * <p>Along each principal direction of the leave-one-out errors, let z be the whitened residual
   * and v the emulator's variance there. The likeliest error shrinks z to {@code z / (1 + v)}, and
   * costs {@code (z² v / (1 + v)² + log(1 + v)) / 2}. Far from the runs a poor predicted fit then
   * rules little out, so the refinement goes and looks.
   */
  Supplier<Surrogate> exploring() {
    if (runs.basis().length == 0) {
      return expected();
    }
    Eigenvectors principal = Eigenvectors.of(committee.errorCovariance());
    double[][] turn = Vectors.transpose(principal.vectors());
    return () -> {
      double[] turned = new double[turn.length];
      return new Prediction(
          (vote, coefficients) -> {
            Arrays.fill(turned, 0);
            Vectors.addCombination(coefficients, turn, turned);
            double cost = shrink(turned, principal.values(), vote.unexplained());
            Arrays.fill(coefficients, 0);
            Vectors.addCombination(turned, principal.vectors(), coefficients);
            return cost;
          });
    };
  }

  private static double shrink(double[] residuals, double[] variances, double unexplained) {
    double cost = 0;
    double volume = 1;
    for (int k = 0; k < residuals.length; k++) {
      double v = unexplained * Math.max(0, variances[k]);
      residuals[k] /= 1 + v;
      cost += residuals[k] * residuals[k] * v;
      volume *= 1 + v;
      if (volume > 1e100) {
        cost += Math.log(volume);
        volume = 1;
      }
    }
    return -(cost + Math.log(volume)) / 2;
  }

  private final class Prediction implements LinearSurrogate {
    private final ToDoubleBiFunction<Committee.Vote, double[]> adjust;
    private final Committee.Vote vote = committee.vote();
    private final double[] input = new double[committee.kernels().get(0).dimension()];
    private final double[] coefficients = new double[runs.basis().length];

    /** {@code adjust} may change the coefficients, and returns what the surrogate returns. */
    Prediction(ToDoubleBiFunction<Committee.Vote, double[]> adjust) {
      this.adjust = adjust;
    }

    @Override
    public double[][] shapes() {
      return runs.basis();
    }

    @Override
    public double coefficients(double[] point, double[] out) {
      vote.predict(scale.apply(point, input), out);
      return adjust.applyAsDouble(vote, out);
    }

    @Override
    public double predict(double[] point, double[] out) {
      double adjustment = coefficients(point, coefficients);
      Arrays.fill(out, 0);
      Vectors.addCombination(coefficients, runs.basis(), out);
      return adjustment;
    }
  }
}
