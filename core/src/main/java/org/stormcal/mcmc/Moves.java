package org.stormcal.mcmc;

/** Which proposals the sampler uses. */
public enum Moves {
  /** Mostly proposals fitted during warm-up, with some of the other two. */
  MIXED,
  /** Goodman and Weare's stretch move alone, as in Machac et al. */
  STRETCH,
  /** Differential evolution alone. */
  DIFFERENTIAL_EVOLUTION
}
