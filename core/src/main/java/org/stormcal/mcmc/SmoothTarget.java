package org.stormcal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/** A density with a gradient, as a prior and a likelihood. One thread uses one instance. */
public interface SmoothTarget {
  int dimension();

  void drawFromPrior(UniformRandomProvider random, double[] point);

  /** Returns the log prior density, up to a constant, and writes its gradient. */
  double logPrior(double[] point, double[] gradient);

  /** Returns the log-likelihood and writes its gradient, also at a point that is not allowed. */
  double logLikelihood(double[] point, double[] gradient);

  /** Says whether a point lies in the region to which the density is cut. */
  boolean allows(double[] point);
}
