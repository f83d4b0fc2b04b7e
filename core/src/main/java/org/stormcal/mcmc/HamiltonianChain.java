package org.stormcal.mcmc;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.numeric.QuasiNewton;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** One chain of Hamiltonian Monte Carlo, with the likelihood at a power. */
final class HamiltonianChain {
  /** A quarter of a turn carries a normal distribution's draw to an independent one. */
  private static final double DURATION = Math.PI / 2;

  private static final double WANTED_ACCEPTANCE = 0.8;
  private static final int MOST_LEAPS = 128;
  private static final int MOST_STARTS = 1000;
  private static final int CLIMBING_STEPS = 300;

  private record State(Walker walker, double[] gradient) {}

  private final SmoothTarget target;
  private final double power;
  private final UniformRandomProvider random;
  private final Monitor monitor;
  private State state;
  private double leap;

  /** Starts at a draw from the prior, and climbs to the nearest peak. */
  HamiltonianChain(
      SmoothTarget target, double power, UniformRandomProvider random, Monitor monitor) {
    this.target = target;
    this.power = power;
    this.random = random;
    this.monitor = monitor;
    leap = Math.pow(target.dimension(), -0.25);
    state = at(QuasiNewton.minimise(this::depth, start(), CLIMBING_STEPS, 0.01));
  }

  private double[] start() {
    double[] point = new double[target.dimension()];
    for (int tries = 0; tries < MOST_STARTS; tries++) {
      target.drawFromPrior(random, point);
      if (Double.isFinite(depth(point, new double[point.length]))) {
        return point;
      }
    }
    throw new ComputationException(
        "The likelihood could be computed at none of %d draws from the prior. Check the bounds and the error model."
            .formatted(MOST_STARTS));
  }

  private double depth(double[] point, double[] gradient) {
    monitor.checkCancelled();
    State there = at(point);
    Arrays.setAll(gradient, j -> -there.gradient[j]);
    return target.allows(point) ? -there.walker.logDensity(power) : Double.POSITIVE_INFINITY;
  }

  private State at(double[] point) {
    double[] gradient = new double[point.length];
    double[] ofLikelihood = new double[point.length];
    double logPrior = target.logPrior(point, gradient);
    double logLikelihood =
        Double.isFinite(logPrior) ? target.logLikelihood(point, ofLikelihood) : 0;
    Vectors.addScaled(power, ofLikelihood, gradient);
    return new State(new Walker(point, logPrior, logLikelihood), gradient);
  }

  /** Returns the chain's position, which never changes afterwards. */
  Walker walker() {
    return state.walker;
  }

  void join(HamiltonianChain other) {
    state = other.state;
    leap = other.leap;
  }

  /** Returns the metric of the curvature where the chain is. */
  Metric metric() {
    return Metric.at(
        walker().point,
        point -> {
          monitor.checkCancelled();
          return at(point).gradient;
        });
  }

  /**
   * Follows one path of random length, and takes its end or stays.
   *
   * @param tuning how far the length of a leap adapts; 0 after warm-up
   */
  void step(Metric metric, double tuning) {
    monitor.checkCancelled();
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] momentum = new double[target.dimension()];
    Arrays.setAll(momentum, j -> normal.sample());
    double before = energy(state, momentum);
    // Paths are short now and then, or none would end inside a border that the posterior presses
    // on.
    double duration =
        DURATION
            * (random.nextInt(8) == 0 ? random.nextDouble(0.1, 0.7) : random.nextDouble(0.7, 1.3));
    int leaps = (int) Math.min(MOST_LEAPS, Math.ceil(duration / leap));
    double length = Math.min(leap, duration / leaps);
    State end = state;
    metric.kick(length / 2, end.gradient, momentum);
    for (int left = leaps; left > 0 && Double.isFinite(end.walker.logDensity(power)); left--) {
      double[] point = end.walker.point.clone();
      metric.drift(length, momentum, point);
      end = at(point);
      metric.kick(left == 1 ? length / 2 : length, end.gradient, momentum);
    }
    double gain = before - energy(end, momentum);
    double acceptance = Double.isNaN(gain) ? 0 : Math.min(1, Math.exp(gain));
    if (random.nextDouble() < acceptance && target.allows(end.walker.point)) {
      state = end;
    }
    leap = Math.min(DURATION, leap * Math.exp(tuning * (acceptance - WANTED_ACCEPTANCE)));
  }

  private double energy(State at, double[] momentum) {
    return Vectors.dot(momentum, momentum) / 2 - at.walker.logDensity(power);
  }
}
