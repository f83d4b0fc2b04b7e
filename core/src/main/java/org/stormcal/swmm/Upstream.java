package org.stormcal.swmm;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stormcal.task.BadInputException;

/**
 * The term {@code upstream:NAME} of a parameter's {@code where}: all that drains through an object.
 *
 * @param kinds the kinds that the name is looked up in, in turn
 */
record Upstream(List<ObjectKind> kinds, String name) {
  /** What stands before the name. */
  static final String PREFIX = "upstream:\\s*+(?:(link|node|subcatchment):\\s*+)?";

  private static final Pattern TERM = Pattern.compile("(?is)" + PREFIX + "(?:\"(.*)\"|(.*))");

  /** Reads a term without its leading !, if it is of this form. */
  static Optional<Upstream> parse(String term) {
    Matcher match = TERM.matcher(term);
    if (!match.matches()) {
      return Optional.empty();
    }
    return Optional.of(
        new Upstream(
            match.group(1) == null
                ? List.of(ObjectKind.values())
                : List.of(ObjectKind.valueOf(Names.fold(match.group(1)))),
            match.group(2) == null ? match.group(3) : match.group(2)));
  }

  /** Writes the term for an object. A bare name is looked up among the links first. */
  static String write(ObjectKind kind, Row object) {
    String name = Names.display(object.text(0));
    return "upstream:"
        + (kind == ObjectKind.LINK ? "" : kind.label() + ":")
        + (name.matches("[^\\s,:]+") || name.contains("\"") ? name : '"' + name + '"');
  }

  /** Returns the place that the term names, or none. */
  int place(Forest forest) {
    return kinds.stream()
        .flatMap(
            kind ->
                forest.places().typed(kind, name).map(row -> forest.placeOf(kind, row)).stream())
        .findFirst()
        .orElse(Places.NONE);
  }

  /** Returns the kind of a section's objects, and refuses one that has no place in the network. */
  static ObjectKind kindIn(Section section) {
    String instead =
        switch (section) {
          case HYDROGRAPHS -> ", or scale each zone's RDII with rdii_area";
          case AQUIFERS -> ", or scale each zone's groundwater flow with groundwater_a1";
          case LID_CONTROLS -> ", or change each zone's units with lid_area";
          case TRANSECTS, STREETS -> ", or change each zone's pipes with n_conduit";
          default -> "";
        };
    return section
        .objectKind()
        .orElseThrow(
            () ->
                new BadInputException(
                    "the objects under [%s] can serve any part of the network, so per_zone and upstream: do not apply to them. Choose them by name in where%s."
                        .formatted(section, instead)));
  }
}
