package org.stormcal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.stormcal.table.Table;

/**
 * A table of shapes, laid on a map and joined into a few SVG paths for each part of the network.
 */
final class MapShapes {
  /** Beyond this, corners that lie close together are dropped. */
  private static final int MOST_POINTS = 100_000;

  /** More nodes than this would hide the links. */
  private static final int MOST_NODES = 600;

  private record Shape(String kind, String object, String part, List<MapFrame.Point> points) {}

  final MapFrame frame;
  private final List<Shape> shapes = new ArrayList<>();
  private final double leastStep;

  /** Reads the columns {@code kind}, {@code object}, {@code x}, {@code y} and that of the parts. */
  MapShapes(Table table, String partColumn) {
    String[] kinds = table.texts("kind");
    String[] objects = table.texts("object");
    double[] x = table.numbers("x");
    double[] y = table.numbers("y");
    frame = new MapFrame(x, y);
    for (int row = 0; row < x.length; row++) {
      if (row == 0
          || !kinds[row].equals(kinds[row - 1])
          || !objects[row].equals(objects[row - 1])) {
        shapes.add(
            new Shape(
                kinds[row],
                objects[row],
                ResultCells.text(table, partColumn, row),
                new ArrayList<>()));
      }
      if (frame.hasExtent() && frame.holds(x[row], y[row])) {
        shapes.get(shapes.size() - 1).points.add(frame.place(x[row], y[row]));
      }
    }
    leastStep =
        x.length <= MOST_POINTS ? 1 : MapFrame.PIXEL * Math.min(4, (double) x.length / MOST_POINTS);
  }

  /** Returns the middle of each part that has a place, in order. */
  Map<String, MapFrame.Point> parts() {
    Map<String, List<MapFrame.Point>> points = new LinkedHashMap<>();
    shapes.stream()
        .filter(shape -> !shape.points.isEmpty())
        .forEach(
            shape ->
                points
                    .computeIfAbsent(shape.part, unused -> new ArrayList<>())
                    .add(middle(shape.points)));
    Map<String, MapFrame.Point> middles = new LinkedHashMap<>();
    points.forEach((part, own) -> middles.put(part, middle(own)));
    return middles;
  }

  /** Returns where to mark an object: halfway along a link, or amid a polygon. */
  Optional<MapFrame.Point> placeOf(String kind, String object) {
    return of(kind)
        .filter(shape -> shape.object.equalsIgnoreCase(object) && !shape.points.isEmpty())
        .findFirst()
        .map(Shape::points)
        .map(
            points ->
                middle(
                    kind.equals("link")
                        ? points.subList((points.size() - 1) / 2, points.size() / 2 + 1)
                        : points));
  }

  /** Returns the place of each node that has one. */
  Map<String, MapFrame.Point> nodePlaces() {
    Map<String, MapFrame.Point> places = new HashMap<>();
    of("node")
        .filter(shape -> !shape.points.isEmpty())
        .forEach(shape -> places.put(shape.object, shape.points.get(0)));
    return places;
  }

  private static MapFrame.Point middle(List<MapFrame.Point> points) {
    return new MapFrame.Point(
        (int) points.stream().mapToInt(MapFrame.Point::x).average().orElseThrow(),
        (int) points.stream().mapToInt(MapFrame.Point::y).average().orElseThrow());
  }

  long nodes() {
    return of("node").count();
  }

  long nodesWithoutPlace() {
    return of("node").filter(shape -> shape.points.isEmpty()).count();
  }

  /** Returns the links' width in pixels. The fewer they are, the more colour each must carry. */
  double linkWidth() {
    long links = of("link").count();
    return links > 3_000 ? 1 : links > 300 ? 2 : 4;
  }

  String areas(String part) {
    return path("subcatchment", part, 3, "z");
  }

  String lines(String part) {
    return path("link", part, 2, "");
  }

  /** A line of no length is drawn as a dot. */
  String dots(String part) {
    return nodes() > MOST_NODES && of("link").findAny().isPresent()
        ? ""
        : path("node", part, 1, "h0");
  }

  private Stream<Shape> of(String kind) {
    return shapes.stream().filter(shape -> shape.kind.equals(kind));
  }

  private String path(String kind, String part, int leastPoints, String ending) {
    StringBuilder path = new StringBuilder();
    for (Shape shape :
        of(kind)
            .filter(one -> one.part.equals(part) && one.points.size() >= leastPoints)
            .toList()) {
      MapFrame.Point pen = shape.points.get(0);
      path.append('M').append(pen.x()).append(' ').append(pen.y());
      for (int i = 1; i < shape.points.size(); i++) {
        MapFrame.Point next = shape.points.get(i);
        if (i == shape.points.size() - 1
            || Math.hypot(next.x() - pen.x(), next.y() - pen.y()) >= leastStep) {
          path.append('l').append(next.x() - pen.x()).append(' ').append(next.y() - pen.y());
          pen = next;
        }
      }
      path.append(ending);
    }
    return path.toString();
  }
}
