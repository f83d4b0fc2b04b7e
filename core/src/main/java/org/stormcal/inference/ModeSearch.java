package org.stormcal.inference;

import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/** Climbs from the best draw to the highest density, which no draw in many dimensions is near. */
final class ModeSearch {
  private static final int ITERATIONS_A_DIMENSION = 200;

  private ModeSearch() {}

  /** Takes a start in the sampler's coordinates, and returns the mode in them. */
  static double[] climb(
      Coordinates coordinates,
      ToDoubleFunction<double[]> logLikelihood,
      double[] start,
      Monitor monitor) {
    double[] values = new double[start.length];
    return climb(
        point -> {
          monitor.checkCancelled();
          return coordinates.logPrior(coordinates.values(point, values))
              + logLikelihood.applyAsDouble(values);
        },
        start);
  }

  /** Returns a local maximum of a log density whose coordinates have a scale of about 1. */
  static double[] climb(MultivariateFunction logDensity, double[] start) {
    return new SimplexOptimizer(
            new SimpleValueChecker(0, 1e-6, ITERATIONS_A_DIMENSION * start.length))
        .optimize(
            MaxEval.unlimited(),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(Vectors.filled(start.length, 0.1)),
            new ObjectiveFunction(logDensity))
        .getPoint();
  }
}
