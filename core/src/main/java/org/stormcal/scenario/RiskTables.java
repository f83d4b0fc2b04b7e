package org.stormcal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.stormcal.assessment.Continuity;
import org.stormcal.run.Outcome;
import org.stormcal.series.SeriesGrid;
import org.stormcal.swmm.Health;
import org.stormcal.swmm.Quantity;
import org.stormcal.swmm.Readout;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** The tables that describe each model by itself. */
final class RiskTables {
  private RiskTables() {}

  static Table header() {
    return Table.of(
        Stream.concat(
                Stream.of("model", "kind", "object", "quantity", "unit").map(Column::ofText),
                Stream.of("lower", "median", "upper", "probability").map(Column::ofNumbers))
            .toList());
  }

  /** Returns a row for each model, object and quantity, in that order. */
  static Table risk(List<CaseRuns> ensembles, List<Threshold> thresholds) {
    TableBuilder table = new TableBuilder(header());
    for (CaseRuns ensemble : ensembles) {
      int[] good = ensemble.good();
      for (Figure figure : Figure.all(ensemble.scenario)) {
        add(
            table,
            ensemble,
            figure.quantity().kind(),
            figure.object(),
            figure.quantity(),
            ensemble.figure(figure.place(), good),
            Threshold.of(thresholds, figure.quantity(), figure.object()));
      }
    }
    return table.build();
  }

  /** Returns the sums over all nodes and over all outfalls, with the chance of any at all. */
  static Table totals(List<CaseRuns> ensembles) {
    TableBuilder table = new TableBuilder(header());
    for (CaseRuns ensemble : ensembles) {
      CaseRuns.TOTALS.forEach(
          quantity ->
              add(
                  table,
                  ensemble,
                  CaseRuns.SYSTEM,
                  "",
                  quantity,
                  ensemble.total(quantity, ensemble.good()),
                  0));
    }
    return table.build();
  }

  private static void add(
      TableBuilder table,
      CaseRuns ensemble,
      String kind,
      String object,
      Quantity quantity,
      double[] draws,
      double threshold) {
    CentralRange range = CentralRange.of(draws);
    // The runs keep floats, in which a depth held at a rim of 1.1 would pass a threshold of 1.1.
    float limit = (float) threshold;
    table.add(
        ensemble.name(),
        kind,
        object,
        quantity.label(),
        quantity.unit(ensemble.scenario.model()),
        range.lower(),
        range.median(),
        range.upper(),
        Double.isNaN(threshold) ? Double.NaN : CentralRange.share(draws, value -> value > limit));
  }

  static Table bandsHeader() {
    return Table.of(
        Column.ofText("model"),
        Column.ofText("series"),
        Column.ofTimes("time"),
        Column.ofText("unit"),
        Column.ofNumbers("lower"),
        Column.ofNumbers("median"),
        Column.ofNumbers("upper"));
  }

  static Table bands(List<CaseRuns> ensembles) {
    TableBuilder table = new TableBuilder(bandsHeader());
    for (CaseRuns ensemble : ensembles) {
      int[] good = ensemble.good();
      for (Readout.Series series : ensemble.scenario.template().series()) {
        SeriesGrid grid = series.grid();
        long[] times = grid.millis();
        int start = ensemble.scenario.template().start(series);
        for (int i = 0; i < times.length; i++) {
          CentralRange range =
              CentralRange.of(
                  Arrays.stream(ensemble.figure(start + i, good))
                      .map(value -> series.reversed() ? -value : value)
                      .toArray());
          table.add(
              ensemble.name(),
              grid.name(),
              times[i],
              grid.unit(),
              range.lower(),
              range.median(),
              range.upper());
        }
      }
    }
    return table.build();
  }

  static Table runsHeader() {
    return Table.of(
        Column.ofText("model"),
        Column.ofIntegers("draw"),
        Column.ofText("status"),
        Column.ofText("message"),
        Column.ofNumbers("seconds"),
        Column.ofNumbers(Continuity.COLUMNS.get(0)),
        Column.ofNumbers(Continuity.COLUMNS.get(1)));
  }

  /** Returns a row for each model and draw. {@code rows} are the draws' in the posterior. */
  static Table runs(List<CaseRuns> ensembles, int[] rows) {
    TableBuilder table = new TableBuilder(runsHeader());
    for (CaseRuns ensemble : ensembles) {
      for (int draw = 0; draw < rows.length; draw++) {
        Outcome outcome = ensemble.outcomes.get(draw);
        Health health =
            Objects.requireNonNullElse(outcome.health(), new Health(Double.NaN, Double.NaN, ""));
        table.add(
            ensemble.name(),
            rows[draw] + 1,
            outcome.status().name().toLowerCase(Locale.ROOT),
            outcome.message(),
            Math.round(1000 * outcome.seconds()) / 1e3,
            health.runoff(),
            health.routing());
      }
    }
    return table.build();
  }
}
