package org.stormcal.mcmc;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Goodman and Weare's move: {@code y = c + z (x − c)} for another walker c, with z drawn from the
 * density proportional to {@code 1/√z} on [1/a, a], and a = 2.
 */
final class StretchMove implements Move {
  private static final double SCALE = 2;

  private final UniformRandomProvider random;

  StretchMove(UniformRandomProvider random) {
    this.random = random;
  }

  @Override
  public double propose(double[] current, double[][] others, double[] proposal) {
    double[] anchor = others[random.nextInt(others.length)];
    double root = 1 + (SCALE - 1) * random.nextDouble();
    double z = root * root / SCALE;
    for (int j = 0; j < current.length; j++) {
      proposal[j] = anchor[j] + z * (current[j] - anchor[j]);
    }
    return (current.length - 1) * Math.log(z);
  }
}
