package org.stormcal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/** A density to sample, as a prior and a likelihood. One thread uses one instance. */
public interface Target {
  int dimension();

  void drawFromPrior(UniformRandomProvider random, double[] point);

  /** Returns the log prior density, up to a constant. */
  double logPrior(double[] point);

  /** Fills {@code out} with each point's log-likelihood; minus infinity where there is none. */
  void logLikelihood(double[][] points, double[] out);

  /** Fills in each point's log prior and log-likelihood, which may share some work. */
  default void evaluate(double[][] points, double[] logPriors, double[] logLikelihoods) {
    logLikelihood(points, logLikelihoods);
    for (int i = 0; i < points.length; i++) {
      logPriors[i] = logPrior(points[i]);
    }
  }
}
