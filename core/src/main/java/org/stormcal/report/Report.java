package org.stormcal.report;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Events;
import org.stormcal.assessment.MeterFit;
import org.stormcal.assessment.ZoneEstimates;
import org.stormcal.table.AtomicFile;
import org.stormcal.table.Table;

/** A calibration's report: one HTML file that needs no network. Equal tables give equal bytes. */
public final class Report {
  /** The version of a result folder's layout, which its settings state. Version 1 stated none. */
  public static final int FOLDER_FORMAT = 3;

  private Report() {}

  public static void write(ReportData data, Path file) {
    AtomicFile.write(file, html(data));
  }

  public static String html(ReportData data) {
    PosteriorColumns posterior = PosteriorColumns.read(data.draws(), data.parameters());
    List<Hydrograph> hydrographs = Hydrograph.read(orEmpty(data.bands()));
    Table settings = orEmpty(data.settings());
    Table bands = orEmpty(data.bands());
    Table events =
        data.likelihood().rowCount() == 0 ? Events.header() : Events.of(bands, data.likelihood());
    Survey survey = data.survey();
    List<MeterFit> fits =
        survey.meters().isSurvey(bands)
            ? MeterFit.of(bands, data.likelihood(), survey.meters())
            : List.of();
    MeterChoice choice =
        MeterChoice.among(bands.rowCount() > 0 ? bands : data.likelihood(), survey.meters(), fits);
    Page page = new Page();
    VerdictSection.add(page, orEmpty(data.verdict()));
    VerdictSection.warnings(page, orEmpty(data.verdict()));
    if (choice.isSurvey()) {
      ZoneEstimates factors = ZoneEstimates.of(data.parameters(), data.diagnostics());
      MapSection.add(page, survey, choice, fits, factors);
      MeterSection.add(page, survey, choice, fits);
      StormGrid.add(page, events, choice);
      FactorSection.add(page, factors);
    }
    StormSection.add(page, events, hydrographs, data.likelihood(), choice);
    FitSection.add(page, hydrographs, orEmpty(data.scores()), choice);
    VerdictSection.addChecks(page, orEmpty(data.verdict()));
    ParameterSection.add(page, posterior, data.diagnostics(), data.likelihood());
    PairsSection.add(page, posterior);
    TraceSection.add(page, posterior, data.diagnostics());
    ConvergenceSection.add(page, orEmpty(data.convergence()));
    EmulatorSection.add(
        page, orEmpty(data.emulatorStatistics()), orEmpty(data.leaveOneOut()), choice);
    ResidualSection.add(page, hydrographs, choice);
    SensitivitySection.add(page, orEmpty(data.sensitivity()), choice);
    if (settings.rowCount() > 0) {
      page.section("settings", "Settings", "What this calibration used, defaults included.");
      page.foldedIf(
          choice.isSurvey(),
          "All " + settings.rowCount() + " settings",
          () -> page.definitions(settings));
    }
    return page.asReport(data.title().isBlank() ? "SWMM calibration" : data.title());
  }

  /** Returns a page that says why there is no report. */
  public static String missing(String reason) {
    return new Page().section("report", "No report", reason).asView("No report");
  }

  private static Table orEmpty(@Nullable Table table) {
    return table == null ? Table.of() : table;
  }
}
