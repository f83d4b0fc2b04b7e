package org.stormcal.errormodel;

/**
 * The errors that all meters take from the same storms. Each is a standard normal number c, which
 * adds {@code pull · c − precision · c² / 2} to a meter's log-likelihood.
 */
public interface SharedErrors {
  /** The error in the storms' size. */
  int SIZE = 0;

  /** The error in their timing. */
  int TIMING = 1;

  int COUNT = 2;

  /** Takes how one meter depends on an error, and returns what to add to its log-likelihood. */
  double meet(int error, double pull, double precision);
}
