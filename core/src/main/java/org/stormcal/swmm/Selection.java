package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The objects that a parameter's {@code where} chooses: names, patterns with * and ?, and {@code
 * tag:NAME}, apart by commas or spaces. A leading ! takes objects out again.
 */
final class Selection {
  private static final Pattern TERM = Pattern.compile("(?i:!?tag:\\s*+)?(?:\"[^\"]*+\"|[^\\s,]++)");

  private record Term(String written, boolean excludes, boolean byTag, String pattern) {
    static Term parse(String written) {
      boolean excludes = written.startsWith("!");
      String rest = Names.comparable(written.substring(excludes ? 1 : 0));
      boolean byTag = rest.startsWith("TAG:");
      return new Term(
          written,
          excludes,
          byTag,
          rest.substring(byTag ? 4 : 0).strip().replaceAll("^\"(.*)\"$", "$1"));
    }
  }

  private final List<Term> terms;
  private final Set<Term> matched = new HashSet<>();
  private final Set<String> seen = new LinkedHashSet<>();

  Selection(String where) {
    terms = TERM.matcher(where).results().map(MatchResult::group).map(Term::parse).toList();
  }

  /** Returns the chosen rows of a section, and remembers which terms found any. */
  List<Row> rows(InputFile file, Section section) {
    if (terms.isEmpty()) {
      return file.rows(section);
    }
    Map<String, String> tags = new HashMap<>();
    for (Row row : file.rows(Section.TAGS)) {
      if (!section.tagKind().isEmpty() && row.says(0, section.tagKind()) && row.size() > 2) {
        tags.put(Names.fold(row.text(1)), row.text(2));
        seen.add("tag:" + Names.display(row.text(2)));
      }
    }
    boolean onlyExcludes = terms.stream().allMatch(Term::excludes);
    List<Row> chosen = new ArrayList<>();
    for (Row row : file.rows(section)) {
      seen.add(Names.display(row.text(0)));
      List<String> name = comparable(row.text(0));
      List<String> tag = tags.containsKey(row.key()) ? comparable(tags.get(row.key())) : List.of();
      List<Term> hits =
          terms.stream()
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

  private static List<String> comparable(String raw) {
    return Names.readings(raw).stream().map(Names::comparable).toList();
  }

  /** Returns the terms that have found no row in any model so far. */
  List<String> unmatched() {
    return terms.stream().filter(term -> !matched.contains(term)).map(Term::written).toList();
  }

  /** Returns the names and tags that there were to choose from. */
  Set<String> candidates() {
    return seen;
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
