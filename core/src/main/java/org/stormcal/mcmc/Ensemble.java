package org.stormcal.mcmc;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.stormcal.task.Monitor;

/** Walkers that move half at a time, each half guided by the other. A step allocates nothing. */
final class Ensemble {
  private static final double FITTED_SHARE = 0.96;
  private static final double STRETCH_SHARE = 0.01;

  private final Target target;
  private final Moves moves;
  private final UniformRandomProvider random;
  private final Monitor monitor;
  private final Move stretch;
  private final Move evolution;
  private final FittedMove fitted;
  private Walker[] walkers = {};
  private double[][][] halves = {};
  private double[][] proposals = {};
  private double[] logFactors = {};
  private double[] logPriors = {};
  private double[] logLikelihoods = {};

  Ensemble(Target target, Moves moves, UniformRandomProvider random, Monitor monitor) {
    this.target = target;
    this.moves = moves;
    this.random = random;
    this.monitor = monitor;
    stretch = new StretchMove(random);
    evolution = new DifferentialEvolutionMove(random);
    fitted = new FittedMove(random, target.dimension());
  }

  /** Starts from copies of the given walkers, of which there must be an even number. */
  void place(List<Walker> start) {
    walkers = start.stream().map(Walker::copy).toArray(Walker[]::new);
    int half = walkers.length / 2;
    double[][] points = Arrays.stream(walkers).map(Walker::point).toArray(double[][]::new);
    halves =
        new double[][][] {
          Arrays.copyOfRange(points, 0, half), Arrays.copyOfRange(points, half, 2 * half)
        };
    proposals = new double[half][target.dimension()];
    logFactors = new double[half];
    logPriors = new double[half];
    logLikelihoods = new double[half];
  }

  List<Walker> snapshot() {
    return Arrays.stream(walkers).map(Walker::copy).toList();
  }

  /** Gives the fitted move a mixture to follow. */
  void follow(List<Ellipsoid> mixture) {
    fitted.follow(mixture);
  }

  /** Moves every walker once, under the likelihood raised to a power. Only warm-up may tune. */
  void step(double power, boolean tune) {
    monitor.checkCancelled();
    for (int half = 0; half < 2; half++) {
      double choice = random.nextDouble();
      Move move =
          switch (moves) {
            case STRETCH -> stretch;
            case DIFFERENTIAL_EVOLUTION -> evolution;
            case MIXED ->
                choice < FITTED_SHARE ? fitted : choice < 1 - STRETCH_SHARE ? evolution : stretch;
          };
      double acceptance = moveHalf(half, move, power);
      if (tune && move instanceof FittedMove) {
        fitted.tune(acceptance);
      }
    }
  }

  /** Moves one half, and returns the share of its proposals that were accepted. */
  double moveHalf(int half, Move move, double power) {
    int size = proposals.length;
    for (int i = 0; i < size; i++) {
      logFactors[i] = move.propose(halves[half][i], halves[1 - half], proposals[i]);
    }
    target.evaluate(proposals, logPriors, logLikelihoods);
    int accepted = 0;
    for (int i = 0; i < size; i++) {
      Walker walker = walkers[half * size + i];
      double logRatio =
          logFactors[i] + logPriors[i] + power * logLikelihoods[i] - walker.logDensity(power);
      if (Math.log(random.nextDouble()) < logRatio) {
        System.arraycopy(proposals[i], 0, walker.point, 0, walker.point.length);
        walker.logPrior = logPriors[i];
        walker.logLikelihood = logLikelihoods[i];
        accepted++;
      }
    }
    return (double) accepted / size;
  }
}
