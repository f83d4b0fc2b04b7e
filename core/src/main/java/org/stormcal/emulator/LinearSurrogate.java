package org.stormcal.emulator;

/** A surrogate whose prediction is a combination of a few fixed shapes. */
public interface LinearSurrogate extends Surrogate {
  /** Returns the shapes as {@code [shape][step]}. */
  double[][] shapes();

  /** Writes each shape's coefficient at a point, and returns what {@link #predict} would. */
  double coefficients(double[] point, double[] out);
}
