package org.stormcal.mcmc;

import org.stormcal.numeric.Ranking;

/** Replaces a fixed number of values by the normal quantiles of their ranks. */
final class NormalScores {
  /** For each whole and half rank, from 1. */
  private final double[] quantiles;

  NormalScores(int count) {
    quantiles = new double[2 * count - 1];
    for (int i = 0; i < count; i++) {
      quantiles[i] = Diagnostics.normalQuantile((1 + i / 2.0 - 0.375) / (count + 0.25));
      quantiles[quantiles.length - 1 - i] = -quantiles[i];
    }
  }

  /** Returns the scores in the values' own order. Ties share their mean rank. */
  double[] of(Ranking ranking) {
    double[] sorted = ranking.sorted();
    double[] scores = new double[sorted.length];
    int first = 0;
    for (int end = 1; end <= sorted.length; end++) {
      if (end == sorted.length || sorted[end] != sorted[first]) {
        double score = quantiles[first + end - 1];
        for (; first < end; first++) {
          scores[ranking.order()[first]] = score;
        }
      }
    }
    return scores;
  }
}
