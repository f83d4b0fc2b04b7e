package org.stormcal.emulator;

import java.util.Map;
import java.util.function.Supplier;
import org.stormcal.task.Monitor;

/** An emulator of one series, conditioned on the runs. */
interface SeriesEmulator {
  EmulatorKind kind();

  /** Returns the fitted numbers which, with the runs, restore this emulator. */
  double[] state();

  /** Returns the fitted quantities that a user may want to see, by name. */
  Map<String, Double> fitted();

  double[] mean(double[] point);

  double[] variance(double[] point);

  /** Returns a run's values less their prediction from the other runs. */
  double[] leaveOneOutError(int run);

  double[] leaveOneOutVariance(int run);

  /** Does the work that all threads share, and returns a source of surrogates, one for each. */
  Supplier<Surrogate> surrogates(Projection projection, boolean exploring, Monitor monitor);
}
