package org.stormcal.emulator;

/**
 * An emulator's mean as a {@link Projection} sees it. It allocates nothing, and serves one thread.
 */
public interface Surrogate {
  void predict(double[] point, double[] out);
}
