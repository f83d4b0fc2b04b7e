package org.stormcal.errormodel;

import java.util.Arrays;

/**
 * Joins the log-likelihoods of meters that see the same storms, and integrates their {@link
 * SharedErrors} out. It serves one thread.
 */
public final class Company {
  private static final int KINDS = SharedErrors.Kind.values().length;

  private final double[] pulls = new double[KINDS];
  private final double[] precisions = new double[KINDS];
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

  private double tally(SharedErrors.Kind kind, double pull, double precision) {
    pulls[kind.ordinal()] += weight * pull;
    precisions[kind.ordinal()] += weight * precision;
    return 0;
  }

  /** Returns the log-likelihood of all the meters that were added. */
  public double logLikelihood() {
    double total = sum;
    for (int k = 0; k < KINDS; k++) {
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
  public double expected(SharedErrors.Kind kind, double pull, double precision) {
    double variance = 1 / (1 + precisions[kind.ordinal()]);
    double mean = variance * pulls[kind.ordinal()];
    return pull * mean - precision * (mean * mean + variance) / 2;
  }
}
