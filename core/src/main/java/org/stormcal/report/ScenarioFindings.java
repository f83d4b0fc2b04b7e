package org.stormcal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.table.Table;

/** A scenario's main findings in words, for the report and the command line alike. */
public final class ScenarioFindings {
  private static final int MOST_PLACES = 3;

  private ScenarioFindings() {}

  /** Returns each model's findings, and then the caveats. */
  public static String text(ScenarioData data) {
    StringBuilder text = new StringBuilder();
    for (String model : data.models()) {
      text.append(model).append('\n');
      Stream.concat(of(data, model).stream(), changes(data, model).stream())
          .forEach(line -> text.append("  ").append(line).append('\n'));
      text.append('\n');
    }
    caveats(data, "warn").forEach(line -> text.append("Warning: ").append(line).append('\n'));
    caveats(data, "note").forEach(line -> text.append("Note: ").append(line).append('\n'));
    return text.toString();
  }

  /** Returns the caveats of one status. One that several models share is said once. */
  public static List<String> caveats(ScenarioData data, String status) {
    List<String> lines = new ArrayList<>();
    ResultCells.groups(ScenarioData.where(data.caveats(), "status", status), "text")
        .forEach(
            (text, rows) -> {
              String models = String.join(", ", rows.texts("model"));
              lines.add(models.isEmpty() ? text : models + ": " + text);
            });
    return lines;
  }

  static List<String> of(ScenarioData data, String model) {
    List<String> lines = new ArrayList<>();
    Table total = ScenarioData.where(data.totals(), "model", model, "quantity", "flood_volume");
    String unit = total.texts("unit")[0];
    Table nodes = data.worst(model, "node", "flood_volume");
    lines.add(
        total.numbers("probability")[0] == 0
            ? "No node floods in any draw."
            : "The chance of flooding somewhere is %s, with %s in all, at up to %d node%s."
                .formatted(
                    ScenarioData.chance(total, 0),
                    ScenarioData.range(total, 0, unit),
                    nodes.rowCount(),
                    nodes.rowCount() == 1 ? "" : "s"));
    for (int row = 0; row < Math.min(MOST_PLACES, nodes.rowCount()); row++) {
      lines.add(
          "Node %s floods%s with a chance of %s: %s."
              .formatted(
                  ResultCells.text(nodes, "object", row),
                  data.hasThreshold("flood_volume") ? " past its threshold" : "",
                  ScenarioData.chance(nodes, row),
                  ScenarioData.range(nodes, row, unit)));
    }
    Table outfalls = data.worst(model, "outfall", "volume");
    for (int row = 0; row < Math.min(MOST_PLACES, outfalls.rowCount()); row++) {
      lines.add(
          "Outfall %s passes %s."
              .formatted(
                  ResultCells.text(outfalls, "object", row),
                  ScenarioData.range(outfalls, row, unit)));
    }
    return lines;
  }

  /** Returns the sentences on the total flooding, and on the volumes that change most. */
  static List<String> changes(ScenarioData data, String model) {
    Table own = ScenarioData.where(data.differences(), "model", model);
    if (own.rowCount() == 0) {
      return List.of();
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                ScenarioData.where(own, "kind", "system", "quantity", "flood_volume")
                    .texts("sentence")));
    lines.addAll(List.of(largest(own, "outfall", "volume", MOST_PLACES).texts("sentence")));
    lines.addAll(List.of(largest(own, "node", "flood_volume", MOST_PLACES).texts("sentence")));
    return lines;
  }

  /** Returns the differences of one quantity that are largest in size. */
  static Table largest(Table differences, String kind, String quantity, int most) {
    Table rows = ScenarioData.where(differences, "quantity", quantity, "kind", kind);
    double[] lower = rows.numbers("lower");
    double[] median = rows.numbers("median");
    double[] upper = rows.numbers("upper");
    return rows.rows(
        IntStream.range(0, median.length)
            .filter(row -> lower[row] != 0 || upper[row] != 0)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(row -> -Math.abs(median[row]))
                    .thenComparingDouble(row -> lower[row] - upper[row]))
            .limit(most)
            .mapToInt(row -> row)
            .toArray());
  }
}
