package org.stormcal.sensitivity;

/** The mean, deviation and correlation of draws. */
public final class Moments {
  private Moments() {}

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  /** Returns the standard deviation, with the number of values as the divisor. */
  public static double sd(double[] values) {
    return Math.sqrt(covariance(values, values));
  }

  /** Returns Pearson's correlations between the arrays; 0 where one of the two is constant. */
  public static double[][] correlations(double[][] columns) {
    double[] sd = new double[columns.length];
    double[][] result = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      sd[j] = sd(columns[j]);
      result[j][j] = 1;
      for (int k = 0; k < j; k++) {
        double scale = sd[j] * sd[k];
        result[j][k] = scale > 0 ? covariance(columns[j], columns[k]) / scale : 0;
        result[k][j] = result[j][k];
      }
    }
    return result;
  }

  /** Works on the distances from the first value, which are exactly 0 for a constant array. */
  private static double covariance(double[] x, double[] y) {
    double sumX = 0;
    double sumY = 0;
    double sumXy = 0;
    for (int i = 0; i < x.length; i++) {
      sumX += x[i] - x[0];
      sumY += y[i] - y[0];
      sumXy += (x[i] - x[0]) * (y[i] - y[0]);
    }
    return (sumXy - sumX * sumY / x.length) / x.length;
  }
}
