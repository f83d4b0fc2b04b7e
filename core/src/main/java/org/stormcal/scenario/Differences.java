package org.stormcal.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.swmm.Quantity;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** Each model's differences from the first, taken draw by draw. */
final class Differences {
  private Differences() {}

  static Table header() {
    return Table.of(
        Stream.of(
                Stream.of("model", "kind", "object", "quantity", "unit").map(Column::ofText),
                Stream.of(
                        "lower",
                        "median",
                        "upper",
                        "percent_lower",
                        "percent_median",
                        "percent_upper",
                        "probability_less",
                        "probability_more")
                    .map(Column::ofNumbers),
                Stream.of(Column.ofText("sentence")))
            .flatMap(columns -> columns)
            .toList());
  }

  /** Returns rows for the totals and for each object that both models have. */
  static Table of(List<CaseRuns> ensembles) {
    TableBuilder table = new TableBuilder(header());
    CaseRuns first = ensembles.get(0);
    Map<String, Integer> places = new HashMap<>();
    Figure.all(first.scenario).forEach(figure -> places.put(figure.key(), figure.place()));
    for (CaseRuns other : ensembles.subList(1, ensembles.size())) {
      int[] both =
          Arrays.stream(other.good()).filter(draw -> first.outcomes.get(draw).isOk()).toArray();
      if (both.length == 0) {
        continue;
      }
      for (Quantity quantity : CaseRuns.TOTALS) {
        add(table, other, quantity, "", first.total(quantity, both), other.total(quantity, both));
      }
      for (Figure figure : Figure.all(other.scenario)) {
        Integer place = places.get(figure.key());
        if (place != null) {
          add(
              table,
              other,
              figure.quantity(),
              figure.object(),
              first.figure(place, both),
              other.figure(figure.place(), both));
        }
      }
    }
    return table.build();
  }

  private static void add(
      TableBuilder table,
      CaseRuns ensemble,
      Quantity quantity,
      String object,
      double[] before,
      double[] after) {
    double[] changes =
        IntStream.range(0, before.length).mapToDouble(i -> after[i] - before[i]).toArray();
    CentralRange change = CentralRange.of(changes);
    // A share of nothing has no meaning, and leaving such draws out would tilt the rest.
    CentralRange percent =
        Arrays.stream(before).allMatch(value -> value > 0)
            ? CentralRange.of(
                IntStream.range(0, before.length)
                    .mapToDouble(i -> 100 * changes[i] / before[i])
                    .toArray())
            : CentralRange.UNKNOWN;
    double less = CentralRange.share(changes, value -> value < 0);
    double more = CentralRange.share(changes, value -> value > 0);
    String unit = quantity.unit(ensemble.scenario.model());
    table.add(
        ensemble.name(),
        object.isEmpty() ? CaseRuns.SYSTEM : quantity.kind(),
        object,
        quantity.label(),
        unit,
        change.lower(),
        change.median(),
        change.upper(),
        percent.lower(),
        percent.median(),
        percent.upper(),
        less,
        more,
        ensemble.name()
            + " "
            + new Sentence(quantity, object, unit).of(change, percent, less, more));
  }
}
