package org.stormcal.mcmc;

import java.util.List;
import java.util.stream.IntStream;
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
      mixing = IntStream.range(0, draws.get(0).get(0).point.length).mapToObj(this::mixing).toList();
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
  private Mixing mixing(int coordinate) {
    double[][] byEnsemble =
        draws.stream()
            .map(kept -> kept.stream().mapToDouble(walker -> walker.point[coordinate]).toArray())
            .toArray(double[][]::new);
    double[][] byWalker = new double[byEnsemble.length * walkers][byEnsemble[0].length / walkers];
    for (int e = 0; e < byEnsemble.length; e++) {
      for (int i = 0; i < byEnsemble[e].length; i++) {
        byWalker[e * walkers + i % walkers][i / walkers] = byEnsemble[e][i];
      }
    }
    double bulk = Diagnostics.bulkSize(byWalker);
    double time = (double) thinning * byEnsemble.length * byEnsemble[0].length / bulk;
    return new Mixing(Diagnostics.rHat(byEnsemble), bulk, Diagnostics.tailSize(byWalker), time);
  }
}
