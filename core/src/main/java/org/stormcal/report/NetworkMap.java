package org.stormcal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Draws a network as SVG, with its parts in colour and marks on its objects. map.js moves it. */
final class NetworkMap {
  private static final int LONGEST_LABEL = 18;

  /**
   * One way to colour the parts.
   *
   * @param colour gives a part's CSS colour
   * @param legend pairs of a colour and its meaning
   */
  record Theme(String name, UnaryOperator<String> colour, List<String> legend) {}

  /**
   * A disc on the map.
   *
   * @param left the CSS class of its left half
   * @param right that of its right half; empty if the disc is of one colour
   * @param ringed whether a ring draws the eye to it
   * @param key what a click on it chooses
   */
  record Mark(
      MapFrame.Point at,
      String label,
      String tip,
      String left,
      String right,
      boolean ringed,
      String key) {}

  private NetworkMap() {}

  /** Adds the map in its first theme. {@code tip} describes a part under the pointer. */
  static void add(
      Page page,
      String description,
      MapShapes shapes,
      UnaryOperator<String> tip,
      List<Theme> themes,
      List<Mark> marks) {
    page.withScripts().open("figure.map");
    controls(page, themes);
    page.open(
        "svg",
        "viewBox",
        "0 0 " + MapFrame.WIDTH + " " + shapes.frame.height(),
        "role",
        "img",
        "aria-label",
        description,
        "style",
        "--pixel:" + MapFrame.PIXEL + ";--link:" + shapes.linkWidth() + "px");
    // All areas come first, so that none covers a neighbour's links.
    for (boolean areas : new boolean[] {true, false}) {
      for (String part : shapes.parts().keySet()) {
        List<String> colours = themes.stream().map(theme -> theme.colour.apply(part)).toList();
        page.open("g.part", "color", colours.get(0), "data-colours", String.join(" ", colours))
            .add("title", tip.apply(part));
        if (areas) {
          path(page, "path.areas", shapes.areas(part));
        } else {
          String lines = shapes.lines(part);
          path(page, "path.casings", lines);
          path(page, "path.links", lines);
          path(page, "path.nodes", shapes.dots(part));
        }
        page.close();
      }
    }
    MapLabels labels =
        new MapLabels(marks.stream().filter(mark -> !mark.label.isEmpty()).map(Mark::at).toList());
    marks.forEach(mark -> mark(page, mark, labels));
    page.close();
    for (int i = 0; i < themes.size(); i++) {
      legend(
          i == 0 ? page.open("div.legend.theme") : page.open("div.legend.theme", "hidden", ""),
          themes.get(i).legend);
    }
    page.close();
  }

  private static void controls(Page page, List<Theme> themes) {
    page.open("div.controls");
    if (themes.size() > 1) {
      page.open("label.choice").text("Colour by").open("select");
      themes.forEach(theme -> page.add("option", theme.name));
      page.close().close();
    }
    page.open("button", "data-zoom", "2", "aria-label", "Zoom in").text("+").close();
    page.open("button", "data-zoom", "0.5", "aria-label", "Zoom out").text("−").close();
    page.open("button", "data-zoom", "0").text("Whole map").close().close();
  }

  private static void path(Page page, String element, String outline) {
    if (!outline.isEmpty()) {
      page.open(element, "d", outline).close();
    }
  }

  private static void mark(Page page, Mark mark, MapLabels labels) {
    page.open(
        "g.mark",
        "transform",
        "translate(" + mark.at.x() + " " + mark.at.y() + ")",
        "data-choose",
        mark.key);
    page.add("title", mark.tip).open("g");
    if (mark.ringed) {
      page.open("circle.ring", "r", "13").close();
    }
    if (mark.right.isEmpty()) {
      page.open("circle." + mark.left, "r", "8").close();
    } else {
      path(page, "path." + mark.left, "M0-8a8 8 0 0 0 0 16z");
      path(page, "path." + mark.right, "M0-8a8 8 0 0 1 0 16z");
    }
    if (mark.label.isEmpty()) {
      page.close().close();
      return;
    }
    String label =
        mark.label.codePointCount(0, mark.label.length()) <= LONGEST_LABEL
            ? mark.label
            : mark.label.substring(0, mark.label.offsetByCodePoints(0, LONGEST_LABEL - 1)) + "…";
    Optional<MapLabels.Offset> free = labels.place(mark.at, label);
    MapLabels.Offset side = free.orElse(MapLabels.RIGHT);
    page.open(
        free.isPresent() ? "text" : "text.crowded",
        "x",
        Integer.toString(side.x()),
        "y",
        Integer.toString(side.y()),
        "text-anchor",
        side.anchor());
    page.text(label).close().close().close();
  }

  private static void legend(Page page, List<String> coloursAndLabels) {
    for (int i = 0; i < coloursAndLabels.size(); i += 2) {
      page.open("span")
          .open("i.area", "style", "color:" + coloursAndLabels.get(i))
          .close()
          .text(coloursAndLabels.get(i + 1))
          .close();
    }
    page.close();
  }
}
