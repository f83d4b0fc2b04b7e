package org.stormcal.mcmc;

import java.util.Arrays;
import org.hipparchus.special.Erf;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Ranking;
import org.stormcal.numeric.Vectors;

/**
 * Convergence diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), for the draws
 * of one quantity. Each chain is split in two; the middle draw of an odd length is left out.
 */
public final class Diagnostics {
  /** The length of half a chain. */
  private final int length;

  /** All first halves, then all second halves. */
  private final double[] values;

  private final Ranking ranking;

  /** Also with the middle draws. */
  private final double[] sorted;

  private final NormalScores normal;
  private final double[] scores;

  /**
   * Takes draws as {@code [chain][step]}.
   *
   * @param normal for as many values as the halves hold
   */
  Diagnostics(double[][] chains, NormalScores normal) {
    this.normal = normal;
    length = chains[0].length / 2;
    values = new double[2 * chains.length * length];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, values, c * length, length);
      System.arraycopy(
          chains[c], chains[c].length - length, values, (chains.length + c) * length, length);
    }
    ranking = Ranking.of(values);
    sorted =
        chains[0].length % 2 == 0
            ? ranking.sorted()
            : Arrays.stream(chains).flatMapToDouble(Arrays::stream).sorted().toArray();
    scores = normal.of(ranking);
  }

  /**
   * Returns the rank-normalised split R-hat: the larger of those for location and for spread.
   *
   * @param together how many successive chains count as one
   */
  double rHat(int together) {
    double[] spread = normal.of(ranking.folded(quantile(ranking.sorted(), 0.5)));
    return Math.max(plainRHat(scores, together * length), plainRHat(spread, together * length));
  }

  double bulkSize() {
    return effectiveSize(scores);
  }

  /** Returns the smaller effective sample size of the 5% and the 95% quantile. */
  double tailSize() {
    return Math.min(effectiveSize(below(0.05)), effectiveSize(below(0.95)));
  }

  private double[] below(double share) {
    double cut = quantile(sorted, share);
    double[] indicators = new double[values.length];
    Arrays.setAll(indicators, i -> values[i] <= cut ? 1 : 0);
    return indicators;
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

  private static double plainRHat(double[] draws, int n) {
    double[] centred = draws.clone();
    double between = Moments.variance(centre(centred, n));
    double within = Vectors.dot(centred, centred) / draws.length * n / (n - 1);
    return Math.sqrt((n - 1.0) / n + between / within);
  }

  /** Geyer's initial monotone sequence, on autocorrelations pooled over the chains. */
  private double effectiveSize(double[] draws) {
    double[] centred = draws.clone();
    double between = Moments.variance(centre(centred, length));
    double lagZero = autocovariance(centred, 0);
    double within = lagZero * length / (length - 1);
    double pooled = lagZero + between;
    if (pooled == 0) {
      return draws.length;
    }
    double even = 1;
    double odd = 1 - (within - autocovariance(centred, 1)) / pooled;
    double ceiling = Double.POSITIVE_INFINITY;
    double time = -1;
    for (int lag = 2; lag < length - 2 && even + odd > 0; lag += 2) {
      ceiling = Math.min(ceiling, even + odd);
      time += 2 * ceiling;
      even = 1 - (within - autocovariance(centred, lag)) / pooled;
      odd = 1 - (within - autocovariance(centred, lag + 1)) / pooled;
    }
    time += even + odd >= 0 ? even : Math.max(0, even);
    return draws.length / Math.max(time, 1 / Math.log10(draws.length));
  }

  private double autocovariance(double[] centred, int lag) {
    double sum = 0;
    for (int start = 0; start < centred.length; start += length) {
      for (int i = start + lag; i < start + length; i++) {
        sum += centred[i] * centred[i - lag];
      }
    }
    return sum / centred.length;
  }

  /** Takes its mean out of each stretch of n draws, and returns the means. */
  private static double[] centre(double[] draws, int n) {
    double[] means = new double[draws.length / n];
    for (int c = 0; c < means.length; c++) {
      double sum = 0;
      for (int i = c * n; i < (c + 1) * n; i++) {
        sum += draws[i];
      }
      means[c] = sum / n;
      for (int i = c * n; i < (c + 1) * n; i++) {
        draws[i] -= means[c];
      }
    }
    return means;
  }
}
