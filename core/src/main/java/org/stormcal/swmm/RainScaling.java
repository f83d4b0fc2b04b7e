package org.stormcal.swmm;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.stormcal.task.BadInputException;

/**
 * Scales gauges by editing their rain, in the model or in a copy of their file. SWMM's own
 * [ADJUSTMENTS] cannot do it, since it has one factor for all gauges.
 */
final class RainScaling {
  private static final int FILE_COLUMNS = 7;

  /**
   * A copy of a rain file: its name in a run, its raw text, and the values that parameters act on.
   */
  record RainFile(String name, String text, Fields fields) {
    String edited(double[] point) {
      return Edit.apply(text, fields.edits(point));
    }
  }

  private final Model model;
  private final Fields inline;
  private final Map<FileReference, RainFile> files = new LinkedHashMap<>();
  private final Map<String, RainFile> copies = new LinkedHashMap<>();

  RainScaling(Model model, Fields inline) {
    this.model = model;
    this.inline = inline;
  }

  Collection<RainFile> copies() {
    return copies.values();
  }

  /** Returns the copy that takes the place of each scaled file that the model names. */
  Map<FileReference, RainFile> files() {
    return files;
  }

  /** Lets a parameter act on the rain of some gauges, and returns the fields that hold any. */
  List<Field> add(List<Row> gauges, Field.Step step) {
    InputFile file = model.file();
    Set<String> series =
        gauges.stream()
            .filter(RainScaling::hasSeries)
            .map(row -> Names.fold(row.text(5)))
            .collect(Collectors.toSet());
    Set<String> sources = gauges.stream().map(RainScaling::source).collect(Collectors.toSet());
    for (Row other : file.rows(Section.RAINGAGES)) {
      if (sources.contains(source(other)) && !gauges.contains(other)) {
        throw new BadInputException(
            "%s: gauge %s shares its time series or station with a gauge to be scaled. Choose both, or give each its own."
                .formatted(file.place(other), Names.display(other.text(0))));
      }
    }
    List<Field> found = new ArrayList<>();
    for (Row row : file.rows(Section.TIMESERIES)) {
      if (series.contains(row.key()) && row.says(1, "FILE")) {
        addFile(row, "", step, found);
      } else if (series.contains(row.key())) {
        // Pairs of time and value follow the name, each with or without a date before it.
        for (int column = 1; column < row.size(); column++) {
          column += row.text(column).matches("\\w+[-/]\\d+[-/]\\d+") ? 2 : 1;
          addValue(inline, row, column, step, found);
        }
      }
    }
    boolean precomputed =
        file.rows(Section.FILES).stream()
            .anyMatch(row -> row.says(0, "USE") && row.says(1, "RAINFALL"));
    gauges.stream()
        .filter(gauge -> gauge.says(4, "FILE") && !precomputed)
        .forEach(gauge -> addFile(gauge, Names.fold(gauge.text(6)), step, found));
    return found;
  }

  /** SWMM knows a file's rain by its station alone. */
  private static String source(Row gauge) {
    return hasSeries(gauge)
        ? "series " + Names.fold(gauge.text(5))
        : "station " + Names.fold(gauge.text(6));
  }

  private static boolean hasSeries(Row gauge) {
    return gauge.says(4, "TIMESERIES");
  }

  /** Adds a station's values in a gauge's file or, with no station, those of a series' file. */
  private void addFile(Row naming, String station, Field.Step step, List<Field> found) {
    for (FileReference reference : model.references()) {
      DataFile data = reference.data();
      if (data == null || !reference.row().equals(naming)) {
        continue;
      }
      // Gauges share one copy of a file, in which each has its station's values.
      String name = data.name() + "-" + (station.isEmpty() ? naming.line() : 0);
      RainFile rain =
          copies.computeIfAbsent(name, key -> new RainFile(name, read(data), new Fields()));
      files.put(reference, rain);
      boolean understood = false;
      for (Row row : InputFile.rows(rain.text.replace(',', ' '), 0, rain.text.length(), 1)) {
        int column = station.isEmpty() ? Math.min(2, row.size() - 1) : FILE_COLUMNS - 1;
        if (column > 0
            && (station.isEmpty() || (row.key().equals(station) && row.number(2) <= 12))) {
          understood |= !Double.isNaN(row.number(column));
          addValue(rain.fields, row, column, step, found);
        }
      }
      if (!understood) {
        throw new BadInputException(
            "%s: the rain in %s cannot be scaled. Save it as lines of station, year, month, day, hour, minute and value."
                .formatted(model.file().place(naming), data.source()));
      }
    }
  }

  private static void addValue(
      Fields fields, Row row, int column, Field.Step step, List<Field> found) {
    if (row.number(column) > 0) {
      found.add(fields.add(row, column, Range.NOT_NEGATIVE, step));
    }
  }

  private static String read(DataFile data) {
    try {
      if (Files.size(data.source()) > InputFile.SIZE_LIMIT) {
        throw new BadInputException(
            data.source() + " is too large to scale. Cut it to the simulated period.");
      }
      return Files.readString(data.source(), java.nio.charset.StandardCharsets.ISO_8859_1);
    } catch (IOException fault) {
      throw new BadInputException(
          data.source() + " cannot be read (" + fault + "). Check its permissions.", fault);
    }
  }
}
