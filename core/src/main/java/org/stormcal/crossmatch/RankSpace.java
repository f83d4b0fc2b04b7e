package org.stormcal.crossmatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stormcal.numeric.Eigenvectors;
import org.stormcal.numeric.Vectors;

/**
 * Coordinates in which the Euclidean distance is Rosenbaum's rank-based Mahalanobis distance, up to
 * one constant factor. Ties get their average rank, and the ranks' covariance is rescaled to the
 * variance of untied ranks, which makes it a multiple of their correlation matrix.
 */
final class RankSpace {
  private static final double LEAST_EIGENVALUE = 1e-10;

  private RankSpace() {}

  /** Returns one array for each axis. A constant or redundant column adds no axis. */
  static double[][] coordinates(double[][] rows) {
    List<double[]> ranks = new ArrayList<>();
    for (int j = 0; j < rows[0].length; j++) {
      double[] centred = centredRanks(rows, j);
      if (Vectors.dot(centred, centred) > 0) {
        ranks.add(centred);
      }
    }
    if (ranks.isEmpty()) {
      return new double[0][];
    }
    Eigenvectors eigen = Eigenvectors.of(correlation(ranks));
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < ranks.size(); k++) {
      double variance = eigen.values()[k];
      if (variance > LEAST_EIGENVALUE) {
        double[] axis = new double[rows.length];
        double[] shares =
            Arrays.stream(eigen.vectors()[k]).map(part -> part / Math.sqrt(variance)).toArray();
        Vectors.addCombination(shares, ranks.toArray(double[][]::new), axis);
        axes.add(axis);
      }
    }
    return axes.toArray(double[][]::new);
  }

  private static double[] centredRanks(double[][] rows, int column) {
    int n = rows.length;
    double[] sorted = new double[n];
    for (int i = 0; i < n; i++) {
      sorted[i] = rows[i][column];
    }
    Arrays.sort(sorted);
    double[] rankAt = new double[n];
    int first = 0;
    for (int end = 1; end <= n; end++) {
      if (end == n || sorted[end] != sorted[first]) {
        Arrays.fill(rankAt, first, end, (first + end - n) / 2.0);
        first = end;
      }
    }
    double[] ranks = new double[n];
    for (int i = 0; i < n; i++) {
      ranks[i] = rankAt[Arrays.binarySearch(sorted, rows[i][column])];
    }
    return ranks;
  }

  private static double[][] correlation(List<double[]> centred) {
    int d = centred.size();
    double[] norm = new double[d];
    double[][] result = new double[d][d];
    for (int j = 0; j < d; j++) {
      norm[j] = Math.sqrt(Vectors.dot(centred.get(j), centred.get(j)));
      for (int k = 0; k <= j; k++) {
        result[j][k] = Vectors.dot(centred.get(j), centred.get(k)) / (norm[j] * norm[k]);
        result[k][j] = result[j][k];
      }
    }
    return result;
  }
}
