package org.stormcal.parameter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The prior of all parameters together. Each keeps its own prior, and those of one {@link Zoning}
 * group are tied by a Gaussian copula: a factor's normal score is {@code √ρ u + √(1 − ρ) e}, where
 * u is the group's and e is its own.
 */
public final class JointPrior {
  private record Member(int index, double shared, PriorScores scores) {}

  private final Prior[] priors;
  private final boolean[] grouped;
  private final List<List<Member>> groups;

  public JointPrior(Parameters parameters) {
    priors = parameters.list().stream().map(Parameter::prior).toArray(Prior[]::new);
    grouped = new boolean[priors.length];
    Map<Prior, PriorScores> tables = new HashMap<>();
    Map<String, List<Member>> named = new LinkedHashMap<>();
    for (int j = 0; j < priors.length; j++) {
      Parameter parameter = parameters.get(j);
      Zoning zoning = parameter.zoning();
      if (zoning != null && zoning.shared() > 0) {
        grouped[j] = true;
        PriorScores scores =
            tables.computeIfAbsent(priors[j], unused -> new PriorScores(parameter));
        named
            .computeIfAbsent(zoning.group(), unused -> new ArrayList<>())
            .add(new Member(j, zoning.shared(), scores));
      }
    }
    groups = List.copyOf(named.values());
  }

  /**
   * Returns the log density of the first values, up to a constant, and writes its derivatives.
   *
   * @param ofScores whether it is the density of the grouped factors' scores instead of their
   *     values. That of the values has no peak: it grows without end as a whole group nears a
   *     bound.
   */
  public double logDensity(double[] values, boolean ofScores, double[] slopes) {
    double sum = 0;
    for (int j = 0; j < priors.length; j++) {
      double own = priors[j].logDensity(values[j]);
      if (own == Double.NEGATIVE_INFINITY) {
        return own;
      }
      boolean counts = !(ofScores && grouped[j]);
      sum += counts ? own : 0;
      slopes[j] = counts ? priors[j].slope(values[j]) : 0;
    }
    for (List<Member> group : groups) {
      sum += tie(group, values, ofScores ? 0 : 1, slopes);
    }
    return sum;
  }

  /**
   * {@code counted} is 1 if the sum holds each member's own prior, which is normal in its score.
   */
  private static double tie(List<Member> group, double[] values, int counted, double[] slopes) {
    double[] scores = new double[group.size()];
    double[] rates = new double[group.size()];
    double pull = 0;
    double precision = 1;
    double sum = 0;
    for (int i = 0; i < scores.length; i++) {
      Member member = group.get(i);
      scores[i] = member.scores.score(values[member.index], rates, i);
      pull += scores[i] * Math.sqrt(member.shared) / (1 - member.shared);
      precision += member.shared / (1 - member.shared);
      sum += scores[i] * scores[i] * (counted - 1 / (1 - member.shared)) / 2;
    }
    for (int i = 0; i < scores.length; i++) {
      Member member = group.get(i);
      double expected = Math.sqrt(member.shared) * pull / precision;
      slopes[member.index] +=
          rates[i] * (counted * scores[i] + (expected - scores[i]) / (1 - member.shared));
    }
    return sum + pull * pull / precision / 2;
  }

  /** Returns a random point. */
  public double[] draw(UniformRandomProvider random) {
    double[] point = new double[priors.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = grouped[j] ? 0 : priors[j].draw(random);
    }
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    for (List<Member> group : groups) {
      double common = normal.sample();
      for (Member member : group) {
        point[member.index] =
            member.scores.value(
                Math.sqrt(member.shared) * common + Math.sqrt(1 - member.shared) * normal.sample());
      }
    }
    return point;
  }
}
