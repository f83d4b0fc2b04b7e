package org.stormcal.design;

import java.math.BigInteger;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;
import org.stormcal.task.Seeds;

/**
 * Halton points over the parameters' widened bounds. Coordinate j of point i mirrors the digits of
 * i in the j-th prime base about the radix point.
 */
public final class HaltonDesign {
  private static final int MOST_UNSCRAMBLED = 8;
  private static final int DIGITS = Integer.SIZE;

  private HaltonDesign() {}

  /** Returns the design table, with stage 0. */
  public static Table create(Table parametersTable, HaltonSettings settings) {
    Parameters parameters = Parameters.fromTable(parametersTable);
    boolean scrambled =
        switch (settings.scrambling()) {
          case ON -> true;
          case OFF -> false;
          case AUTO -> parameters.size() > MOST_UNSCRAMBLED;
        };
    double[][] points = new double[settings.runs()][parameters.size()];
    int base = 1;
    for (int j = 0; j < parameters.size(); j++) {
      base = BigInteger.valueOf(base).nextProbablePrime().intValue();
      int[][] digitMaps = digitMaps(base, scrambled, settings.seed());
      double lower = parameters.get(j).designLower();
      double span = parameters.get(j).designUpper() - lower;
      for (int i = 0; i < points.length; i++) {
        points[i][j] = lower + span * radicalInverse(settings.firstIndex() + i, base, digitMaps);
      }
    }
    return Design.of(parameters, points, settings.firstIndex(), 0);
  }

  /** One permutation for each digit's place, so that any continuation scrambles alike. */
  private static int[][] digitMaps(int base, boolean scrambled, long seed) {
    UniformRandomProvider random = Seeds.stream(seed, "halton", base);
    int[][] maps = new int[DIGITS][];
    for (int place = 0; place < DIGITS; place++) {
      maps[place] = PermutationSampler.natural(base);
      if (scrambled) {
        PermutationSampler.shuffle(random, maps[place]);
      }
    }
    return maps;
  }

  private static double radicalInverse(int index, int base, int[][] digitMaps) {
    double value = 0;
    double weight = 1;
    int rest = index;
    for (int[] map : digitMaps) {
      weight /= base;
      value += weight * map[rest % base];
      rest /= base;
    }
    return value;
  }
}
