package org.stormcal.inference;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.mcmc.SmoothTarget;
import org.stormcal.numeric.QuasiNewton;
import org.stormcal.task.Monitor;

/** A survey's posterior in the sampler's coordinates, with its gradient. */
final class SurveyTarget implements SmoothTarget {
  private static final int CLIMBING_STEPS = 1000;

  private final Coordinates coordinates;
  private final SurveyLikelihood likelihood;
  private final double[] values;

  SurveyTarget(Coordinates coordinates, SurveyLikelihood likelihood) {
    this.coordinates = coordinates;
    this.likelihood = likelihood;
    values = new double[coordinates.size()];
  }

  @Override
  public int dimension() {
    return values.length;
  }

  @Override
  public void drawFromPrior(UniformRandomProvider random, double[] point) {
    coordinates.drawFromPrior(random, point);
  }

  @Override
  public double logPrior(double[] point, double[] gradient) {
    double logPrior = priorOfValues(point, false, gradient);
    coordinates.addJacobianSlopes(point, values, gradient);
    return logPrior + coordinates.logJacobian(point, values);
  }

  private double priorOfValues(double[] point, boolean ofScores, double[] gradient) {
    double logPrior = coordinates.logPrior(coordinates.values(point, values), ofScores, gradient);
    coordinates.errorSlopes(values, gradient);
    coordinates.pullBack(point, values, gradient);
    return Coordinates.isValid(point) ? logPrior : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logLikelihood(double[] point, double[] gradient) {
    double logLikelihood = likelihood.at(coordinates.values(point, values), gradient);
    coordinates.pullBack(point, values, gradient);
    return logLikelihood;
  }

  @Override
  public boolean allows(double[] point) {
    return likelihood.allows(coordinates.values(point, values));
  }

  /** Climbs to the mode that {@link ModeSearch} defines, along the gradient. */
  double[] climb(double[] start, Monitor monitor) {
    return QuasiNewton.minimise(
        (point, gradient) -> {
          monitor.checkCancelled();
          double[] ofPrior = new double[point.length];
          double height = priorOfValues(point, true, ofPrior) + logLikelihood(point, gradient);
          Arrays.setAll(gradient, j -> -gradient[j] - ofPrior[j]);
          return allows(point) ? -height : Double.POSITIVE_INFINITY;
        },
        start,
        CLIMBING_STEPS,
        1e-5);
  }
}
