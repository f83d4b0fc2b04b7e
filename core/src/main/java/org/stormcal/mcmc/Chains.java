package org.stormcal.mcmc;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The draws kept from independent ensembles. */
public final class Chains {
  /**
   * How well one quantity has mixed.
   *
   * @param autocorrelationTime in steps of one walker
   */
  public record Mixing(double rHat, double bulkSize, double tailSize, double autocorrelationTime) {
    /** The largest R-hat of chains that agree. */
    public static final double R_HAT_LIMIT = 1.01;

    /** The least effective sample size, in the bulk and in the tails. */
    public static final double LEAST_SIZE = 400;

    public boolean converged() {
      return rHat < R_HAT_LIMIT && Math.min(bulkSize, tailSize) >= LEAST_SIZE;
    }
  }

  private final List<List<Walker>> draws;
  private final int walkers;
  private final int thinning;
  private @Nullable List<Mixing> mixing;

  Chains(List<List<Walker>> draws, int walkers, int thinning) {
    this.draws = draws;
    this.walkers = walkers;
    this.thinning = thinning;
  }

  /**
   * Returns, for each ensemble, its walkers at the first kept step, then at the second, and so on.
   */
  public List<List<Walker>> draws() {
    return draws;
  }

  /** Returns the steps from one kept step to the next. */
  int thinning() {
    return thinning;
  }

  /** Returns the mixing of each coordinate. */
  public List<Mixing> mixing() {
    if (mixing == null) {
      int steps = draws.get(0).size() / walkers;
      NormalScores normal = new NormalScores(draws.size() * walkers * (steps - steps % 2));
      mixing = Arrays.stream(byWalker(steps)).map(chains -> mixing(chains, normal)).toList();
    }
    return mixing;
  }

  public List<Walker> all() {
    return draws.stream().flatMap(List::stream).toList();
  }

  /**
   * Diagnoses one coordinate. R-hat compares whole ensembles, since the walkers of one are not
   * independent. The effective sizes follow each walker through time.
   */
  private Mixing mixing(double[][] chains, NormalScores normal) {
    Diagnostics diagnostics = new Diagnostics(chains, normal);
    double bulk = diagnostics.bulkSize();
    double time = (double) thinning * chains.length * chains[0].length / bulk;
    return new Mixing(diagnostics.rHat(walkers), bulk, diagnostics.tailSize(), time);
  }

  /** Returns the draws as {@code [coordinate][walker][step]}. */
  private double[][][] byWalker(int steps) {
    double[][][] chains =
        new double[draws.get(0).get(0).point.length][draws.size() * walkers][steps];
    for (int walker = 0; walker < chains[0].length; walker++) {
      List<Walker> kept = draws.get(walker / walkers);
      for (int step = 0; step < steps; step++) {
        double[] point = kept.get(step * walkers + walker % walkers).point;
        for (int j = 0; j < point.length; j++) {
          chains[j][walker][step] = point[j];
        }
      }
    }
    return chains;
  }
}
