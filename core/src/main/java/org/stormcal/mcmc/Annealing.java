package org.stormcal.mcmc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.stormcal.task.ComputationException;

/**
 * The first part of warm-up: carries a population from the prior to the posterior by raising the
 * likelihood's power in steps. Each step resamples, so walkers in poor modes give way to better.
 */
final class Annealing {
  private static final double KEPT_SHARE = 0.6;
  private static final int MOST_LEVELS = 400;

  private Annealing() {}

  /** Returns {@code size} walkers that follow the posterior at {@code power}, in random order. */
  static List<Walker> run(
      Ensemble ensemble, Target target, int size, double power, UniformRandomProvider random) {
    List<Walker> population = fromPrior(target, size, random);
    int stepsALevel = 2 + target.dimension() / 3;
    double reached = 0;
    for (int level = 1; reached < power; level++) {
      double rise = level == MOST_LEVELS ? power - reached : nextRise(population, power - reached);
      reached = rise == power - reached ? power : reached + rise;
      population = resample(population, weights(population, rise), random);
      ensemble.place(population);
      ensemble.follow(Mixture.single(population));
      for (int step = 0; step < stepsALevel; step++) {
        ensemble.step(reached, true);
      }
      population = ensemble.snapshot();
    }
    return population;
  }

  private static List<Walker> fromPrior(Target target, int size, UniformRandomProvider random) {
    double[][] points = new double[size][target.dimension()];
    for (double[] point : points) {
      target.drawFromPrior(random, point);
    }
    double[] logLikelihoods = new double[size];
    target.logLikelihood(points, logLikelihoods);
    List<Walker> population =
        IntStream.range(0, size)
            .mapToObj(i -> new Walker(points[i], target.logPrior(points[i]), logLikelihoods[i]))
            .filter(walker -> Double.isFinite(walker.logDensity(1)))
            .toList();
    if (population.size() <= target.dimension()) {
      throw new ComputationException(
          "The likelihood could be computed at only %d of %d draws from the prior. Check the bounds and the error model."
              .formatted(population.size(), size));
    }
    return IntStream.range(0, size).mapToObj(i -> population.get(i % population.size())).toList();
  }

  /** Returns the largest rise whose weights keep an effective share of the population. */
  private static double nextRise(List<Walker> population, double most) {
    double rise = most;
    while (rise > Double.MIN_NORMAL) {
      double squares = 0;
      for (double weight : weights(population, rise)) {
        squares += weight * weight;
      }
      if (1 / squares >= KEPT_SHARE * population.size()) {
        break;
      }
      rise *= 0.8;
    }
    return rise;
  }

  private static double[] weights(List<Walker> population, double rise) {
    double best = Double.NEGATIVE_INFINITY;
    for (Walker walker : population) {
      best = Math.max(best, walker.logLikelihood);
    }
    double[] weights = new double[population.size()];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.exp(rise * (population.get(i).logLikelihood - best));
      sum += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  /** Systematic resampling. */
  private static List<Walker> resample(
      List<Walker> population, double[] weights, UniformRandomProvider random) {
    List<Walker> picked = new ArrayList<>();
    double offset = random.nextDouble();
    double covered = weights[0];
    int source = 0;
    for (int i = 0; i < weights.length; i++) {
      while (covered < (i + offset) / weights.length && source < weights.length - 1) {
        covered += weights[++source];
      }
      picked.add(population.get(source));
    }
    ListSampler.shuffle(random, picked);
    return picked;
  }
}
