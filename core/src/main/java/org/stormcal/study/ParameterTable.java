package org.stormcal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stormcal.config.Schema;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.parameter.Zoning;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/**
 * Parameters as people list them: a row each, with the keys of {@code [[parameter]]} as columns.
 */
public final class ParameterTable {
  private ParameterTable() {}

  /** Checks the columns alone. */
  public static void checkHeader(Table header) {
    columns(header.called("the parameters table"), Monitor.silent());
  }

  private static Map<String, Column> columns(Table table, Monitor monitor) {
    Map<String, Column> columns = KeyedRow.columns(table, Schema.keys("parameter"), monitor);
    KeyedRow.require(table, columns, "name", "property");
    KeyedRow.require(table, columns, "lower");
    KeyedRow.require(table, columns, "upper");
    return columns;
  }

  /** Reads the parameters of any simulator. There must be at least one. */
  public static Parameters read(Table table, Monitor monitor) {
    return read(table, unused -> {}, monitor).orElseThrow(() -> empty(table)).withoutPerZone();
  }

  /** Says whether a table's parameters may belong to groups, as far as its columns tell. */
  public static boolean mayHaveGroups(Table header) {
    return columns(header, Monitor.silent()).containsKey("group");
  }

  /** Reads parameters whose properties must be SWMM's; empty if the table has no rows. */
  static Optional<Parameters> ofSwmm(Table table, Monitor monitor) {
    return read(table, ModelOutline::checkProperty, monitor);
  }

  static BadInputException empty(Table table) {
    return new BadInputException(
        table.called("the parameters table").source()
            + ": there are no rows. Add one for each parameter.");
  }

  private static Optional<Parameters> read(
      Table given, Consumer<String> checkProperty, Monitor monitor) {
    Table table = given.called("the parameters table");
    List<Parameter> list = new ArrayList<>();
    return KeyedRow.map(
            table,
            columns(table, monitor),
            row -> {
              Parameter parameter =
                  Parameter.of(
                      row.text("name", row.text("property")),
                      row.number("lower"),
                      row.number("upper"),
                      row.text("property"),
                      row.text("where"),
                      row.text("change"),
                      row.text("prior"));
              checkProperty.accept(parameter.property());
              list.add(parameter.withZoning(zoning(row, parameter.name())));
              // A name that repeats, or a row past the limit, is refused here, where it has a
              // place.
              return new Parameters(list);
            })
        .stream()
        .reduce((shorter, longer) -> longer);
  }

  /** A column is often filled down, so zone and shared count only in a row that they apply to. */
  private static @Nullable Zoning zoning(KeyedRow row, String name) {
    boolean perZone = row.flag("per_zone");
    return perZone || row.has("group")
        ? Zoning.of(
            name, perZone, row.text("group"), row.text("zone"), row.number("shared", Double.NaN))
        : null;
  }
}
