package org.stormcal.swmm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Boils a run down to one row of numbers, whose length does not grow with its time steps: each
 * {@link Quantity} for each of its objects, and then each series in at most 1,000 stretches. It
 * travels with the run as the file {@link #FILE}. The run's probes are the series, and after them
 * the outfalls' flows.
 *
 * @param nodes raw names in the engine's order, as are the links and the outfalls
 * @param leastFlow less than this is no spill
 * @param drySteps so many report steps without flow end a spill
 */
public record Digest(
    List<String> nodes,
    List<String> links,
    List<String> outfalls,
    boolean metric,
    double leastFlow,
    int drySteps) {
  public static final String FILE = "digest.txt";

  /** It is part of a run's name in the store, so a new one must come with any change of the row. */
  private static final int VERSION = 1;

  private static final int STRETCHES = 1000;
  private static final int VALUES_AT_ONCE = 1 << 22;

  /** In m3 or ft3. What a dry outfall passes while the solver settles. */
  private static final double TRICKLE = 1e-3;

  byte[] toText() {
    return String.join(
            "\n",
            Integer.toString(VERSION),
            String.join(";", nodes),
            String.join(";", links),
            String.join(";", outfalls),
            Boolean.toString(metric),
            Double.toString(leastFlow),
            Integer.toString(drySteps))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the digest that a run asks for, if any. */
  public static Optional<Digest> of(RunInput input) {
    return Optional.ofNullable(input.texts().get(FILE))
        .map(text -> new String(text, StandardCharsets.ISO_8859_1).split("\n", -1))
        .map(
            lines ->
                new Digest(
                    names(lines[1]),
                    names(lines[2]),
                    names(lines[3]),
                    Boolean.parseBoolean(lines[4]),
                    Double.parseDouble(lines[5]),
                    Integer.parseInt(lines[6])));
  }

  /** No name holds a semicolon, which starts a comment. */
  private static List<String> names(String line) {
    return line.isEmpty() ? List.of() : List.of(line.split(";", -1));
  }

  List<String> objects(Quantity quantity) {
    return switch (quantity.kind()) {
      case "node" -> nodes;
      case "link" -> links;
      default -> outfalls;
    };
  }

  /** Returns where a quantity's first object lies in the row. */
  int start(Quantity quantity) {
    return Arrays.stream(Quantity.values())
        .filter(other -> other.compareTo(quantity) < 0)
        .mapToInt(other -> objects(other).size())
        .sum();
  }

  /** Returns where the series start. */
  int figures() {
    return start(Quantity.SPILLS) + outfalls.size();
  }

  static int stretches(ReportTimes times) {
    return Math.min(STRETCHES, times.count());
  }

  static int firstStep(int stretch, ReportTimes times) {
    return (int) ((long) stretch * times.count() / stretches(times));
  }

  /**
   * Reads a finished run.
   *
   * @param unrounded where the bundled engine leaves its statistics; another leaves none
   */
  public float[] read(RunInput input, Path report, Path unrounded, Path output) throws IOException {
    List<Probe> probes = input.probes();
    int series = probes.size() - outfalls.size();
    int stretches = stretches(input.times());
    float[] row = new float[figures() + series * stretches];
    new SummaryTables(this, UnroundedStatistics.read(unrounded, this), row).read(report);
    int atOnce = Math.max(1, VALUES_AT_ONCE / input.times().count());
    for (int first = 0; first < probes.size(); first += atOnce) {
      float[][] values =
          OutputFile.read(
              output,
              probes.subList(first, Math.min(probes.size(), first + atOnce)),
              input.times());
      for (int p = first; p < first + values.length; p++) {
        if (p < series) {
          keepPeaks(values[p - first], input.times(), row, figures() + p * stretches);
        } else {
          countSpills(values[p - first], p - series, row);
        }
      }
    }
    return row;
  }

  private static void keepPeaks(float[] values, ReportTimes times, float[] row, int at) {
    for (int stretch = 0; stretch < stretches(times); stretch++) {
      for (int step = firstStep(stretch, times); step < firstStep(stretch + 1, times); step++) {
        if (Float.isNaN(values[step]) || Math.abs(values[step]) > Math.abs(row[at + stretch])) {
          row[at + stretch] = values[step];
        }
      }
    }
  }

  /** SWMM counts no spills, but its peak shows one that falls between the report steps. */
  private void countSpills(float[] flows, int outfall, float[] row) {
    int spills = 0;
    int lastWet = 0;
    for (int step = 0; step < flows.length; step++) {
      if (flows[step] >= leastFlow) {
        spills += spills == 0 || step - lastWet > drySteps ? 1 : 0;
        lastWet = step;
      }
    }
    spills = Math.max(spills, row[start(Quantity.OUTFALL_PEAK) + outfall] >= leastFlow ? 1 : 0);
    row[start(Quantity.SPILLS) + outfall] = spills;
    int volume = start(Quantity.OUTFALL_VOLUME) + outfall;
    if (spills == 0 && row[volume] < TRICKLE) {
      row[volume] = 0;
    }
  }
}
