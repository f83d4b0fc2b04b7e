package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways by which water can leave each node and subcatchment. */
final class Ways {
  /** The way that water takes first: the lowest, then no weir, then the tallest. */
  static final Comparator<Way> FIRST_TAKEN =
      Comparator.comparingDouble(Way::sill)
          .thenComparing(Way::weir)
          .thenComparingDouble(way -> -way.height())
          .thenComparingInt(Way::line);

  /**
   * One way from a place to another.
   *
   * @param sill the level, in whole thousandths, that water must reach to take it
   * @param line the line of the link, or of the row that says where a place drains to
   * @param drawn whether it runs as the link is drawn
   */
  record Way(int from, int to, double sill, boolean weir, double height, int line, boolean drawn) {}

  private final InputFile file;
  private final Places places;
  private final boolean elevations;
  private final Map<String, Row> shapes = new HashMap<>();
  private final Set<String> diverted = new HashSet<>();
  private final List<Way> ways = new ArrayList<>();

  private Ways(Model model, Places places) {
    file = model.file();
    this.places = places;
    elevations = model.options().word("LINK_OFFSETS", "DEPTH").startsWith("ELEV");
    file.rows(Section.XSECTIONS).forEach(row -> shapes.put(row.key(), row));
    file.rows(Section.DIVIDERS).forEach(row -> diverted.add(Names.fold(row.text(2))));
  }

  static List<Way> of(Model model, Places places) {
    Ways found = new Ways(model, places);
    for (Section section : ObjectKind.LINK.sections()) {
      model.file().rows(section).forEach(link -> found.addLink(section, link));
    }
    found.addOutlets();
    return found.ways;
  }

  private void addLink(Section section, Row link) {
    int from = places.of(ObjectKind.NODE, link.text(1));
    int to = places.of(ObjectKind.NODE, link.text(2));
    if (from == Places.NONE || to == Places.NONE || from == to) {
      return;
    }
    double level =
        switch (section) {
          case CONDUITS -> Math.max(level(from, link.number(5)), level(to, link.number(6)));
          case ORIFICES, WEIRS -> level(from, link.number(4));
          case OUTLETS -> level(from, link.number(3));
          default -> level(from, Double.NaN);
        };
    double sill =
        diverted.contains(link.key()) ? Double.POSITIVE_INFINITY : Math.round(1000 * level);
    double size = shapes.getOrDefault(link.key(), new Row(0, List.of())).number(2);
    double height = size > 0 ? size : 0;
    boolean weir = section == Section.WEIRS;
    ways.add(new Way(from, to, sill, weir, height, link.line(), true));
    if (section != Section.PUMPS) {
      ways.add(new Way(to, from, sill, weir, height, link.line(), false));
    }
  }

  /** Returns the level of a link's end, which SWMM never lets lie below its node. */
  private double level(int node, double offset) {
    double given = places.row(node).number(1);
    double invert = Double.isFinite(given) ? given : 0;
    return Double.isFinite(offset)
        ? Math.max(invert, elevations ? offset : invert + offset)
        : invert;
  }

  /** Adds the ways that are no links: from subcatchments, onto them, and down a street's inlets. */
  private void addOutlets() {
    for (Row row : file.rows(Section.SUBCATCHMENTS)) {
      int node = places.of(ObjectKind.NODE, row.text(2));
      addOutlet(
          row,
          places.of(row),
          node == Places.NONE ? places.of(ObjectKind.SUBCATCHMENT, row.text(2)) : node);
    }
    for (Row row : file.rows(Section.OUTFALLS)) {
      int column = row.says(2, "FREE") || row.says(2, "NORMAL") ? 4 : 5;
      addOutlet(row, places.of(row), places.of(ObjectKind.SUBCATCHMENT, row.text(column)));
    }
    for (Row row : file.rows(Section.INLET_USAGE)) {
      places
          .named(ObjectKind.LINK, row.text(0))
          .ifPresent(
              street ->
                  addOutlet(
                      row,
                      places.of(ObjectKind.NODE, street.text(1)),
                      places.of(ObjectKind.NODE, row.text(2))));
    }
  }

  private void addOutlet(Row row, int from, int to) {
    if (from != Places.NONE && to != Places.NONE && from != to) {
      ways.add(new Way(from, to, Double.NEGATIVE_INFINITY, false, 0, row.line(), true));
    }
  }
}
