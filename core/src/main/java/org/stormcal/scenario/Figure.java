package org.stormcal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.stormcal.swmm.Quantity;

/**
 * One quantity of one object.
 *
 * @param place where it lies in a run's row
 */
record Figure(Quantity quantity, String object, int place) {
  /** Returns a model's figures: nodes, links and outfalls, each with its quantities together. */
  static List<Figure> all(Case scenario) {
    List<Figure> figures = new ArrayList<>();
    for (String kind : List.of("node", "link", "outfall")) {
      List<Quantity> quantities =
          Arrays.stream(Quantity.values()).filter(one -> one.kind().equals(kind)).toList();
      List<String> objects = scenario.template().objects(quantities.get(0));
      int[] starts = quantities.stream().mapToInt(scenario.template()::start).toArray();
      for (int i = 0; i < objects.size(); i++) {
        for (int q = 0; q < starts.length; q++) {
          figures.add(new Figure(quantities.get(q), objects.get(i), starts[q] + i));
        }
      }
    }
    return figures;
  }

  /** Returns what it has in common with the same figure of another model. */
  String key() {
    return quantity + " " + object.toUpperCase(Locale.ROOT);
  }
}
