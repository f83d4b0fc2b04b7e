package org.stormcal.errormodel;

import java.util.Arrays;

/**
 * Joins the log-likelihoods of meters that see the same storms, and integrates their {@link
 * SharedErrors} out. It serves one thread.
 */
public final class Company {

  private final double[] pulls = new double[SharedErrors.COUNT];
  private final double[] precisions = new double[SharedErrors.COUNT];
  private final SharedErrors tally = this::tally;
  private double weight;
  private double sum;

  public void clear() {
    Arrays.fill(pulls, 0);
    Arrays.fill(precisions, 0);
    sum = 0;
  }

  /** Adds one meter, whose log-likelihood counts {@code itsWeight} times. */
  public void add(double itsWeight, ErrorModel.Density density, double[] point, double[] unknowns) {
    weight = itsWeight;
    sum += itsWeight * density.at(point, unknowns, tally);
  }

  private double tally(int error, double pull, double precision) {
    pulls[error] += weight * pull;
    precisions[error] += weight * precision;
    return 0;
  }

  /** Returns the log-likelihood of all the meters that were added. */
  public double logLikelihood() {
    double total = sum;
    for (int k = 0; k < SharedErrors.COUNT; k++) {
      if (precisions[k] > 0) {
        total += (pulls[k] * pulls[k] / (1 + precisions[k]) - Math.log1p(precisions[k])) / 2;
      }
    }
    return total;
  }

  /**
   * Returns a meter's term as a mean over what all meters say of the error. A meter's density with
   * this term has the same slopes as {@link #logLikelihood}.
   */
  public double expected(int error, double pull, double precision) {
    double variance = 1 / (1 + precisions[error]);
    double mean = variance * pulls[error];
    return pull * mean - precision * (mean * mean + variance) / 2;
  }
}
