package org.stormcal.mcmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.numeric.Vectors;

/**
 * Fits a few ellipsoids to draws, so that a proposal can follow a bent ridge and jump between
 * modes. It splits one component at a time and refines by expectation-maximisation, while that
 * pays.
 */
final class Mixture {
  private static final int MOST_COMPONENTS = 5;
  private static final int MOST_DRAWS = 2000;
  private static final int REFINEMENTS = 8;

  /** The splits are found on few draws. The tails need more, or walkers stick in them. */
  private static final int POLISHING_DRAWS = 8000;

  private static final int POLISHINGS = 2;

  /** A prime above any count of draws. An even stride would meet the same few walkers only. */
  private static final long STRIDE = 1_618_033_999;

  /** The weight left to one wide ellipsoid around everything, which covers what the others miss. */
  private static final double COVER_SHARE = 0.1;

  private static final double COVER_WIDENING = 1.2;

  private final double[][] axes;
  private final List<Ellipsoid> components;
  private final double[][] shares;
  private final double logLikelihood;

  private Mixture(double[][] axes, List<Ellipsoid> components) {
    this.axes = axes;
    this.components = components;
    shares =
        components.stream().map(component -> component.logDensities(axes)).toArray(double[][]::new);
    double sum = 0;
    for (int i = 0; i < axes[0].length; i++) {
      sum += normalise(shares, i);
    }
    logLikelihood = sum;
  }

  /** Turns one draw's log densities into shares, and returns the logarithm of their sum. */
  private static double normalise(double[][] shares, int draw) {
    double top = Double.NEGATIVE_INFINITY;
    for (double[] component : shares) {
      top = Math.max(top, component[draw]);
    }
    double total = 0;
    for (double[] component : shares) {
      component[draw] = Math.exp(component[draw] - top);
      total += component[draw];
    }
    for (double[] component : shares) {
      component[draw] /= total;
    }
    return top + Math.log(total);
  }

  /** Returns one ellipsoid around the draws, or none if they span no volume. */
  static List<Ellipsoid> single(List<Walker> draws) {
    double[][] axes = axes(draws, MOST_DRAWS);
    return Ellipsoid.fit(axes, Vectors.filled(axes[0].length, 1)).stream().toList();
  }

  /** Returns components whose weights sum to 1, or none if the draws span no volume. */
  static List<Ellipsoid> fit(List<Walker> draws) {
    List<Ellipsoid> cover = single(draws);
    if (cover.isEmpty()) {
      return cover;
    }
    double[][] axes = axes(draws, MOST_DRAWS);
    // Akaike's penalty for one more component, doubled because successive draws are alike.
    double penalty = (axes.length + 1.0) * (axes.length + 2);
    Mixture best = new Mixture(axes, cover);
    while (best.components.size() < MOST_COMPONENTS
        && axes[0].length > penalty * (best.components.size() + 1)) {
      Optional<Mixture> next = best.split().flatMap(mixture -> mixture.refined(REFINEMENTS));
      if (next.isEmpty() || next.get().logLikelihood < best.logLikelihood + penalty) {
        break;
      }
      best = next.get();
    }
    double[][] all = axes(draws, POLISHING_DRAWS);
    if (all[0].length > axes[0].length) {
      best = new Mixture(all, best.components).refined(POLISHINGS).orElse(best);
    }
    return Stream.concat(
            best.components.stream().map(one -> one.weightedBy(1 - COVER_SHARE)),
            Stream.of(cover.get(0).widenedBy(COVER_WIDENING).weightedBy(COVER_SHARE)))
        .toList();
  }

  private Optional<Mixture> refined(int times) {
    Optional<Mixture> next = Optional.of(this);
    for (int i = 0; i < times; i++) {
      next = next.flatMap(mixture -> fitted(axes, List.of(mixture.shares)));
    }
    return next;
  }

  private static double[][] axes(List<Walker> draws, int most) {
    int count = Math.min(draws.size(), Math.max(most, 100 * draws.get(0).point.length));
    return Vectors.transpose(
        IntStream.range(0, count)
            .mapToObj(i -> draws.get((int) (i * STRIDE % draws.size())).point)
            .toArray(double[][]::new));
  }

  private static Optional<Mixture> fitted(double[][] axes, List<double[]> shares) {
    List<Ellipsoid> components =
        shares.stream().flatMap(share -> Ellipsoid.fit(axes, share).stream()).toList();
    return components.size() < shares.size()
        ? Optional.empty()
        : Optional.of(new Mixture(axes, components));
  }

  /**
   * Cuts the heaviest component at its mean, across the coordinate that leaves the least volume.
   */
  private Optional<Mixture> split() {
    int heaviest =
        Vectors.indexOfLargest(components.stream().mapToDouble(Ellipsoid::weight).toArray());
    List<double[]> best = List.of();
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < axes.length; j++) {
      double[][] halves = new double[2][axes[j].length];
      for (int i = 0; i < axes[j].length; i++) {
        halves[axes[j][i] < components.get(heaviest).mean()[j] ? 0 : 1][i] = shares[heaviest][i];
      }
      double score =
          Arrays.stream(halves)
              .mapToDouble(
                  half ->
                      Ellipsoid.fit(axes, half)
                          .map(one -> one.weight() * one.logScale())
                          .orElse(Double.NEGATIVE_INFINITY))
              .sum();
      if (score > bestScore) {
        bestScore = score;
        best = List.of(halves);
      }
    }
    List<double[]> all = new ArrayList<>(List.of(shares));
    all.remove(heaviest);
    all.addAll(best);
    return best.isEmpty() ? Optional.empty() : fitted(axes, all);
  }
}
