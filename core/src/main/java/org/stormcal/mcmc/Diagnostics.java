package org.stormcal.mcmc;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.stormcal.numeric.Moments;

/**
 * Convergence diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), for draws laid
 * out as {@code [chain][step]}.
 */
public final class Diagnostics {
  private Diagnostics() {}

  /** Returns the rank-normalised split R-hat: the larger of those for location and for spread. */
  static double rHat(double[][] chains) {
    double[][] halves = split(chains);
    double median = quantile(sorted(halves), 0.5);
    return Math.max(
        plainRHat(normalScores(halves)),
        plainRHat(normalScores(map(halves, x -> Math.abs(x - median)))));
  }

  static double bulkSize(double[][] chains) {
    return effectiveSize(normalScores(split(chains)));
  }

  /** Returns the smaller effective sample size of the 5% and the 95% quantile. */
  static double tailSize(double[][] chains) {
    double[] sorted = sorted(chains);
    return DoubleStream.of(0.05, 0.95)
        .map(share -> quantile(sorted, share))
        .map(cut -> effectiveSize(split(map(chains, x -> x <= cut ? 1 : 0))))
        .min()
        .orElseThrow();
  }

  /** Returns a quantile of sorted values, by linear interpolation (type 7 of Hyndman and Fan). */
  public static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  public static double normalQuantile(double share) {
    return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
  }

  private static double plainRHat(double[][] chains) {
    int n = chains[0].length;
    double within = Arrays.stream(chains).mapToDouble(Moments::variance).average().orElseThrow();
    return Math.sqrt((n - 1.0) / n + varianceOfMeans(chains) / within);
  }

  /** Geyer's initial monotone sequence, on autocorrelations pooled over the chains. */
  private static double effectiveSize(double[][] chains) {
    int n = chains[0].length;
    double total = (double) chains.length * n;
    double[][] centred = Arrays.stream(chains).map(Moments::centred).toArray(double[][]::new);
    double lagZero = autocovariance(centred, 0);
    double within = lagZero * n / (n - 1);
    double pooled = lagZero + (chains.length > 1 ? varianceOfMeans(chains) : 0);
    if (pooled == 0) {
      return total;
    }
    double even = 1;
    double odd = 1 - (within - autocovariance(centred, 1)) / pooled;
    double ceiling = Double.POSITIVE_INFINITY;
    double time = -1;
    for (int lag = 2; lag < n - 2 && even + odd > 0; lag += 2) {
      ceiling = Math.min(ceiling, even + odd);
      time += 2 * ceiling;
      even = 1 - (within - autocovariance(centred, lag)) / pooled;
      odd = 1 - (within - autocovariance(centred, lag + 1)) / pooled;
    }
    time += even + odd >= 0 ? even : Math.max(0, even);
    return total / Math.max(time, 1 / Math.log10(total));
  }

  private static double autocovariance(double[][] centred, int lag) {
    double sum = 0;
    for (double[] chain : centred) {
      for (int i = lag; i < chain.length; i++) {
        sum += chain[i] * chain[i - lag];
      }
    }
    return sum / centred.length / centred[0].length;
  }

  private static double varianceOfMeans(double[][] chains) {
    return Moments.variance(Arrays.stream(chains).mapToDouble(Moments::mean).toArray());
  }

  /** Replaces each value by the normal quantile of its rank; ties share their mean rank. */
  private static double[][] normalScores(double[][] chains) {
    double[] sorted = sorted(chains);
    double[] scores = new double[sorted.length];
    int first = 0;
    for (int end = 1; end <= sorted.length; end++) {
      if (end == sorted.length || sorted[end] != sorted[first]) {
        double share = ((first + 1 + end) / 2.0 - 0.375) / (sorted.length + 0.25);
        Arrays.fill(scores, first, end, normalQuantile(share));
        first = end;
      }
    }
    return map(chains, x -> scores[Arrays.binarySearch(sorted, x)]);
  }

  private static double[][] split(double[][] chains) {
    int n = chains[0].length;
    return Arrays.stream(chains)
        .flatMap(
            chain ->
                Stream.of(
                    Arrays.copyOfRange(chain, 0, n / 2), Arrays.copyOfRange(chain, n - n / 2, n)))
        .toArray(double[][]::new);
  }

  private static double[] sorted(double[][] chains) {
    int n = chains[0].length;
    double[] all = new double[chains.length * n];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, all, c * n, n);
    }
    Arrays.sort(all);
    return all;
  }

  private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    double[][] mapped = new double[chains.length][chains[0].length];
    for (int c = 0; c < chains.length; c++) {
      for (int i = 0; i < mapped[c].length; i++) {
        mapped[c][i] = function.applyAsDouble(chains[c][i]);
      }
    }
    return mapped;
  }
}
