package org.stormcal.emulator;

import java.util.Locale;

/** Which emulator to learn. */
public enum EmulatorKind {
  /** For each series, whichever of the other two has the smaller leave-one-out error. */
  AUTO,
  /** The linear reservoir of Machac et al., conditioned on the runs. */
  MECHANISTIC,
  /** A Gaussian process over the parameters. */
  GP;

  /** Returns the word used in tables and configurations. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
