package org.stormcal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/** Adds points from the posterior to a design, each moved out to {@code μ + stretch (θ − μ)}. */
public final class StretchRefinement {
  private StretchRefinement() {}

  /**
   * Returns the design with the new points as its next stage. They stay within the design's bounds
   * and repeat no earlier point. Once the budget is spent, nothing is added.
   */
  public static Table refine(
      Table posterior,
      Table designTable,
      Table parametersTable,
      RefinementSettings settings,
      Monitor monitor) {
    Parameters parameters = Parameters.fromTable(parametersTable);
    Table given = designTable.called("the design table");
    int[] stages = Design.stages(given);
    Table design = given.filter(row -> stages[row] != Design.CHECK_STAGE);
    int runs = design.rowCount();
    int count =
        settings.points() == 0
            ? settings.schedule().batch(settings.budget(), runs)
            : Math.min(settings.points(), settings.budget() - runs);
    List<double[]> draws =
        Draws.shuffled(posterior, parameters, Seeds.stream(settings.seed(), "refinement", runs));
    if (count <= 0) {
      return Design.extend(design, parameters, new double[0][]);
    }
    double[][] earlier = parameters.points(design);
    if (settings.schedule() == Schedule.ADAPTIVE) {
      draws = Stream.concat(Spread.pick(draws, count, earlier).stream(), draws.stream()).toList();
    }
    List<double[]> candidates = stretched(draws, count, parameters, settings.stretch(), earlier);
    monitor.checkCancelled();
    if (candidates.size() < count) {
      monitor.warn(
          "The posterior gives only %d new points of the %d wanted. Keep more draws in it."
              .formatted(candidates.size(), count));
    }
    return Design.extend(
        design, parameters, candidates.stream().limit(count).toArray(double[][]::new));
  }

  /** Stretches every draw about the mean of the first {@code count}, and drops repeats. */
  private static List<double[]> stretched(
      List<double[]> draws, int count, Parameters parameters, double stretch, double[][] earlier) {
    double[] mean =
        IntStream.range(0, parameters.size())
            .mapToDouble(
                j -> draws.stream().limit(count).mapToDouble(draw -> draw[j]).average().orElse(0))
            .toArray();
    Set<List<Double>> taken =
        Arrays.stream(earlier).map(Draws::key).collect(Collectors.toCollection(HashSet::new));
    List<double[]> points = new ArrayList<>();
    for (double[] draw : draws) {
      double[] point = new double[draw.length];
      for (int j = 0; j < point.length; j++) {
        Parameter parameter = parameters.get(j);
        point[j] =
            Math.max(
                parameter.designLower(),
                Math.min(parameter.designUpper(), mean[j] + stretch * (draw[j] - mean[j])));
      }
      if (taken.add(Draws.key(point))) {
        points.add(point);
      }
    }
    return points;
  }
}
