package org.stormcal.crossmatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.stormcal.task.Monitor;

class MinimumMatchingTests {
  enum Shape {
    CLOUD,
    LATTICE,
    FAR_CLUSTERS;

    PairCosts costs(int points, int dimensions, Random random) {
      double[][] axes = new double[dimensions][points];
      for (int i = 0; i < points; i++) {
        for (double[] axis : axes) {
          axis[i] =
              switch (this) {
                case CLOUD -> random.nextGaussian();
                case LATTICE -> random.nextInt(3);
                case FAR_CLUSTERS -> 50 * random.nextInt(3) + random.nextGaussian();
              };
        }
      }
      return new PairCosts(axes, points);
    }
  }

  @ParameterizedTest
  @EnumSource
  void costsAsLittleAsTheBestOfAllPairings(Shape shape) {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      PairCosts costs = shape.costs(2 + random.nextInt(11), 1 + random.nextInt(3), random);
      // One neighbour seldom holds the answer, so the pricing has to find it.
      int[] partner = MinimumMatching.of(costs, 1, Monitor.silent());
      assertThat(cost(costs, partner)).isEqualTo(bruteForce(costs, (1 << costs.size()) - 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithBlossomOnTheCompleteGraph(Shape shape) {
    Random random = new Random(2);
    for (int dimensions : new int[] {1, 2, 3, 10}) {
      PairCosts costs = shape.costs(150 + dimensions, dimensions, random);
      var complete =
          new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(DefaultWeightedEdge.class);
      for (int i = 0; i < costs.size(); i++) {
        complete.addVertex(i);
        for (int j = 0; j < i; j++) {
          complete.setEdgeWeight(complete.addEdge(i, j), costs.between(i, j));
        }
      }
      double least = new KolmogorovWeightedPerfectMatching<>(complete).getMatching().getWeight();
      assertThat(cost(costs, MinimumMatching.of(costs, Monitor.silent()))).isEqualTo(least);
      assertThat(cost(costs, MinimumMatching.of(costs, 2, Monitor.silent()))).isEqualTo(least);
    }
  }

  @Test
  void doesNotPairGreedily() {
    PairCosts line = new PairCosts(new double[][] {{0, 2, 3, 5}}, 4);
    assertThat(MinimumMatching.of(line, Monitor.silent())).containsExactly(1, 0, 3, 2);
  }

  private static double cost(PairCosts costs, int[] partner) {
    double sum = 0;
    for (int i = 0; i < partner.length; i++) {
      assertThat(partner[i]).isNotEqualTo(i);
      assertThat(partner[partner[i]]).isEqualTo(i);
      sum += costs.between(i, partner[i]);
    }
    return sum / 2;
  }

  private static double bruteForce(PairCosts costs, int unpaired) {
    int first = Integer.numberOfTrailingZeros(unpaired);
    double least = unpaired == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int other = first + 1; other < costs.size(); other++) {
      if ((unpaired >> other & 1) == 1) {
        int rest = unpaired ^ (1 << first) ^ (1 << other);
        least = Math.min(least, costs.between(first, other) + bruteForce(costs, rest));
      }
    }
    return least;
  }
}
