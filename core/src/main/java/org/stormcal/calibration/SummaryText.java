package org.stormcal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.stormcal.assessment.RepeatedChecks;
import org.stormcal.assessment.Verdict;
import org.stormcal.table.Table;

/** The few lines that end a calibration on the command line. */
final class SummaryText {
  private final StringBuilder text = new StringBuilder();

  private SummaryText() {}

  static String of(CalibrationResult result) {
    SummaryText summary = new SummaryText();
    summary.verdict(result.verdict());
    if (result.meters().isSurvey(result.bands().scores())) {
      summary.text.append(SurveyText.of(result));
    } else {
      summary.parameters(result.posterior().diagnostics());
      summary.scores(result.bands().scores());
      summary.text.append('\n');
      result.readings().forEach(line -> summary.line("%s", line));
      result.emulator().ifPresent(emulator -> summary.text.append(emulator.summary()).append('\n'));
    }
    long failed =
        Arrays.stream(result.simulations().runs().texts("status"))
            .filter(status -> !status.equals("ok"))
            .count();
    summary.line(
        "SWMM runs: %d executed, %d from the store%s.",
        result.executed(),
        result.reused(),
        failed == 0 ? "" : "; " + failed + " failed (see runs.csv)");
    return summary.text.toString();
  }

  private void verdict(Table verdict) {
    String[] findings = verdict.texts("finding");
    String[] advice = verdict.texts("advice");
    line("Verdict: %s", String.join("\n  ", Verdict.lines(findings[0])));
    line("  %s", advice[0]);
    Set<String> said = new HashSet<>();
    for (List<Integer> group : RepeatedChecks.warnings(verdict)) {
      int row = group.get(0);
      line(
          "  Warning: %s%s",
          RepeatedChecks.finding(verdict, group),
          advice[0].contains(advice[row]) || !said.add(advice[row]) ? "" : " " + advice[row]);
    }
  }

  private void parameters(Table diagnostics) {
    String[] names = diagnostics.texts("name");
    String first =
        "%-" + Math.max(9, Arrays.stream(names).mapToInt(String::length).max().orElse(0)) + "s";
    List<String> columns = List.of("mean", "sd", "q025", "q975", "mode");
    text.append('\n');
    line(first + " %10s %10s %10s %10s %10s", "parameter", "mean", "sd", "2.5%", "97.5%", "mode");
    for (int row = 0; row < names.length; row++) {
      List<Object> cells = new ArrayList<>(List.of(names[row]));
      for (String column : columns) {
        cells.add(diagnostics.numbers(column)[row]);
      }
      line(first + " %10.4g".repeat(columns.size()), cells.toArray());
    }
  }

  /** The scores come in pairs: before calibration, then after. */
  private void scores(Table scores) {
    text.append('\n');
    for (int row = 0; row + 1 < scores.rowCount(); row += 2) {
      line(
          "%s, %s: Nash-Sutcliffe %.2f -> %.2f, peak error %+.0f%% -> %+.0f%%, volume error %+.0f%% -> %+.0f%%.",
          scores.texts("series")[row],
          scores.texts("event")[row],
          scores.numbers("nse")[row],
          scores.numbers("nse")[row + 1],
          100 * scores.numbers("peak_error")[row],
          100 * scores.numbers("peak_error")[row + 1],
          100 * scores.numbers("volume_error")[row],
          100 * scores.numbers("volume_error")[row + 1]);
    }
  }

  private void line(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
