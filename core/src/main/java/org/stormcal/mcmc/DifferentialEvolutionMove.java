package org.stormcal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Ter Braak's move: {@code y = x + γ (a − b)} for two other walkers. γ is near {@code 2.38/√(2d)},
 * and near 1 in one proposal of ten, which lets a walker jump between modes.
 */
final class DifferentialEvolutionMove implements Move {
  private static final double JUMP_SHARE = 0.1;
  private static final double JITTER = 0.1;

  private final UniformRandomProvider random;

  DifferentialEvolutionMove(UniformRandomProvider random) {
    this.random = random;
  }

  @Override
  public double propose(double[] current, double[][] others, double[] proposal) {
    int first = random.nextInt(others.length);
    double[] a = others[first];
    double[] b = others[(first + 1 + random.nextInt(others.length - 1)) % others.length];
    double gamma = random.nextDouble() < JUMP_SHARE ? 1 : 2.38 / Math.sqrt(2.0 * current.length);
    gamma *= 1 + JITTER * (random.nextDouble() - 0.5);
    for (int j = 0; j < current.length; j++) {
      proposal[j] = current[j] + gamma * (a[j] - b[j]);
    }
    return 0;
  }
}
