package org.stormcal.report;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stormcal.assessment.Question;
import org.stormcal.assessment.RepeatedChecks;
import org.stormcal.assessment.Verdict;
import org.stormcal.table.Table;

/** The overall verdict, and each check with its number and its advice. */
final class VerdictSection {
  private static final int MOST_LISTED = 5;

  private VerdictSection() {}

  /** Adds the overall verdict, with an answer to each question. */
  static void add(Page page, Table verdict) {
    if (verdict.rowCount() == 0) {
      return;
    }
    page.section("verdict", "Verdict", "");
    boolean passed = passed(verdict, 0);
    page.open(passed ? "div.banner.pass" : "div.banner.warn");
    page.add("strong", passed ? "Pass" : "Warning").open("div");
    List<String> lines = Verdict.lines(ResultCells.text(verdict, "finding", 0));
    page.add("p.finding", lines.get(0));
    for (Question question : Question.values()) {
      lines.stream()
          .skip(1)
          .filter(line -> line.startsWith(question.prefix()))
          .forEach(
              line -> answer(page, verdict, question, line.substring(question.prefix().length())));
    }
    page.add("p.advice", ResultCells.text(verdict, "advice", 0)).close().close();
  }

  /**
   * Lists the warnings that the overall verdict does not state, where the checks stand apart from
   * it.
   */
  static void warnings(Page page, Table verdict) {
    List<String> findings =
        verdict.rowCount() == 0
            ? List.of()
            : RepeatedChecks.warnings(verdict).stream()
                .map(group -> RepeatedChecks.finding(verdict, group))
                .toList();
    if (!findings.isEmpty()) {
      page.open("ul.warnings");
      findings.stream().limit(MOST_LISTED).forEach(finding -> page.add("li", finding));
      if (findings.size() > MOST_LISTED) {
        page.add("li", (findings.size() - MOST_LISTED) + " more, under Checks.");
      }
      page.close();
    }
  }

  private static void answer(Page page, Table verdict, Question question, String answer) {
    Table decisive =
        verdict.filter(row -> question.decides(ResultCells.text(verdict, "check", row)));
    boolean failed =
        IntStream.range(0, decisive.rowCount()).anyMatch(row -> !passed(decisive, row));
    page.open("p.answer").add("b", question.text());
    page.add(
        failed || decisive.rowCount() == 0 ? "span.badge.warn" : "span.badge.pass",
        failed ? "no" : decisive.rowCount() == 0 ? "untested" : "yes");
    page.add("span", answer).close();
  }

  /** Adds the checks as a section of their own. */
  static void addChecks(Page page, Table verdict) {
    if (verdict.rowCount() > 1) {
      page.section(
          "checks",
          "Checks",
          "What the verdict rests on. The storms' tolerances, the meters' balance, the bounds and the residuals warn without failing it.");
      details(page, verdict);
    }
  }

  /** Adds the checks to the current section, question by question. */
  static void details(Page page, Table verdict) {
    if (verdict.rowCount() < 2) {
      return;
    }
    double[] limits = ResultCells.numbers(verdict, "limit");
    // A figure without a limit cannot fail, so it is not shown as having passed.
    IntPredicate figure = row -> passed(verdict, row) && Double.isNaN(limits[row]);
    for (Question question : Question.values()) {
      IntPredicate asked = row -> Question.of(ResultCells.text(verdict, "check", row)) == question;
      List<List<Integer>> checks = RepeatedChecks.gather(verdict, asked.and(figure.negate()));
      List<List<Integer>> figures = RepeatedChecks.gather(verdict, asked.and(figure));
      if (!checks.isEmpty() || !figures.isEmpty()) {
        page.add("h3", question.text());
        if (!checks.isEmpty()) {
          page.table(
              3,
              List.of("Check", "", "Finding", "Value", "Limit"),
              () -> checks.forEach(group -> check(page, verdict, group)));
        }
        figures(page, verdict, figures);
      }
    }
  }

  private static void check(Page page, Table verdict, List<Integer> group) {
    int row = group.get(0);
    double value = ResultCells.numbers(verdict, "value")[row];
    double limit = ResultCells.numbers(verdict, "limit")[row];
    boolean passed = passed(verdict, row);
    page.open("tr")
        .add("th", ResultCells.heading(ResultCells.text(verdict, "check", row)))
        .open("td");
    page.add(passed ? "span.badge.pass" : "span.badge.warn", passed ? "pass" : "warn").close();
    page.open("td").text(ResultCells.text(verdict, "finding", row));
    String advice = ResultCells.text(verdict, "advice", row);
    if (!passed) {
      page.add("p.advice", advice);
    }
    others(page, verdict, group);
    page.close().add("td.number", Digits.significant(value, digits(value, limit)));
    page.add("td.number", Digits.significant(limit, 4)).close();
  }

  /**
   * Folds the rest of a group under its first row, with any advice that differs from that row's.
   */
  private static void others(Page page, Table verdict, List<Integer> group) {
    if (group.size() > 1) {
      String told = ResultCells.text(verdict, "advice", group.get(0));
      page.folded(
          (group.size() - 1) + " more",
          () ->
              group.stream()
                  .skip(1)
                  .forEach(
                      row -> {
                        String advice = ResultCells.text(verdict, "advice", row);
                        page.add(
                            "p",
                            ResultCells.text(verdict, "finding", row)
                                + (advice.equals(told) ? "" : " " + advice));
                      }));
    }
  }

  private static void figures(Page page, Table verdict, List<List<Integer>> groups) {
    double[] values = ResultCells.numbers(verdict, "value");
    page.open("div.figures");
    for (List<Integer> group : groups) {
      int row = group.get(0);
      page.open("div").text(ResultCells.heading(ResultCells.text(verdict, "check", row)) + " ");
      page.add("b", Digits.significant(values[row], 2));
      page.text(" " + ResultCells.text(verdict, "finding", row));
      others(page, verdict, group);
      page.close();
    }
    page.close();
  }

  /** A value close to its limit needs more digits to show which side it is on. */
  private static int digits(double value, double limit) {
    return Math.abs(value - limit) < 0.02 * Math.abs(limit) ? 4 : 2;
  }

  private static boolean passed(Table verdict, int row) {
    return ResultCells.text(verdict, "status", row).equals("pass");
  }
}
