package org.stormcal.assessment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.errormodel.Finding;
import org.stormcal.table.Table;

/** Gathers the rows that a survey's verdict has for every meter, so that each is told once. */
public final class RepeatedChecks {
  /** Up to so many rows of one check are told in full. */
  private static final int MOST_TOLD = 2;

  private RepeatedChecks() {}

  /**
   * Returns the given rows in groups, of which the first row is the worst and stands for the rest.
   * Warnings and passes are never in one group, and with one or two series every row is its own.
   */
  public static List<List<Integer>> gather(Table verdict, IntPredicate kept) {
    String[] checks = verdict.called("the verdict table").texts("check");
    String[] status = verdict.texts("status");
    List<Integer> rows = IntStream.range(1, checks.length).filter(kept).boxed().toList();
    if (Arrays.stream(checks).filter("fit"::equals).count() < Meters.SURVEY) {
      return rows.stream().map(List::of).toList();
    }
    double[] values = verdict.numbers("value");
    double[] limits = verdict.numbers("limit");
    // The worst warning lies farthest from its limit, and the worst pass nearest to it.
    Comparator<Integer> worstFirst =
        Comparator.comparingDouble(
            row -> (status[row].equals("warn") ? -1 : 1) * Math.abs(values[row] - limits[row]));
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> List.of(checks[row], status[row]), LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            alike ->
                alike.size() <= MOST_TOLD
                    ? alike.stream().map(List::of)
                    : Stream.of(alike.stream().sorted(worstFirst).toList()))
        .toList();
  }

  /**
   * Returns the warnings that the overall finding does not state, gathered. A faulty meter comes
   * first, since it can explain the rest.
   */
  public static List<List<Integer>> warnings(Table verdict) {
    String[] findings = verdict.texts("finding");
    String[] status = verdict.texts("status");
    return gather(
            verdict, row -> status[row].equals("warn") && !findings[0].contains(findings[row]))
        .stream()
        .sorted(
            Comparator.comparing(
                group -> !verdict.column("check").text(group.get(0)).equals(MeterBalance.CHECK)))
        .toList();
  }

  /** Returns the finding that stands for a group of warnings. */
  public static String finding(Table verdict, List<Integer> group) {
    return verdict.column("finding").text(group.get(0))
        + (group.size() == 1
            ? ""
            : Finding.text(
                " The check %s has %d more such warnings.",
                verdict.column("check").text(group.get(0)), group.size() - 1));
  }
}
