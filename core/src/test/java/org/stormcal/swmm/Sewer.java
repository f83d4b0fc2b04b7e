package org.stormcal.swmm;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;

/** Writes the network of a model, which need not run. */
final class Sewer {
  static final Path NOWHERE = Path.of("model.inp");

  private final Map<String, StringBuilder> sections = new LinkedHashMap<>();

  /** Adds rows to a section. */
  Sewer with(String section, String... rows) {
    Stream.of(rows)
        .forEach(
            row ->
                sections
                    .computeIfAbsent(section, unused -> new StringBuilder())
                    .append(row)
                    .append('\n'));
    return this;
  }

  /** Adds a junction with a subcatchment of one hectare, named S and its name. */
  Sewer manhole(String name, double invert) {
    return with("JUNCTIONS", name + " " + invert)
        .with("SUBCATCHMENTS", "S" + name + " gauge " + name + " 1 50 100 1 0");
  }

  Sewer pipe(String name, String from, String to, double offset, double diameter) {
    return with("CONDUITS", "%s %s %s 100 0.013 %s 0".formatted(name, from, to, offset))
        .with("XSECTIONS", name + " CIRCULAR " + diameter + " 0 0 0");
  }

  Sewer pipe(String name, String from, String to) {
    return pipe(name, from, to, 0, 1);
  }

  String text() {
    StringBuilder text = new StringBuilder("[OPTIONS]\nFLOW_UNITS LPS\nEND_TIME 02:00\n");
    sections.forEach(
        (section, rows) -> text.append('[').append(section).append("]\n").append(rows));
    return text.toString();
  }

  Model model() {
    return new Model(InputFile.of(NOWHERE, text().getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Returns meters from texts such as "C1", "node J1" and "link C1 reverse_flow", named by their
   * objects.
   */
  static List<SeriesRequest> meters(Path model, String... places) {
    return Stream.of(places)
        .map(
            place -> (place.contains(" ") ? place + " flow" : "link " + place + " flow").split(" "))
        .map(
            words ->
                new SeriesRequest(
                    words[1],
                    model,
                    ObjectKind.valueOf(words[0].toUpperCase(Locale.ROOT)),
                    words[1],
                    words[2]))
        .toList();
  }

  Zones zones(String... places) {
    return Zones.of(model(), meters(NOWHERE, places));
  }

  /** Returns the names of the objects that a parameter changes. */
  static List<String> changed(Model model, Parameter parameter) {
    return Variation.targets(model, parameter).stream()
        .map(target -> Names.display(target.row().text(0)))
        .toList();
  }
}
