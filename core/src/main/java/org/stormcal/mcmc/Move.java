package org.stormcal.mcmc;

/** A Metropolis-Hastings proposal for one walker, given the other half of its ensemble. */
interface Move {
  /**
   * Writes a proposal, and returns the logarithm of the factor that its acceptance ratio needs.
   *
   * @param others the walkers that stand still meanwhile
   */
  double propose(double[] current, double[][] others, double[] proposal);
}
