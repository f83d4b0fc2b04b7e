package org.stormcal.swmm;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads the routing statistics from the summary tables of SWMM's text report. A figure is replaced
 * by the engine's unrounded one if that rounds to it, so every engine gives its report's figures.
 */
final class SummaryTables {
  /** A figure, and its place among the words after an object's name. */
  private record Cell(Quantity quantity, int word) {}

  private static final Map<String, List<Cell>> TABLES =
      Map.of(
          "Node Depth Summary", List.of(new Cell(Quantity.PEAK_DEPTH, 2)),
          "Node Surcharge Summary", List.of(new Cell(Quantity.HOURS_SURCHARGED, 1)),
          "Node Flooding Summary", List.of(new Cell(Quantity.FLOOD_VOLUME, 4)),
          "Outfall Loading Summary",
              List.of(new Cell(Quantity.OUTFALL_PEAK, 2), new Cell(Quantity.OUTFALL_VOLUME, 3)),
          "Link Flow Summary", List.of(new Cell(Quantity.PEAK_FLOW, 1)),
          "Conduit Surcharge Summary", List.of(new Cell(Quantity.HOURS_FULL, 0)));

  /** The tables of these list every object. The others list those with something to tell. */
  private static final List<Quantity> COMPLETE =
      List.of(Quantity.PEAK_DEPTH, Quantity.OUTFALL_PEAK, Quantity.PEAK_FLOW);

  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+");
  private static final Pattern SPACES = Pattern.compile(" +");
  private static final int NAME_WIDTH = 20;
  private static final double CUBIC_METRES = 1e3;
  private static final double CUBIC_FEET = 1e6 / 7.48;

  /** SWMM's report and its interface turn cubic feet into metric units with different digits. */
  private static final double CONVERSION = 2e-4;

  /** The report prints no fewer hours than this, even for none. */
  private static final double LEAST_HOURS = 0.01;

  private final Digest digest;
  private final UnroundedStatistics unrounded;
  private final float[] row;
  private final Map<Quantity, Integer> found = new EnumMap<>(Quantity.class);

  SummaryTables(Digest digest, UnroundedStatistics unrounded, float[] row) {
    this.digest = digest;
    this.unrounded = unrounded;
    this.row = row;
  }

  void read(Path report) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(report, StandardCharsets.ISO_8859_1)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        List<Cell> cells = TABLES.get(line.strip());
        if (cells != null) {
          readTable(lines, cells);
        }
      }
    }
    for (Quantity quantity : COMPLETE) {
      if (found.getOrDefault(quantity, 0) < digest.objects(quantity).size()) {
        throw new IOException(
            "SWMM's report lacks the summary of some %ss. Use SWMM 5.1 or 5.2"
                .formatted(quantity.kind()));
      }
    }
  }

  /** The rows follow the second rule, in the engine's order. That tells apart names with spaces. */
  private void readTable(BufferedReader lines, List<Cell> cells) throws IOException {
    List<String> names = digest.objects(cells.get(0).quantity);
    int rules = 0;
    int object = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (rules < 2) {
        if (line.startsWith("  No ") && line.contains(" were ")) {
          return;
        }
        rules += line.startsWith("  -----") ? 1 : 0;
        continue;
      }
      while (object < names.size() && !line.startsWith(padded(names.get(object)))) {
        object++;
      }
      if (object == names.size()) {
        return;
      }
      String[] words = SPACES.split(line.substring(padded(names.get(object)).length()).strip(), -1);
      for (Cell cell : cells) {
        row[digest.start(cell.quantity) + object] =
            (float) figure(cell.quantity, object, cell.word < words.length ? words[cell.word] : "");
        found.merge(cell.quantity, 1, Integer::sum);
      }
      object++;
    }
  }

  private static String padded(String name) {
    return "  " + name + " ".repeat(1 + Math.max(0, NAME_WIDTH - name.length()));
  }

  private double figure(Quantity quantity, int object, String word) {
    if (!NUMBER.matcher(word).matches()) {
      return Double.NaN;
    }
    boolean volume = quantity == Quantity.FLOOD_VOLUME || quantity == Quantity.OUTFALL_VOLUME;
    double unit = !volume ? 1 : digest.metric() ? CUBIC_METRES : CUBIC_FEET;
    double printed = unit * Double.parseDouble(word);
    double rounding = unit * 0.5 * Math.pow(10, word.indexOf('.') + 1.0 - word.length());
    boolean leastHours =
        (quantity == Quantity.HOURS_SURCHARGED || quantity == Quantity.HOURS_FULL)
            && printed == LEAST_HOURS;
    double exact = unrounded.get(quantity, object);
    if (Math.abs(exact - printed) <= rounding + CONVERSION * exact
        || (leastHours && exact >= 0 && exact < printed)) {
      return exact;
    }
    // A node is listed because it flooded, and an outfall with a peak has passed some water.
    if (volume
        && printed == 0
        && (quantity == Quantity.FLOOD_VOLUME
            || row[digest.start(Quantity.OUTFALL_PEAK) + object] > 0)) {
      return rounding / 2;
    }
    // A conduit is listed as well if only one of its ends was full.
    return leastHours && quantity == Quantity.HOURS_FULL ? 0 : printed;
  }
}
