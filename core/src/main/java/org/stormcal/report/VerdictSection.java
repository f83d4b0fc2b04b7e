package org.stormcal.report;

import java.util.List;
import java.util.function.IntPredicate;
import org.stormcal.table.Table;

/** The overall verdict, then each check with its number and its advice. */
final class VerdictSection {
  private VerdictSection() {}

  static void add(Page page, Table verdict) {
    if (verdict.rowCount() == 0) {
      return;
    }
    page.section("verdict", "Verdict", "");
    boolean passed = passed(verdict, 0);
    page.open(passed ? "div.banner.pass" : "div.banner.warn");
    page.add("strong", passed ? "Pass" : "Warning").open("div");
    page.add("p.finding", Cells.text(verdict, "finding", 0));
    page.add("p", Cells.text(verdict, "advice", 0)).close().close();
    double[] limits = Cells.numbers(verdict, "limit");
    // A figure without a limit cannot fail, so it is not shown as having passed.
    IntPredicate figure = row -> passed(verdict, row) && Double.isNaN(limits[row]);
    Table checks = verdict.filter(row -> row > 0 && !figure.test(row));
    if (checks.rowCount() > 0) {
      page.table(3, List.of("Check", "", "Finding", "Value", "Limit"), () -> checks(page, checks));
    }
    figures(page, verdict.filter(row -> row > 0 && figure.test(row)));
  }

  private static void checks(Page page, Table verdict) {
    double[] values = Cells.numbers(verdict, "value");
    double[] limits = Cells.numbers(verdict, "limit");
    for (int row = 0; row < verdict.rowCount(); row++) {
      boolean passed = passed(verdict, row);
      page.open("tr").add("th", Cells.heading(Cells.text(verdict, "check", row))).open("td");
      page.add(passed ? "span.badge.pass" : "span.badge.warn", passed ? "pass" : "warn").close();
      page.open("td").text(Cells.text(verdict, "finding", row));
      if (!passed) {
        page.add("p.advice", Cells.text(verdict, "advice", row));
      }
      page.close()
          .add("td.number", Digits.significant(values[row], digits(values[row], limits[row])));
      page.add("td.number", Digits.significant(limits[row], 4)).close();
    }
  }

  private static void figures(Page page, Table figures) {
    double[] values = Cells.numbers(figures, "value");
    page.open("div.figures");
    for (int row = 0; row < values.length; row++) {
      page.open("span").text(Cells.heading(Cells.text(figures, "check", row)) + " ");
      page.add("b", Digits.significant(values[row], 2));
      page.text(" " + Cells.text(figures, "finding", row)).close();
    }
    page.close();
  }

  /** A value close to its limit needs more digits to show which side it is on. */
  private static int digits(double value, double limit) {
    return Math.abs(value - limit) < 0.02 * Math.abs(limit) ? 4 : 2;
  }

  private static boolean passed(Table verdict, int row) {
    return Cells.text(verdict, "status", row).equals("pass");
  }
}
