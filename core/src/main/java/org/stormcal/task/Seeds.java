package org.stormcal.task;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** Independent random streams from one seed, so that no result depends on the order of threads. */
public final class Seeds {
  private Seeds() {}

  /** Returns the stream for one purpose and position, such as an ensemble's number. */
  public static UniformRandomProvider stream(long seed, String purpose, long... position) {
    long state = mix(mix(seed) ^ purpose.hashCode());
    for (long index : position) {
      state = mix(state ^ index);
    }
    return RandomSource.XO_SHI_RO_256_PP.create(state);
  }

  private static long mix(long value) {
    return RandomSource.SPLIT_MIX_64.create(value).nextLong();
  }
}
