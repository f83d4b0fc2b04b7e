package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Zoning;

/** Warnings about parameters, in which one factor speaks for those of its group that are alike. */
final class GroupedWarnings {
  /** So many words after its subject tell one kind of warning from another. */
  private static final int TELLING_WORDS = 4;

  private record Kind(String group, List<String> words) {}

  private final Map<Kind, List<String>> byKind = new LinkedHashMap<>();

  /** Adds a parameter's warnings, each of which starts with the subject. */
  void add(Parameter parameter, String subject, List<String> warnings) {
    Zoning zoning = parameter.zoning();
    for (String warning : warnings) {
      Kind kind =
          zoning == null
              ? new Kind("", List.of(warning))
              : new Kind(
                  zoning.group(),
                  Stream.of(warning.substring(subject.length()).strip().split(" "))
                      .limit(TELLING_WORDS)
                      .toList());
      byKind.computeIfAbsent(kind, unused -> new ArrayList<>()).add(warning);
    }
  }

  List<String> list() {
    List<String> all = new ArrayList<>();
    byKind.forEach(
        (kind, alike) ->
            all.add(
                alike.get(0)
                    + (alike.size() == 1
                        ? ""
                        : " The like holds for %d more of the factors of \"%s\"."
                            .formatted(alike.size() - 1, kind.group))));
    return all;
  }
}
