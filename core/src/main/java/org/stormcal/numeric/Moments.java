package org.stormcal.numeric;

/** Sample moments of flat arrays. */
public final class Moments {
  private Moments() {}

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  public static double[] centred(double[] values) {
    double mean = mean(values);
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }

  /** Returns the covariance with divisor n − 1. */
  public static double covariance(double[] a, double[] b) {
    return Vectors.dot(centred(a), centred(b)) / (a.length - 1);
  }

  public static double variance(double[] values) {
    return covariance(values, values);
  }

  public static double sd(double[] values) {
    return Math.sqrt(variance(values));
  }

  public static double correlation(double[] a, double[] b) {
    return covariance(a, b) / (sd(a) * sd(b));
  }
}
