package org.stormcal.errormodel;

/**
 * The errors that all meters take from the same storms. Each is a standard normal number c, which
 * adds {@code pull · c − precision · c² / 2} to a meter's log-likelihood.
 */
public interface SharedErrors {
  /** What can be wrong with the storms as a whole. */
  enum Kind {
    SIZE,
    TIMING
  }

  /** Takes how one meter depends on an error, and returns what to add to its log-likelihood. */
  double meet(Kind kind, double pull, double precision);
}
