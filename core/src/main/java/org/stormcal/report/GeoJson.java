package org.stormcal.report;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Column;
import org.stormcal.table.Table;

/** A risk table as GeoJSON: a point for each node and outfall, and a line for each link. */
public final class GeoJson {
  private static final List<String> FIGURES = List.of("lower", "median", "upper", "probability");

  private GeoJson() {}

  /**
   * Writes a feature for each model and object. One without coordinates has no geometry.
   *
   * @param risk with the rows of each object together
   * @param points as in {@link ScenarioData#shapes}
   * @param crs such as {@code EPSG:2056}, or empty
   */
  public static void write(Table risk, Table points, String crs, Path file) {
    Map<List<String>, List<Integer>> places = rowsByObject(points);
    AtomicFile.write(
        file,
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
          out.write("{\"type\":\"FeatureCollection\",");
          if (!crs.isEmpty()) {
            out.write(
                "\"crs\":"
                    + new Json()
                        .put("type", "name")
                        .put(
                            "properties",
                            new Json().put("name", "urn:ogc:def:crs:" + crs.replace(":", "::")))
                    + ",");
          }
          out.write("\"features\":[");
          String before = "\n";
          for (Map.Entry<List<String>, List<Integer>> object : rowsByObject(risk).entrySet()) {
            List<String> key = object.getKey();
            boolean link = key.get(1).equals("link");
            List<Integer> place =
                places.getOrDefault(
                    List.of(key.get(0), link ? "link" : "node", key.get(2)), List.of());
            Json properties =
                new Json()
                    .put("model", key.get(0))
                    .put("kind", key.get(1))
                    .put("object", key.get(2))
                    .put(
                        "metering",
                        place.isEmpty() ? "" : ResultCells.text(points, "metering", place.get(0)));
            for (int row : object.getValue()) {
              String quantity = ResultCells.text(risk, "quantity", row);
              properties.put(quantity + "_unit", ResultCells.text(risk, "unit", row));
              FIGURES.forEach(
                  name -> properties.put(quantity + "_" + name, risk.column(name).number(row)));
            }
            out.write(
                before
                    + "{\"type\":\"Feature\",\"geometry\":"
                    + geometry(points, place, link)
                    + ",\"properties\":"
                    + properties
                    + "}");
            before = ",\n";
          }
          out.write("\n]}\n");
          out.flush();
        });
  }

  private static Map<List<String>, List<Integer>> rowsByObject(Table table) {
    String[] models = table.texts("model");
    String[] kinds = table.texts("kind");
    String[] objects = table.texts("object");
    Map<List<String>, List<Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < models.length; row++) {
      rows.computeIfAbsent(
              List.of(models[row], kinds[row], objects[row]), unused -> new ArrayList<>())
          .add(row);
    }
    return rows;
  }

  /** Coordinates keep all their digits, which {@link Json} would cut. */
  private static String geometry(Table points, List<Integer> rows, boolean line) {
    Column x = points.column("x");
    Column y = points.column("y");
    List<String> pairs =
        rows.stream()
            .filter(row -> !x.isMissing(row))
            .map(row -> "[" + x.number(row) + "," + y.number(row) + "]")
            .toList();
    if (pairs.size() < (line ? 2 : 1)) {
      return "null";
    }
    return line
        ? "{\"type\":\"LineString\",\"coordinates\":[" + String.join(",", pairs) + "]}"
        : "{\"type\":\"Point\",\"coordinates\":" + pairs.get(0) + "}";
  }
}
