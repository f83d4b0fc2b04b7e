package org.stormcal.emulator;

import java.util.Arrays;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;

/**
 * Puts each parameter on a scale on which its bounds are 1 apart. A positive one goes by its
 * logarithm, which makes a product of factors, such as {@code w √s / n}, a straight direction.
 */
final class InputScale {
  private static final double WIDEST_RATIO = 1000;

  private final boolean[] logarithmic;
  private final double[] centre;
  private final double[] span;

  InputScale(Parameters parameters) {
    logarithmic = new boolean[parameters.size()];
    centre = new double[parameters.size()];
    span = new double[parameters.size()];
    for (int j = 0; j < span.length; j++) {
      Parameter parameter = parameters.get(j);
      logarithmic[j] =
          parameter.change() != Change.SHIFT
              && parameter.lower() > 0
              && parameter.upper() <= WIDEST_RATIO * parameter.lower();
      double lower = warp(j, parameter.lower());
      span[j] = warp(j, parameter.upper()) - lower;
      centre[j] = lower + span[j] / 2;
    }
  }

  private double warp(int j, double value) {
    return logarithmic[j] ? Math.log(Math.max(value, 1e-100)) : value;
  }

  double[] apply(double[] point, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = (warp(j, point[j]) - centre[j]) / span[j];
    }
    return out;
  }

  /** Turns slopes along the inputs into those along the parameters at a point. */
  void pullBack(double[] point, double[] slopes) {
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] /= logarithmic[j] ? span[j] * point[j] : span[j];
    }
  }

  double[][] apply(double[][] points) {
    return Arrays.stream(points)
        .map(point -> apply(point, new double[span.length]))
        .toArray(double[][]::new);
  }
}
