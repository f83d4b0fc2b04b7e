package org.stormcal.swmm;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The term {@code upstream:NAME} of a parameter's {@code where}: all that drains through an object.
 *
 * @param kinds the kinds that the name is looked up in, in turn
 */
record Upstream(List<ObjectKind> kinds, String name) {
  private static final Pattern TERM =
      Pattern.compile("(?is)upstream:\\s*+(?:(link|node|subcatchment):\\s*+)?(?:\"(.*)\"|(.*))");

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
}
