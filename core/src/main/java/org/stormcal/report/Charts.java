package org.stormcal.report;

import java.util.List;
import java.util.function.Consumer;
import org.stormcal.table.Table;

/** Parts of the report as pages of their own, one for each node's view. */
public final class Charts {
  private Charts() {}

  public static String emulator(Table statistics, Table leaveOneOut) {
    return view(
        "Emulator",
        page -> EmulatorSection.add(page, statistics, leaveOneOut, MeterChoice.among(leaveOneOut)));
  }

  public static String posterior(
      Table draws, Table diagnostics, Table likelihood, Table parameters) {
    PosteriorColumns posterior = PosteriorColumns.read(draws, parameters);
    return view(
        "Posterior",
        page -> {
          ParameterSection.add(page, posterior, diagnostics, likelihood);
          PairsSection.add(page, posterior);
          TraceSection.add(page, posterior, diagnostics);
        });
  }

  /** Shows the cross-match of two samples, or of successive groups. */
  public static String convergence(Table crossMatches) {
    return view("Cross-match distance", page -> ConvergenceSection.add(page, crossMatches));
  }

  public static String check(Table verdict) {
    return view(
        "Verdict",
        page -> {
          VerdictSection.add(page, verdict);
          VerdictSection.details(page, verdict);
        });
  }

  public static String bands(Table bands, Table scores) {
    List<Hydrograph> hydrographs = Hydrograph.read(bands);
    MeterChoice choice = MeterChoice.among(bands);
    return view(
        "Predictive bands",
        page -> {
          FitSection.add(page, hydrographs, scores, choice);
          ResidualSection.add(page, hydrographs, choice);
        });
  }

  /**
   * Shows a study before it is calibrated.
   *
   * @param tables its settings, meters and parameters, curves in the columns of the bands table,
   *     what was read, and warnings
   */
  public static String study(List<Table> tables) {
    return view(
        "Study",
        page ->
            StudySection.add(
                page,
                tables.get(0),
                tables.get(1),
                tables.get(2),
                tables.get(3),
                tables.get(4),
                tables.get(5)));
  }

  public static String sensitivity(Table indices) {
    return view(
        "Sensitivity", page -> SensitivitySection.add(page, indices, MeterChoice.among(indices)));
  }

  private static String view(String title, Consumer<Page> sections) {
    Page page = new Page();
    sections.accept(page);
    return page.asView(title);
  }
}
