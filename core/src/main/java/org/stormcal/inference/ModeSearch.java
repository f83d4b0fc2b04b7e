package org.stormcal.inference;

import java.util.function.ToDoubleFunction;
import org.stormcal.numeric.Simplex;
import org.stormcal.task.Monitor;

/**
 * Climbs from the best draw to the highest density, which no draw in many dimensions is near. It is
 * the density of the values, but of the normal scores for factors by zone.
 */
final class ModeSearch {

  private ModeSearch() {}

  /** Takes a start in the sampler's coordinates, and returns the mode in them. */
  static double[] climb(
      Coordinates coordinates,
      ToDoubleFunction<double[]> logLikelihood,
      double[] start,
      Monitor monitor) {
    double[] values = new double[start.length];
    double[] unused = new double[start.length];
    return Simplex.climb(
        point -> {
          monitor.checkCancelled();
          return coordinates.logPrior(coordinates.values(point, values), true, unused)
              + logLikelihood.applyAsDouble(values);
        },
        start);
  }
}
