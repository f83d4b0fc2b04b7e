package org.stormcal.inference;

import org.stormcal.emulator.Emulator;
import org.stormcal.mcmc.Target;
import org.stormcal.task.Monitor;

/** Opens the sampler's own density to the benchmarks, from inside core's package. */
public final class SampledDensity {
  private SampledDensity() {}

  /** Returns the posterior in the sampler's unbounded coordinates. */
  public static Target of(Emulator emulator, Likelihood likelihood) {
    return new PosteriorTarget(
        new Coordinates(emulator.parameters(), likelihood),
        new EmulatedLikelihood(emulator, likelihood, Monitor.silent()).source());
  }
}
