package org.stormcal.crossmatch;

import java.util.Arrays;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/**
 * The exact minimum-weight perfect matching of a complete graph, without building that graph.
 *
 * <p>Blossom V solves a sparse graph of near neighbours. Every pair is then priced against the dual
 * solution, those with negative slack join the graph, and it is solved again. When no pair has
 * negative slack and the dual's value equals the matching's cost, duality proves it the least.
 */
final class MinimumMatching {
  private static final int NEIGHBOURS = 10;
  private static final double TOLERANCE = PairCosts.GRAIN / 4;

  private final PairCosts costs;
  private final Monitor monitor;
  private final Graph<Integer, DefaultWeightedEdge> graph =
      new SimpleWeightedGraph<>(DefaultWeightedEdge.class);

  private MinimumMatching(PairCosts costs, Monitor monitor) {
    this.costs = costs;
    this.monitor = monitor;
  }

  /** Returns each vertex's partner. */
  static int[] of(PairCosts costs, Monitor monitor) {
    return of(costs, NEIGHBOURS, monitor);
  }

  /** The number of neighbours to start from changes the time taken, and never the cost. */
  static int[] of(PairCosts costs, int neighbours, Monitor monitor) {
    return new MinimumMatching(costs, monitor).solve(neighbours);
  }

  private int[] solve(int neighbours) {
    connectNeighbours(neighbours);
    while (true) {
      var blossom = new KolmogorovWeightedPerfectMatching<>(graph);
      int[] partner = new int[costs.size()];
      double cost = 0;
      for (DefaultWeightedEdge edge : blossom.getMatching().getEdges()) {
        partner[graph.getEdgeSource(edge)] = graph.getEdgeTarget(edge);
        partner[graph.getEdgeTarget(edge)] = graph.getEdgeSource(edge);
        cost += graph.getEdgeWeight(edge);
      }
      MatchingDual dual =
          new MatchingDual(costs.size(), blossom.getDualSolution().getDualVariables());
      int edges = graph.edgeSet().size();
      boolean violated = connectViolations(dual, neighbours);
      if (!violated && Math.abs(cost - dual.value()) <= TOLERANCE) {
        return partner;
      }
      if (graph.edgeSet().size() == edges) {
        throw new ComputationException(
            "The cross-match's pairing could not be proved the best one. Try another seed.");
      }
    }
  }

  private void connectNeighbours(int neighbours) {
    int n = costs.size();
    for (int i = 0; i < n; i++) {
      graph.addVertex(i);
    }
    double[] row = new double[n];
    for (int i = 0; i < n; i++) {
      monitor.checkCancelled();
      costs.from(i, row);
      connectLeast(i, row, neighbours, Double.POSITIVE_INFINITY);
      // With these edges the sparse graph is sure to have a perfect matching.
      connect(i, i ^ 1);
    }
  }

  private boolean connectViolations(MatchingDual dual, int most) {
    boolean found = false;
    double[] row = new double[costs.size()];
    for (int i = 0; i < row.length; i++) {
      monitor.checkCancelled();
      costs.from(i, row);
      dual.subtractFrom(i, row);
      found |= connectLeast(i, row, most, -TOLERANCE);
    }
    return found;
  }

  /** Joins a vertex to those of least score below the ceiling, and says whether there were any. */
  private boolean connectLeast(int vertex, double[] scores, int most, double ceiling) {
    int[] chosen = new int[most];
    double[] least = new double[most];
    Arrays.fill(least, ceiling);
    // Starting after the vertex spreads ties, which would otherwise all go to the first vertices.
    for (int step = 1; step < scores.length; step++) {
      int other = vertex + step < scores.length ? vertex + step : vertex + step - scores.length;
      if (scores[other] < least[most - 1]) {
        int place = most - 1;
        for (; place > 0 && scores[other] < least[place - 1]; place--) {
          least[place] = least[place - 1];
          chosen[place] = chosen[place - 1];
        }
        least[place] = scores[other];
        chosen[place] = other;
      }
    }
    for (int place = 0; place < most && least[place] < ceiling; place++) {
      connect(vertex, chosen[place]);
    }
    return least[0] < ceiling;
  }

  private void connect(int i, int j) {
    DefaultWeightedEdge added = graph.addEdge(i, j);
    if (added != null) {
      graph.setEdgeWeight(added, costs.between(i, j));
    }
  }
}
