package org.stormcal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/** The parameters of one calibration, in order, and their table. */
public record Parameters(List<Parameter> list) {
  /** The most parameters that one calibration may have. */
  public static final int LIMIT = 200;

  /** Checks the count, and that no name repeats. */
  public Parameters {
    list = List.copyOf(list);
    if (list.isEmpty() || list.size() > LIMIT) {
      throw new BadInputException(
          "There are %d parameters. Give from 1 to %d.".formatted(list.size(), LIMIT));
    }
    Set<String> seen = new HashSet<>();
    for (Parameter parameter : list) {
      if (!seen.add(parameter.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(
            "Two parameters are named \"" + parameter.name() + "\". Rename or remove one.");
      }
    }
    checkGroups(list);
  }

  private static void checkGroups(List<Parameter> list) {
    Map<String, Zoning> first = new HashMap<>();
    for (Parameter parameter : list) {
      Zoning own = parameter.zoning();
      Zoning other = own == null ? null : first.putIfAbsent(own.group(), own);
      if (own != null && other != null && own.shared() != other.shared()) {
        throw new BadInputException(
            "The group \"%s\" has shared = %s and shared = %s. Give all its factors the same."
                .formatted(own.group(), other.shared(), own.shared()));
      }
    }
  }

  /** Says whether an entry has yet to be replaced by a factor for each zone. */
  public boolean hasPerZone() {
    return list.stream().anyMatch(Parameter::isPerZone);
  }

  /** Says whether the table has the columns group, zone and shared. */
  public boolean hasGroups() {
    return list.stream().anyMatch(one -> one.zoning() != null);
  }

  /** Returns these parameters, and refuses an entry by zone, for a step that knows no meters. */
  public Parameters withoutPerZone() {
    for (Parameter parameter : list) {
      if (parameter.isPerZone()) {
        throw new BadInputException(needsMeters(parameter.name()));
      }
    }
    return this;
  }

  private static String needsMeters(String name) {
    return "\"%s\" is a factor for each zone, and zones come from a study's meters. List it in Study Setup or in a configuration, whose parameters.csv has each zone's factor."
        .formatted(name);
  }

  /** Returns the eight scaling factors of Machac et al., with their bounds. */
  public static Parameters paper() {
    return new Parameters(
        List.of(
            Parameter.scaling("imperviousness", 0.5, 1.1),
            Parameter.scaling("width", 0.5, 1.5),
            Parameter.scaling("slope", 0.5, 1.5),
            Parameter.scaling("storage_impervious", 0.5, 1.5),
            Parameter.scaling("n_impervious", 0.5, 1.5),
            Parameter.scaling("storage_pervious", 0.5, 1.5),
            Parameter.scaling("zero_storage", 1.0, 1.5),
            Parameter.scaling("n_conduit", 0.5, 1.5)));
  }

  /** Reads a parameters table: name, lower, upper and optionally property, where, change, prior. */
  public static Parameters fromTable(Table given) {
    Table table = given.called("the parameters table");
    String[] names = table.texts("name");
    double[] lower = table.finiteNumbers("lower");
    double[] upper = table.finiteNumbers("upper");
    List<Parameter> list = new ArrayList<>();
    for (int row = 0; row < names.length; row++) {
      try {
        list.add(
            Parameter.of(
                    names[row],
                    lower[row],
                    upper[row],
                    optional(table, "property", row),
                    optional(table, "where", row),
                    optional(table, "change", row),
                    optional(table, "prior", row))
                .withZoning(zoning(table, row)));
      } catch (BadInputException fault) {
        throw new BadInputException(table.place(row) + ": " + fault.getMessage(), fault);
      }
    }
    try {
      return new Parameters(list);
    } catch (BadInputException fault) {
      throw new BadInputException(table.source() + ": " + fault.getMessage(), fault);
    }
  }

  private static @Nullable Zoning zoning(Table table, int row) {
    String group = optional(table, "group", row).strip();
    if (optional(table, "per_zone", row).strip().matches("(?i)true|yes|1(\\.0)?")
        || optional(table, "zone", row).equals(Zoning.EVERY_ZONE)) {
      throw new BadInputException(needsMeters(optional(table, "name", row)));
    }
    if (group.isEmpty()) {
      return null;
    }
    double shared =
        optional(table, "shared", row).isBlank()
            ? Zoning.DEFAULT_SHARED
            : table.rows(row).finiteNumbers("shared")[0];
    return new Zoning(group, optional(table, "zone", row).strip(), shared);
  }

  private static String optional(Table table, String name, int row) {
    return table.find(name).map(column -> column.text(row)).orElse("");
  }

  /** Returns the table. It has the columns group, zone and shared only if there is a group. */
  public Table toTable() {
    Table table =
        Table.of(
            text("name", Parameter::name),
            Column.ofNumbers("lower", list.stream().mapToDouble(Parameter::lower).toArray()),
            Column.ofNumbers("upper", list.stream().mapToDouble(Parameter::upper).toArray()),
            text("property", Parameter::property),
            text("where", Parameter::where),
            text("change", parameter -> parameter.change().label()),
            text("prior", parameter -> parameter.prior().toString()));
    if (!hasGroups()) {
      return table;
    }
    List<Optional<Zoning>> zonings =
        list.stream().map(one -> Optional.ofNullable(one.zoning())).toList();
    return table
        .with(
            Column.ofText(
                "group",
                zonings.stream()
                    .map(one -> one.map(Zoning::group).orElse(""))
                    .toArray(String[]::new)))
        .with(
            Column.ofText(
                "zone",
                zonings.stream()
                    .map(one -> one.map(Zoning::zone).orElse(""))
                    .toArray(String[]::new)))
        .with(
            Column.ofNumbers(
                "shared",
                zonings.stream()
                    .mapToDouble(one -> one.map(Zoning::shared).orElse(Double.NaN))
                    .toArray()));
  }

  /** Returns the columns that the table has if there is a group. */
  public static Table groupsHeader() {
    return new Parameters(List.of(paper().get(0).perZone(Zoning.DEFAULT_SHARED)))
        .toTable()
        .filter(row -> false);
  }

  private Column text(String name, Function<Parameter, String> cell) {
    return Column.ofText(name, list.stream().map(cell).toArray(String[]::new));
  }

  public int size() {
    return list.size();
  }

  public Parameter get(int index) {
    return list.get(index);
  }

  public List<String> names() {
    return list.stream().map(Parameter::name).toList();
  }

  /** Reads one point from each row of a table that has a column for each parameter. */
  public double[][] points(Table table) {
    double[][] points = new double[table.rowCount()][size()];
    for (int j = 0; j < size(); j++) {
      double[] values = table.finiteNumbers(get(j).name());
      for (int row = 0; row < points.length; row++) {
        points[row][j] = values[row];
      }
    }
    return points;
  }

  /** Returns one column for each parameter, with a row for each point. */
  public List<Column> columns(double[][] points) {
    return IntStream.range(0, size())
        .mapToObj(
            j ->
                Column.ofNumbers(
                    get(j).name(), Arrays.stream(points).mapToDouble(point -> point[j]).toArray()))
        .toList();
  }
}
