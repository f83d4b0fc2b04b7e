package org.stormcal.errormodel.bias;

import java.util.Arrays;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.SharedErrors;
import org.stormcal.numeric.Vectors;

/**
 * A {@link KalmanFilter}'s density for a combination of shapes, with its gradient. The slope along
 * a residual is minus the part of it that the smoother calls noise, over σE².
 */
final class SmoothFilter implements ErrorModel.Smooth {
  private static final double NUDGE = 1e-6;

  private final KalmanFilter filter;
  private final double[][] shapes;
  private final double[] residuals;

  SmoothFilter(KalmanFilter filter, double[][] shapes) {
    this.filter = filter;
    this.shapes = shapes;
    residuals = new double[filter.decay().length];
  }

  @Override
  public double at(double[] coefficients, double[] sigmas, SharedErrors shared) {
    Arrays.fill(residuals, 0);
    Vectors.addCombination(coefficients, shapes, residuals);
    return logDensity(sigmas[0], sigmas[1]);
  }

  private double logDensity(double sigmaE, double sigmaB) {
    return filter.logDensity(residuals, sigmaE * sigmaE, sigmaB * sigmaB);
  }

  @Override
  public void slopes(double[] sigmas, SharedErrors shared, double[] ofPoint, double[] ofUnknowns) {
    double variance = sigmas[0] * sigmas[0];
    double[] noise =
        Vectors.difference(
            residuals, filter.smooth(residuals, variance, sigmas[1] * sigmas[1]).mean());
    for (int k = 0; k < shapes.length; k++) {
      ofPoint[k] = -Vectors.dot(shapes[k], noise) / variance;
    }
    double here = logDensity(sigmas[0], sigmas[1]);
    ofUnknowns[0] = (logDensity(sigmas[0] * (1 + NUDGE), sigmas[1]) - here) / (NUDGE * sigmas[0]);
    ofUnknowns[1] = (logDensity(sigmas[0], sigmas[1] * (1 + NUDGE)) - here) / (NUDGE * sigmas[1]);
  }
}
