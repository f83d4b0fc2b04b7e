package org.stormcal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stormcal.table.Table;

/** One model's network, with a disc on each node that may flood. */
final class RiskMap {
  static final String UNMETERED = "no meter";

  private static final int MOST_LABELS = 8;

  /** More discs than this are drawn smaller. */
  private static final int FEW_MARKS = 40;

  private static final double[] STEPS = {0.1, 0.5, 0.9};

  private static final Map<String, String> COLOURS =
      Map.of("above a meter", "#c5dcf1", "below a meter", "#dfe9d8");
  private static final String GREY = "#e6e3de";

  private RiskMap() {}

  static void add(Page page, ScenarioData data, String model) {
    Table points = ScenarioData.where(data.shapes(), "model", model);
    MapShapes shapes = new MapShapes(points, "metering");
    if (!shapes.frame.hasExtent()) {
      page.add(
          "p",
          "There is no map, because the model has no coordinates to draw. They belong under [COORDINATES].");
      return;
    }
    Table nodes = data.worst(model, "node", "flood_volume");
    Map<String, MapFrame.Point> places = shapes.nodePlaces();
    double[] chances = nodes.numbers("probability");
    List<NetworkMap.Mark> marks = new ArrayList<>();
    int unplaced = 0;
    // The worst come last, so that they lie on top.
    for (int row = chances.length - 1; row >= 0; row--) {
      String name = ResultCells.text(nodes, "object", row);
      MapFrame.Point at = places.get(name);
      double chance = chances[row];
      if (at == null) {
        unplaced++;
      } else if (chance > 0) {
        String tone =
            "chance"
                + Arrays.stream(STEPS).filter(step -> chance >= step).count()
                + (chances.length > FEW_MARKS ? ".small" : "");
        String tip =
            "%s\nChance: %s\nFlood volume: %s"
                .formatted(
                    name,
                    Digits.chance(chance),
                    ScenarioData.range(nodes, row, ResultCells.text(nodes, "unit", row)));
        marks.add(
            new NetworkMap.Mark(at, row < MOST_LABELS ? name : "", tip, tone, "", false, name));
      }
    }
    List<String> legend =
        shapes.parts().keySet().stream()
            .filter(part -> !part.isEmpty())
            .sorted()
            .flatMap(part -> Stream.of(colour(part), ResultCells.heading(part)))
            .toList();
    page.open("div.risk");
    NetworkMap.add(
        page,
        "The chance of flooding in " + model,
        shapes,
        ResultCells::heading,
        List.of(new NetworkMap.Theme("Meters", RiskMap::colour, legend)),
        marks);
    page.close()
        .legend(
            "disc.chance0",
            "Below 10%",
            "disc.chance1",
            "10 to 50%",
            "disc.chance2",
            "50 to 90%",
            "disc.chance3",
            "90% or more");
    if (shapes.nodesWithoutPlace() > 0) {
      page.add(
          "p.legend",
          "%s of the %s nodes are not drawn, of which %s may flood: they have no coordinates, or lie far from all the rest."
              .formatted(shapes.nodesWithoutPlace(), shapes.nodes(), unplaced));
    }
  }

  private static String colour(String metering) {
    return COLOURS.getOrDefault(metering, GREY);
  }
}
