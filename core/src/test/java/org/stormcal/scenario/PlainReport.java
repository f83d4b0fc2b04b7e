package org.stormcal.scenario;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stormcal.run.PlainSwmm;

/** The report of a model that plain SWMM has run, read by the columns' places. */
record PlainReport(String text, boolean metric) {
  static PlainReport of(String model, Path folder) throws Exception {
    Path input = Files.writeString(folder.resolve("plain.inp"), model.replace("FLOWSTATS NO", ""));
    PlainSwmm.run(PlainSwmm.install(folder, ""), input);
    String text = Files.readString(folder.resolve("plain.rpt"), StandardCharsets.ISO_8859_1);
    return new PlainReport(text, text.contains("10^6 ltr"));
  }

  /** Returns the figure in the units of risk.csv, and by how much the report may have rounded. */
  double[] figure(String kind, String object, String quantity) {
    return switch (kind + " " + quantity) {
      case "node flood_volume" -> cell("Node Flooding", object, 5, metric ? 1000 : 133_690);
      case "node peak_depth" -> cell("Node Depth", object, 3, 1);
      case "node hours_surcharged" -> cell("Node Surcharge", object, 2, 1);
      case "link peak_flow" -> cell("Link Flow", object, 2, 1);
      case "link hours_full" -> cell("Conduit Surcharge", object, 1, 1);
      case "outfall volume" -> cell("Outfall Loading", object, 4, metric ? 1000 : 133_690);
      default -> cell("Outfall Loading", object, 3, 1);
    };
  }

  private double[] cell(String table, String object, int column, double unit) {
    // Kinematic wave routing has no table of surcharged nodes.
    if (table.equals("Node Surcharge") && text.contains("KINWAVE")) {
      return new double[2];
    }
    return text.split(table + " Summary\\s+\\*+", -1)[1]
        .split("\\*{5}", -1)[0]
        .lines()
        .map(line -> line.strip().split(" +", -1))
        .filter(words -> words[0].equals(object))
        .findFirst()
        .map(words -> new BigDecimal(words[column]))
        .map(
            value ->
                new double[] {unit * value.doubleValue(), unit * value.ulp().doubleValue() / 2})
        .orElse(new double[2]);
  }
}
