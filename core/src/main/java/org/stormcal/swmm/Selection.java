package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * The objects that a parameter's {@code where} chooses: names, patterns with * and ?, and {@code
 * tag:NAME}, apart by commas or spaces. Terms {@code upstream:NAME} keep only those of them that
 * drain through one of the named objects. A leading ! takes objects out again.
 */
final class Selection {
  private static final Pattern TERM =
      Pattern.compile("(?i:!?(?:tag:\\s*+|" + Upstream.PREFIX + "))?(?:\"[^\"]*+\"|[^\\s,]++)");

  private record Term(
      String written,
      boolean excludes,
      boolean byTag,
      String pattern,
      @Nullable Upstream upstream) {
    static Term parse(String written) {
      boolean excludes = written.startsWith("!");
      String rest = Names.comparable(written.substring(excludes ? 1 : 0));
      boolean byTag = rest.startsWith("TAG:");
      return new Term(
          written,
          excludes,
          byTag,
          rest.substring(byTag ? 4 : 0).strip().replaceAll("^\"(.*)\"$", "$1"),
          Upstream.parse(written.substring(excludes ? 1 : 0)).orElse(null));
    }
  }

  private final List<Term> terms;
  private final Set<Term> matched = new HashSet<>();

  Selection(String where) {
    terms = split(where).stream().map(Term::parse).toList();
  }

  /** Returns the terms as they are written. */
  static List<String> split(String where) {
    return TERM.matcher(where).results().map(MatchResult::group).toList();
  }

  /** Returns the chosen rows of a section, and remembers which terms found any. */
  List<Row> rows(Model model, Section section) {
    return byPlace(byName(model.file(), section), model, section);
  }

  private List<Row> byName(InputFile file, Section section) {
    List<Term> naming = terms.stream().filter(term -> term.upstream == null).toList();
    if (naming.isEmpty()) {
      return file.rows(section);
    }
    Map<String, String> tags = tags(file, section);
    boolean onlyExcludes = naming.stream().allMatch(Term::excludes);
    List<Row> chosen = new ArrayList<>();
    for (Row row : file.rows(section)) {
      List<String> name = comparable(row.text(0));
      List<String> tag = tags.containsKey(row.key()) ? comparable(tags.get(row.key())) : List.of();
      List<Term> hits =
          naming.stream()
              .filter(
                  term ->
                      (term.byTag ? tag : name).stream().anyMatch(text -> glob(term.pattern, text)))
              .toList();
      matched.addAll(hits);
      if ((onlyExcludes || !hits.isEmpty()) && hits.stream().noneMatch(Term::excludes)) {
        chosen.add(row);
      }
    }
    return chosen;
  }

  private List<Row> byPlace(List<Row> rows, Model model, Section section) {
    if (terms.stream().allMatch(term -> term.upstream == null)) {
      return rows;
    }
    ObjectKind kind = Upstream.kindIn(section);
    Forest forest = model.forest();
    int[] within = places(forest, false);
    int[] without = places(forest, true);
    return rows.stream()
        .filter(
            row -> {
              int place = forest.placeOf(kind, row.text(0));
              return (within.length == 0 || forest.drainsThrough(place, within))
                  && !forest.drainsThrough(place, without);
            })
        .toList();
  }

  private int[] places(Forest forest, boolean excluding) {
    IntStream.Builder places = IntStream.builder();
    for (Term term : terms) {
      if (term.upstream != null && term.excludes == excluding) {
        int place = term.upstream.place(forest);
        places.add(place);
        if (place != Places.NONE) {
          matched.add(term);
        }
      }
    }
    return places.build().toArray();
  }

  private static Map<String, String> tags(InputFile file, Section section) {
    Map<String, String> tags = new LinkedHashMap<>();
    for (Row row : file.rows(Section.TAGS)) {
      if (!section.tagKind().isEmpty() && row.says(0, section.tagKind()) && row.size() > 2) {
        tags.put(Names.fold(row.text(1)), row.text(2));
      }
    }
    return tags;
  }

  private static List<String> comparable(String raw) {
    return Names.readings(raw).stream().map(Names::comparable).toList();
  }

  /** Refuses the first term that has found nothing in any of the models. */
  void requireMatched(List<Model> models, Section section) {
    Term term = terms.stream().filter(one -> !matched.contains(one)).findFirst().orElse(null);
    if (term == null) {
      return;
    }
    List<String> names =
        models.stream().flatMap(model -> candidates(term, model.file(), section)).toList();
    throw new BadInputException(
        "\"%s\" matches nothing%s in %s. %s"
            .formatted(
                term.written,
                term.upstream == null ? " under [" + section + "]" : "",
                ParameterReview.paths(models),
                names.isEmpty()
                    ? "That section is empty, so remove the parameter."
                    : "The nearest names are "
                        + Names.nearest(
                            term.upstream == null ? term.written : term.upstream.name(), names)
                        + "."));
  }

  private static Stream<String> candidates(Term term, InputFile file, Section section) {
    if (term.upstream != null) {
      return term.upstream.kinds().stream()
          .flatMap(kind -> kind.names(file).stream())
          .map(Names::display);
    }
    return Stream.concat(
        tags(file, section).values().stream().map(tag -> "tag:" + Names.display(tag)),
        file.rows(section).stream().map(row -> Names.display(row.text(0))));
  }

  /** Matches by going back to the last star only, which takes at most quadratic time. */
  private static boolean glob(String pattern, String text) {
    int p = 0;
    int star = -1;
    int resume = 0;
    for (int t = 0; t < text.length(); ) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        star = p++;
        resume = t;
      } else if (p < pattern.length()
          && (pattern.charAt(p) == '?' || pattern.charAt(p) == text.charAt(t))) {
        p++;
        t++;
      } else if (star >= 0) {
        p = star + 1;
        t = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(p).chars().allMatch(c -> c == '*');
  }
}
