package org.stormcal.mcmc;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/**
 * A Crank-Nicolson move that leaves a mixture q of Student t distributions unchanged, so that its
 * acceptance ratio needs {@code q(x) / q(y)}.
 *
 * <p>It picks a component by its share of q(x). In that one's whitened coordinates, {@code y = √(1
 * − s²) x + s √Z ξ}, where ξ is standard normal and Z inverse gamma with shape {@code (ν + d)/2}
 * and scale {@code (ν + ‖x‖²)/2}. With probability s, y then passes to a component picked by
 * weight. At step s = 1 that is nearly an independent draw, so a posterior close to q mixes in a
 * few steps. Some proposals take a shorter step and keep their component, because independent draws
 * leave a walker stuck where q is too thin.
 */
final class FittedMove implements Move {
  private static final int DEGREES = 16;
  private static final double LOCAL_SHARE = 0.15;
  private static final double LOCAL_STEP = 0.7;
  private static final double WANTED_ACCEPTANCE = 0.2;

  private final UniformRandomProvider random;
  private final ContinuousSampler normal;
  private final ContinuousSampler gamma;
  private Ellipsoid[] components;
  private double[] weights = {1};
  private double[] densities = {0};

  /** A component's density is {@code (flatness (ν + ‖z‖²))^(−(ν + d)/2)}. */
  private double[] flatness = {1};

  private double[][] whitened;
  private double step = 0.7;

  FittedMove(UniformRandomProvider random, int dimension) {
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    gamma = AhrensDieterMarsagliaTsangGammaSampler.of(random, (DEGREES + dimension) / 2.0, 1);
    components = new Ellipsoid[] {Ellipsoid.standard(dimension)};
    whitened = new double[1][dimension];
  }

  /** Takes a new mixture. An empty one leaves the old. */
  void follow(List<Ellipsoid> mixture) {
    if (!mixture.isEmpty()) {
      components = mixture.toArray(Ellipsoid[]::new);
      weights = mixture.stream().mapToDouble(Ellipsoid::weight).toArray();
      double exponent = (DEGREES + whitened[0].length) / 2.0;
      flatness =
          mixture.stream().mapToDouble(one -> Math.exp(-one.logScale() / exponent)).toArray();
      densities = new double[weights.length];
      whitened = new double[weights.length][whitened[0].length];
    }
  }

  /** Adjusts the step to the share of proposals just accepted. Only warm-up may call this. */
  void tune(double acceptance) {
    step = Math.max(0.02, Math.min(1, step * Math.exp(acceptance - WANTED_ACCEPTANCE)));
  }

  @Override
  public double propose(double[] current, double[][] others, double[] proposal) {
    double before = logDensity(current);
    int component = pick(densities);
    double[] z = whitened[component];
    boolean local = random.nextDouble() < LOCAL_SHARE;
    double size = local ? LOCAL_STEP * step : step;
    double kept = Math.sqrt(1 - size * size);
    double spread = size * Math.sqrt((DEGREES + Vectors.dot(z, z)) / (2 * gamma.sample()));
    for (int i = 0; i < z.length; i++) {
      z[i] = kept * z[i] + spread * normal.sample();
    }
    components[!local && random.nextDouble() < step ? pick(weights) : component].colour(
        z, proposal);
    return before - logDensity(proposal);
  }

  /** Returns log q, and leaves each component's whitened point and relative density behind. */
  private double logDensity(double[] point) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < components.length; k++) {
      densities[k] = flatness[k] * (DEGREES + components[k].whiten(point, whitened[k]));
      least = densities[k] < least ? densities[k] : least;
    }
    int halves = DEGREES + point.length;
    double sum = 0;
    for (int k = 0; k < components.length; k++) {
      densities[k] = halfPower(least / densities[k], halves);
      sum += densities[k];
    }
    return Math.log(sum) - halves / 2.0 * Math.log(least);
  }

  /** Returns {@code base^(halves/2)} by repeated squaring, which is quicker than Math.pow. */
  private static double halfPower(double base, int halves) {
    double power = halves % 2 == 0 ? 1 : Math.sqrt(base);
    double square = base;
    for (int left = halves / 2; left > 0; left /= 2) {
      power *= left % 2 == 0 ? 1 : square;
      square *= square;
    }
    return power;
  }

  private int pick(double[] odds) {
    double left = random.nextDouble() * Moments.mean(odds) * odds.length;
    int k = 0;
    while (k < odds.length - 1 && left >= odds[k]) {
      left -= odds[k++];
    }
    return k;
  }
}
