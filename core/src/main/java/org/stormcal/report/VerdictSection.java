package org.stormcal.report;

import java.util.List;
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
    if (verdict.rowCount() > 1) {
      page.table(3, List.of("Check", "", "Finding", "Value", "Limit"), () -> checks(page, verdict));
    }
  }

  private static void checks(Page page, Table verdict) {
    double[] values = Cells.numbers(verdict, "value");
    double[] limits = Cells.numbers(verdict, "limit");
    for (int row = 1; row < verdict.rowCount(); row++) {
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

  /** A value close to its limit needs more digits to show which side it is on. */
  private static int digits(double value, double limit) {
    return Math.abs(value - limit) < 0.02 * Math.abs(limit) ? 4 : 2;
  }

  private static boolean passed(Table verdict, int row) {
    return Cells.text(verdict, "status", row).equals("pass");
  }
}
