package org.stormcal.inference;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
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
    double[] steps = new double[start.length];
    Arrays.fill(steps, 0.1);
    return new SimplexOptimizer(
            new SimpleValueChecker(0, 1e-6, ITERATIONS_A_DIMENSION * start.length))
        .optimize(
            MaxEval.unlimited(),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(steps),
            new ObjectiveFunction(
                point -> {
                  monitor.checkCancelled();
                  return coordinates.logPrior(coordinates.values(point, values))
                      + logLikelihood.applyAsDouble(values);
                }))
        .getPoint();
  }
}
