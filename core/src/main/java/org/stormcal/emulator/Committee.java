package org.stormcal.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.numeric.FixedRows;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/**
 * Gaussian processes that predict the same outputs, each with its own kernel.
 *
 * <p>A rising limb, a kink after the peak and a recession depend on the parameters in different
 * ways, and one kernel serves them all badly. So beside the leader, whose kernel is fitted to all
 * outputs, further members have theirs fitted to a window of the outputs each. Every output is
 * their mean, weighted by {@code 1 / e⁴} for a member's root mean square leave-one-out error e.
 */
final class Committee {
  private static final int WINDOWS = 4;

  /** How far a window reaches into its neighbours, as a share of its width. */
  private static final double OVERLAP = 0.3;

  /**
   * One kernel, conditioned on the runs.
   *
   * @param errors the leave-one-out errors, as {@code [run][output]}
   */
  private record Member(
      MaternKernel kernel, double[][] axes, double[] mean, FixedRows loadings, double[][] errors) {
    static Member of(Kriging kriging, double[][] outputs) {
      double[][] loadings = kriging.weights(outputs);
      return new Member(
          kriging.kernel(),
          kriging.axes(),
          kriging.mean(outputs),
          new FixedRows(loadings),
          kriging.leaveOneOutErrors(loadings));
    }

    /** Returns each output's sum of squared errors. */
    double[] squaredErrors() {
      return Vectors.squaredNorms(Vectors.transpose(errors));
    }
  }

  private final Kriging leader;
  private final List<Member> members;

  /** As {@code [member][output]}. */
  private final double[][] shares;

  private Committee(Kriging leader, List<Member> members) {
    this.leader = leader;
    this.members = members;
    shares = weigh(members.stream().map(Member::squaredErrors).toArray(double[][]::new));
  }

  static Committee alone(Kriging leader, double[][] outputs) {
    return new Committee(leader, List.of(Member.of(leader, outputs)));
  }

  /** Takes outputs in order of time, as {@code [run][output]}. */
  static Committee around(Kriging leader, double[][] inputs, double[][] outputs, Monitor monitor) {
    Member first = Member.of(leader, outputs);
    List<double[][]> windows = windows(outputs, first.squaredErrors());
    Member[] members = new Member[1 + windows.size()];
    members[0] = first;
    Parallel.forEach(
        windows.size(),
        0,
        w ->
            members[1 + w] =
                Member.of(
                    Kriging.on(KernelFit.fit(inputs, windows.get(w), monitor), inputs), outputs));
    return new Committee(leader, List.of(members));
  }

  /** Cuts the outputs into overlapping windows that hold equal parts of the leader's error. */
  private static List<double[][]> windows(double[][] outputs, double[] squaredErrors) {
    double[] sizes = Arrays.stream(squaredErrors).map(Math::sqrt).toArray();
    double width = Arrays.stream(sizes).sum() / WINDOWS;
    double[] places = new double[sizes.length];
    double passed = 0;
    for (int k = 0; k < sizes.length; k++) {
      places[k] = (passed + sizes[k] / 2) / width;
      passed += sizes[k];
    }
    double[][] columns = Vectors.transpose(outputs);
    return IntStream.range(0, WINDOWS)
        .mapToObj(
            w ->
                IntStream.range(0, sizes.length)
                    .filter(k -> Math.abs(places[k] - w - 0.5) <= 0.5 + OVERLAP)
                    .mapToObj(k -> columns[k])
                    .toArray(double[][]::new))
        .filter(window -> window.length > 0 && window.length < sizes.length)
        .map(Vectors::transpose)
        .toList();
  }

  private static double[][] weigh(double[][] squaredErrors) {
    double[][] byOutput = Vectors.transpose(squaredErrors);
    double[][] shares = new double[squaredErrors.length][byOutput.length];
    for (int k = 0; k < byOutput.length; k++) {
      double least = Arrays.stream(byOutput[k]).min().orElseThrow();
      double[] odds =
          Arrays.stream(byOutput[k]).map(e -> e == least ? 1 : Math.pow(least / e, 2)).toArray();
      double total = Arrays.stream(odds).sum();
      for (int m = 0; m < shares.length; m++) {
        shares[m][k] = odds[m] / total;
      }
    }
    return shares;
  }

  List<MaternKernel> kernels() {
    return members.stream().map(Member::kernel).toList();
  }

  double[][] shares() {
    return shares;
  }

  /** Returns the covariance of the errors where {@link Vote#unexplained} is 1. */
  double[][] errorCovariance() {
    int n = leader.contrast().length;
    double[][] scaled = new double[n][shares[0].length];
    double[] part = new double[shares[0].length];
    for (int run = 0; run < n; run++) {
      for (int m = 0; m < shares.length; m++) {
        Vectors.products(shares[m], members.get(m).errors[run], part);
        Vectors.addScaled(Math.sqrt(leader.contrast()[run][run] / n), part, scaled[run]);
      }
    }
    return Vectors.multiply(Vectors.transpose(scaled), scaled);
  }

  Vote vote() {
    return new Vote();
  }

  /** Predicts at one input after another. It allocates nothing, and serves one thread. */
  final class Vote {
    private final List<UnaryOperator<double[]>> correlators =
        members.stream().map(one -> one.kernel.correlationsWith(one.axes)).toList();
    private final double[][] predictions = new double[shares.length][shares[0].length];
    private final double[] scratch = new double[leader.contrast().length];
    private double[] leaderCorrelations = {};

    void predict(double[] input, double[] out) {
      Arrays.fill(out, 0);
      for (int m = predictions.length - 1; m >= 0; m--) {
        leaderCorrelations = correlators.get(m).apply(input);
        double[] own = predictions[m];
        double[] share = shares[m];
        System.arraycopy(members.get(m).mean, 0, own, 0, own.length);
        members.get(m).loadings.addCombination(leaderCorrelations, own);
        for (int k = 0; k < out.length; k++) {
          out[k] += share[k] * own[k];
        }
      }
    }

    /** Returns the members' weighted variance about the last prediction, summed over outputs. */
    double disagreement(double[] prediction) {
      double sum = 0;
      for (int m = 0; m < predictions.length; m++) {
        for (int k = 0; k < prediction.length; k++) {
          double gap = predictions[m][k] - prediction[k];
          sum += shares[m][k] * gap * gap;
        }
      }
      return sum;
    }

    /** Returns the share of the leader's variance that the runs leave at the last input. */
    double unexplained() {
      return leader.unexplained(leaderCorrelations, scratch);
    }
  }
}
