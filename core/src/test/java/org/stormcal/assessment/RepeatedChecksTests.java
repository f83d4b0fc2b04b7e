package org.stormcal.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stormcal.errormodel.Finding;
import org.stormcal.table.Table;

class RepeatedChecksTests {
  @Test
  void aSurveysLikeWarningsAreToldOnceByTheWorst() {
    assertThat(told(5))
        .containsExactly(
            "A meter.", "Storms 4. The check fit_storms has 4 more such warnings.", "A bound.");
  }

  @Test
  void aSmallStudysWarningsAreAllTold() {
    assertThat(told(2)).hasSize(7).contains("Storms 0.", "Storms 4.");
  }

  private static List<String> told(int meters) {
    List<Finding> findings = new ArrayList<>();
    IntStream.range(0, meters)
        .forEach(m -> findings.add(Finding.of("fit", false, 0.9, 0.5, "Fits.", "")));
    IntStream.range(0, 5)
        .forEach(
            m ->
                findings.add(
                    Finding.of(
                        "fit_storms", true, 0.4 - 0.1 * m, 0.5, "Storms " + m + ".", "Look.")));
    findings.add(Finding.of("bounds", true, 0.3, 0.2, "A bound.", "Widen."));
    findings.add(Finding.of("meter_balance", true, 0.3, 0.2, "A meter.", "Check."));
    Table verdict = Verdict.of(findings);
    return RepeatedChecks.warnings(verdict).stream()
        .map(group -> RepeatedChecks.finding(verdict, group))
        .toList();
  }
}
