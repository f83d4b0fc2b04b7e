package org.stormcal.swmm;

import java.time.Month;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The orders and the sums that SWMM demands among a model's numbers. */
final class Rules {
  /** Gives the value in a row's column. */
  interface Values {
    double at(Row row, int column);
  }

  /**
   * One demand.
   *
   * @param breach completes "a parameter can"
   * @param rows those whose numbers it reads; messages name the first
   * @param test takes the values that must stay small, then those that must stay large
   */
  record Rule(String breach, List<Row> rows, BiPredicate<Values, Values> test) {
    boolean isBroken(Values high, Values low) {
      return test.test(high, low);
    }
  }

  private record Order(String smaller, String larger, boolean mayBeEqual) {}

  private static final List<Order> ORDERS =
      List.of(
          new Order("horton_min_rate", "horton_max_rate", true),
          new Order("aquifer_wilting_point", "aquifer_field_capacity", false),
          new Order("aquifer_field_capacity", "aquifer_porosity", false),
          new Order("aquifer_wilting_point", "aquifer_moisture", true),
          new Order("aquifer_moisture", "aquifer_porosity", true),
          new Order("AQUIFERS.Ebot", "aquifer_water_table", true),
          new Order("lid_soil_wilting_point", "lid_soil_field_capacity", false),
          new Order("lid_soil_field_capacity", "lid_soil_porosity", false));
  private static final double SQUARE_METRES_A_HECTARE = 10_000;
  private static final double SQUARE_FEET_AN_ACRE = 43_560;

  private final InputFile file;
  private final Options options;
  private final List<Rule> rules = new ArrayList<>();

  private Rules(InputFile file, Options options) {
    this.file = file;
    this.options = options;
  }

  static List<Rule> of(InputFile file, Options options) {
    Rules found = new Rules(file, options);
    ORDERS.forEach(found::order);
    found.hydrographs();
    found.lidUnits();
    file.rows(Section.SNOWPACKS).stream()
        .filter(row -> row.says(1, "REMOVAL"))
        .forEach(
            row ->
                found.sum(
                    "make the shares of removed snow add up to more than 1",
                    List.of(row),
                    unused -> List.of(3, 4, 5, 6, 7),
                    1.01));
    return found.rules;
  }

  private void order(Order order) {
    Property smaller = Properties.find(order.smaller);
    Property larger = Properties.find(order.larger);
    for (Row row : file.rows(smaller.section())) {
      for (int small : smaller.columns().apply(row, options)) {
        int large = larger.columns().apply(row, options).get(0);
        // SWMM does not look at a soil without thickness.
        if (smaller.section() != Section.LID_CONTROLS || row.number(2) > 0) {
          rules.add(
              new Rule(
                  "put %s above %s".formatted(order.smaller, order.larger),
                  List.of(row),
                  (high, low) ->
                      order.mayBeEqual
                          ? high.at(row, small) > low.at(row, large)
                          : high.at(row, small) >= low.at(row, large)));
        }
      }
    }
  }

  /** In each month a set has three responses, of which a later row replaces an earlier. */
  private void hydrographs() {
    Property ratio = Properties.find("rdii_r");
    Set<List<Row>> months = new LinkedHashSet<>();
    for (List<Row> set : byName(Section.HYDROGRAPHS)) {
      for (Month month : Month.values()) {
        Map<String, Row> responses = new LinkedHashMap<>();
        set.stream()
            .filter(
                row ->
                    row.size() > 3
                        && (row.says(1, "ALL") || row.says(1, month.name().substring(0, 3))))
            .forEach(
                row ->
                    responses.put(Double.isNaN(row.number(2)) ? Names.fold(row.text(2)) : "", row));
        months.add(List.copyOf(responses.values()));
      }
    }
    months.stream()
        .filter(rows -> !rows.isEmpty())
        .forEach(
            rows ->
                sum(
                    "make a unit hydrograph's ratios R add up to more than 1",
                    rows,
                    row -> ratio.columns().apply(row, options),
                    1.01));
  }

  private void lidUnits() {
    double areaUnit = options.isMetric() ? SQUARE_METRES_A_HECTARE : SQUARE_FEET_AN_ACRE;
    Map<String, Row> subcatchments =
        file.rows(Section.SUBCATCHMENTS).stream()
            .collect(Collectors.toMap(Row::key, row -> row, (first, second) -> second));
    for (List<Row> all : byName(Section.LID_USAGE)) {
      List<Row> units = all.stream().filter(row -> row.number(2) >= 1).toList();
      Row host = subcatchments.get(all.get(0).key());
      if (host == null || units.isEmpty()) {
        continue;
      }
      sum(
          "make the impervious shares that LID units treat add up to more than 100%",
          units, row -> List.of(6), 100.1);
      sum(
          "make the pervious shares that LID units treat add up to more than 100%",
          units, row -> List.of(10), 100.1);
      rules.add(
          new Rule(
              "make the LID units' areas add up to more than their subcatchment's",
              Stream.concat(units.stream(), Stream.of(host)).toList(),
              (high, low) ->
                  units.stream()
                          .mapToDouble(row -> Math.floor(high.at(row, 2)) * high.at(row, 3))
                          .sum()
                      > 1.001 * areaUnit * low.at(host, 3)));
    }
  }

  private Collection<List<Row>> byName(Section section) {
    return file.rows(section).stream()
        .collect(Collectors.groupingBy(Row::key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private void sum(
      String breach, List<Row> rows, Function<Row, List<Integer>> columns, double limit) {
    rules.add(
        new Rule(
            breach,
            rows,
            (high, low) ->
                rows.stream()
                        .flatMapToDouble(
                            row ->
                                columns.apply(row).stream()
                                    .mapToDouble(column -> high.at(row, column)))
                        .filter(Double::isFinite)
                        .sum()
                    > limit));
  }
}
