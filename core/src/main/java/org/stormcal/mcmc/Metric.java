package org.stormcal.mcmc;

import java.util.function.UnaryOperator;
import org.stormcal.numeric.Eigenvectors;
import org.stormcal.numeric.Vectors;

/**
 * The axes of the normal distribution that has a density's curvature at its peak. In their units a
 * posterior is about equally wide in every direction.
 *
 * @param axes as rows, each as long as one standard deviation
 * @param columns their transpose
 */
record Metric(double[][] axes, double[][] columns) {
  private static final double NUDGE = 1e-3;

  /**
   * A prior is about 1 wide in the sampler's coordinates, so a flatter direction is not a wider
   * one.
   */
  private static final double LEAST_CURVATURE = 0.05;

  /** Takes the curvature from differences of the gradient. */
  static Metric at(double[] peak, UnaryOperator<double[]> gradient) {
    int size = peak.length;
    double[] here = gradient.apply(peak);
    double[][] curvature = new double[size][size];
    for (int j = 0; j < size; j++) {
      double[] nudged = peak.clone();
      nudged[j] += NUDGE;
      double[] change = Vectors.difference(here, gradient.apply(nudged));
      for (int k = 0; k < size; k++) {
        double half = Double.isFinite(change[k]) ? change[k] / (2 * NUDGE) : 0;
        curvature[j][k] += half;
        curvature[k][j] += half;
      }
    }
    Eigenvectors found = Eigenvectors.of(curvature);
    double[][] axes = new double[size][size];
    for (int k = 0; k < size; k++) {
      double steepness = Math.max(LEAST_CURVATURE, Math.abs(found.values()[k]));
      Vectors.addScaled(1 / Math.sqrt(steepness), found.vectors()[k], axes[k]);
    }
    return new Metric(axes, Vectors.transpose(axes));
  }

  /** Adds a gradient, times a duration, to a momentum along the axes. */
  void kick(double duration, double[] gradient, double[] momentum) {
    Vectors.addCombination(scaled(duration, gradient), columns, momentum);
  }

  /** Moves a point for a duration. */
  void drift(double duration, double[] momentum, double[] point) {
    Vectors.addCombination(scaled(duration, momentum), axes, point);
  }

  private static double[] scaled(double factor, double[] values) {
    double[] out = new double[values.length];
    Vectors.addScaled(factor, values, out);
    return out;
  }
}
