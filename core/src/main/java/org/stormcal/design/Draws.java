package org.stormcal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;

/** Picks points from a posterior table. */
public final class Draws {
  private Draws() {}

  /** Returns the table's distinct points in random order. A Markov chain repeats some. */
  public static List<double[]> shuffled(
      Table posterior, Parameters parameters, UniformRandomProvider random) {
    Set<List<Double>> seen = new HashSet<>();
    List<double[]> distinct = new ArrayList<>();
    for (double[] point : parameters.points(posterior.called("the posterior table"))) {
      if (seen.add(key(point))) {
        distinct.add(point);
      }
    }
    ListSampler.shuffle(random, distinct);
    return distinct;
  }

  /** Returns a point in a form that can be compared and hashed. */
  public static List<Double> key(double[] point) {
    return Arrays.stream(point).boxed().toList();
  }
}
