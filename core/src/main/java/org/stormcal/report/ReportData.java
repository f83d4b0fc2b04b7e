package org.stormcal.report;

import org.jspecify.annotations.Nullable;
import org.stormcal.table.Table;

/**
 * The tables that a report shows. An optional table that is null or has no rows drops its section.
 *
 * @param title what was calibrated, such as the configuration's name; may be empty
 * @param bands the bands of every event and series, stacked
 * @param scores the scores of every event and series, stacked
 * @param convergence the cross-match of successive posteriors
 * @param settings two columns: a setting's name and its value
 */
public record ReportData(
    String title,
    Table parameters,
    Table draws,
    Table diagnostics,
    Table likelihood,
    @Nullable Table verdict,
    @Nullable Table bands,
    @Nullable Table scores,
    @Nullable Table convergence,
    @Nullable Table emulatorStatistics,
    @Nullable Table leaveOneOut,
    @Nullable Table sensitivity,
    @Nullable Table settings,
    Survey survey) {
  /** Holds the tables of a calibration whose network is not known. */
  public ReportData(
      String title,
      Table parameters,
      Table draws,
      Table diagnostics,
      Table likelihood,
      @Nullable Table verdict,
      @Nullable Table bands,
      @Nullable Table scores,
      @Nullable Table convergence,
      @Nullable Table emulatorStatistics,
      @Nullable Table leaveOneOut,
      @Nullable Table sensitivity,
      @Nullable Table settings) {
    this(
        title,
        parameters,
        draws,
        diagnostics,
        likelihood,
        verdict,
        bands,
        scores,
        convergence,
        emulatorStatistics,
        leaveOneOut,
        sensitivity,
        settings,
        Survey.unknown());
  }

  public ReportData withSurvey(Survey other) {
    return new ReportData(
        title,
        parameters,
        draws,
        diagnostics,
        likelihood,
        verdict,
        bands,
        scores,
        convergence,
        emulatorStatistics,
        leaveOneOut,
        sensitivity,
        settings,
        other);
  }
}
