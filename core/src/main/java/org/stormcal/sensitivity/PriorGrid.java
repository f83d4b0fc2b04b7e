package org.stormcal.sensitivity;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Prior;

/** Each prior as equally likely values: a beta quantile costs more than an emulator's answer. */
public final class PriorGrid {
  private static final int LEVELS = 64;

  private final Parameters parameters;
  private final double[][] quantiles;

  private PriorGrid(Parameters parameters) {
    this.parameters = parameters;
    quantiles = new double[parameters.size()][LEVELS];
    for (int j = 0; j < quantiles.length; j++) {
      Prior prior = parameters.get(j).prior();
      if (j > 0 && prior.equals(parameters.get(j - 1).prior())) {
        quantiles[j] = quantiles[j - 1];
      } else {
        Arrays.setAll(quantiles[j], level -> prior.quantile((level + 0.5) / LEVELS));
      }
    }
  }

  public static PriorGrid of(Parameters parameters) {
    return new PriorGrid(parameters);
  }

  /** Maps a point of the unit cube, whose coordinates are below 1, to the parameters' values. */
  public double[] point(double[] uniform) {
    return point(uniform, IntStream.range(0, uniform.length).toArray());
  }

  /** Does the same for some of the parameters. */
  public double[] point(double[] uniform, int[] chosen) {
    double[] point = new double[uniform.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = quantiles[chosen[i]][(int) (uniform[i] * LEVELS)];
    }
    return point;
  }

  Parameters parameters() {
    return parameters;
  }

  double[] values(int parameter) {
    return quantiles[parameter];
  }
}
