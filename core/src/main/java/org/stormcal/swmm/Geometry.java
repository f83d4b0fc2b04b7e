package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** Where a model's objects lie, from its [COORDINATES], [VERTICES] and [POLYGONS]. */
public final class Geometry {
  /** A sewer in degrees spans less than this, and one in metres or feet far more. */
  private static final double MOST_DEGREES = 2;

  private record Point(double x, double y) {}

  private static final Point NOWHERE = new Point(Double.NaN, Double.NaN);

  private Geometry() {}

  /**
   * Returns a row for each point of each object, in order: {@code kind}, {@code object}, {@code x}
   * and {@code y}. A link runs from its inlet through its vertices to its outlet. A subcatchment
   * without a polygon has its outlet's point. An object without a place has one row without
   * numbers. Degrees of longitude are shortened to those of latitude, so that both axes have one
   * scale.
   */
  public static Table of(Model model) {
    return table(model, true);
  }

  /** Returns the same in the model's own coordinates, for a GIS. */
  public static Table asWritten(Model model) {
    return table(model, false);
  }

  private static Table table(Model model, boolean toScale) {
    InputFile file = model.file();
    Map<String, List<Point>> nodes = points(file, Section.COORDINATES);
    Map<String, List<Point>> vertices = points(file, Section.VERTICES);
    Map<String, List<Point>> polygons = points(file, Section.POLYGONS);
    // Of two lines for one node, SWMM's map takes the last.
    Function<String, List<Point>> node =
        name -> {
          List<Point> given = nodes.getOrDefault(Names.fold(name), List.of());
          return given.subList(Math.max(0, given.size() - 1), given.size());
        };
    double shortening =
        !toScale
            ? 1
            : shortening(
                file,
                (nodes.isEmpty() ? polygons : nodes)
                    .values().stream().flatMap(List::stream).toList());
    TableBuilder table =
        new TableBuilder(
            Table.of(
                Column.ofText("kind"),
                Column.ofText("object"),
                Column.ofNumbers("x"),
                Column.ofNumbers("y")));
    for (ObjectKind kind : ObjectKind.values()) {
      for (Row row : kind.rows(file)) {
        List<Point> points =
            switch (kind) {
              case NODE -> node.apply(row.text(0));
              case LINK ->
                  Stream.of(
                          node.apply(row.text(1)),
                          vertices.getOrDefault(row.key(), List.of()),
                          node.apply(row.text(2)))
                      .flatMap(List::stream)
                      .toList();
              case SUBCATCHMENT -> polygons.getOrDefault(row.key(), node.apply(row.text(2)));
            };
        String label = kind.label();
        String name = Names.display(row.text(0));
        (points.isEmpty() ? List.of(NOWHERE) : points)
            .forEach(point -> table.add(label, name, shortening * point.x, point.y));
      }
    }
    return table.build();
  }

  private static Map<String, List<Point>> points(InputFile file, Section section) {
    Map<String, List<Point>> points = new LinkedHashMap<>();
    for (Row row : file.rows(section)) {
      Point point = new Point(row.number(1), row.number(2));
      if (Double.isFinite(point.x) && Double.isFinite(point.y)) {
        points.computeIfAbsent(row.key(), unused -> new ArrayList<>()).add(point);
      }
    }
    return points;
  }

  /** Most files leave the map's units at "None", so degrees are also known by their values. */
  private static double shortening(InputFile file, List<Point> points) {
    double[] x = points.stream().mapToDouble(Point::x).sorted().toArray();
    double[] y = points.stream().mapToDouble(Point::y).sorted().toArray();
    int size = x.length;
    if (size == 0 || Math.abs(x[size / 2]) > 360 || Math.abs(y[size / 2]) > 85) {
      return 1;
    }
    boolean declared =
        file.rows(Section.MAP).stream()
            .anyMatch(row -> row.says(0, "UNITS") && row.says(1, "DEGREES"));
    boolean small =
        Math.max(x[3 * size / 4] - x[size / 4], y[3 * size / 4] - y[size / 4]) < MOST_DEGREES / 2;
    return declared || small ? Math.cos(Math.toRadians(y[size / 2])) : 1;
  }
}
