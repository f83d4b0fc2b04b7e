package org.stormcal.crossmatch;

import java.util.List;
import org.stormcal.task.BadInputException;

/**
 * How to compare samples.
 *
 * @param columns the columns to compare; empty for every numeric one that is not bookkeeping
 * @param sampleSize the most rows to use from each sample; 0 for 1,000 when two samples are
 *     compared, and 128 when groups are
 * @param dropRepeats whether a row that repeats within its sample counts once. Repeated MCMC draws
 *     pair with each other and inflate the distance; in discrete data the repeats are the signal
 * @param seed decides the thinning, and the choice among equally good matchings
 */
public record CrossMatchSettings(
    List<String> columns, int sampleSize, boolean dropRepeats, long seed) {
  /** The most rows that can be used from each sample. */
  public static final int SAMPLE_LIMIT = 5_000;

  /** Checks the sample size. */
  public CrossMatchSettings {
    columns = List.copyOf(columns);
    if (sampleSize != 0 && (sampleSize < 2 || sampleSize > SAMPLE_LIMIT)) {
      throw new BadInputException(
          "The cross-match sample size is %d. Give from 2 to %d, or 0 for the default; larger samples are thinned to it."
              .formatted(sampleSize, SAMPLE_LIMIT));
    }
  }

  public static CrossMatchSettings defaults() {
    return new CrossMatchSettings(List.of(), 0, true, 1);
  }

  public CrossMatchSettings withSeed(long newSeed) {
    return new CrossMatchSettings(columns, sampleSize, dropRepeats, newSeed);
  }
}
