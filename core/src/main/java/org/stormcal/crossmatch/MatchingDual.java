package org.stormcal.crossmatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A solution of the perfect matching's dual problem: a value y for each vertex, and y ≥ 0 for each
 * of some nested odd sets, the blossoms. An edge's slack is its cost less the y of every set that
 * holds exactly one of its ends.
 */
final class MatchingDual {
  /** For each vertex, the sum of y over itself and the blossoms that hold it. */
  private final double[] potential;

  /** For each vertex, its smallest blossom. Blossom 0 is the whole graph, with y = 0. */
  private final int[] innermost;

  /** For each blossom, the next larger one, which always has a lower number. */
  private final int[] parent;

  /** For each blossom, the sum of y over itself and those around it. */
  private final double[] enclosing;

  private final double value;

  MatchingDual(int vertices, Map<Set<Integer>, Double> variables) {
    List<Map.Entry<Set<Integer>, Double>> sets = new ArrayList<>(variables.entrySet());
    sets.sort(Comparator.comparingInt(set -> -set.getKey().size()));
    int blossoms = 1 + (int) sets.stream().filter(set -> set.getKey().size() > 1).count();
    potential = new double[vertices];
    innermost = new int[vertices];
    parent = new int[blossoms];
    enclosing = new double[blossoms];
    double sum = 0;
    for (int number = 1; number <= sets.size(); number++) {
      Set<Integer> members = sets.get(number - 1).getKey();
      double y = sets.get(number - 1).getValue();
      if (number < blossoms) {
        parent[number] = innermost[members.iterator().next()];
        enclosing[number] = enclosing[parent[number]] + y;
      }
      for (int vertex : members) {
        potential[vertex] += y;
        innermost[vertex] = number < blossoms ? number : innermost[vertex];
      }
      sum += y;
    }
    value = sum;
  }

  /** Returns the objective: a lower bound on every perfect matching, if no slack is negative. */
  double value() {
    return value;
  }

  /** Turns the costs of a vertex's edges into their slacks. */
  void subtractFrom(int vertex, double[] costs) {
    // shared[b] is the sum of y over the blossoms that hold both the vertex and blossom b.
    double[] shared = new double[parent.length];
    Arrays.fill(shared, 1, shared.length, Double.NaN);
    for (int b = innermost[vertex]; b != 0; b = parent[b]) {
      shared[b] = enclosing[b];
    }
    for (int b = 1; b < shared.length; b++) {
      if (Double.isNaN(shared[b])) {
        shared[b] = shared[parent[b]];
      }
    }
    for (int j = 0; j < costs.length; j++) {
      costs[j] -= potential[vertex] + potential[j] - 2 * shared[innermost[j]];
    }
  }
}
