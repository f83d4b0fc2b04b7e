package org.stormcal.report;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.table.Times;
import org.stormcal.task.Monitor;

/** Made-up result tables of any size. Every name and unit in them ends in the given suffix. */
record SyntheticResult(int parameterCount, int seriesCount, int steps, String suffix) {
  private static final int DRAWS = 1_000;
  private static final int RUNS = 64;
  private static final long START = Times.millis(LocalDateTime.of(2024, 6, 11, 13, 0));

  ReportData data() {
    Parameters parameters =
        new Parameters(
            IntStream.range(0, parameterCount)
                .mapToObj(j -> Parameter.scaling("factor_" + j + suffix, 0.5, 1.5))
                .toList());
    Table draws = draws(parameters);
    List<Table> bands = new ArrayList<>();
    List<Table> scores = new ArrayList<>();
    for (String event : List.of("calibration", "validation")) {
      series().forEach(name -> bands.add(bands(event, name)));
      series().forEach(name -> scores.add(scores(event, name)));
    }
    return new ReportData(
        "Catchment" + suffix,
        parameters.toTable(),
        draws,
        diagnostics(parameters),
        likelihood(),
        verdict(),
        Table.concat(bands),
        Table.concat(scores),
        CrossMatch.compareGroups(
            draws, "ensemble", CrossMatchSettings.defaults(), Monitor.silent()),
        Table.of(Column.ofText("series", "meter0" + suffix), Column.ofNumbers("loo_rmse", 1.5)),
        Table.concat(series().map(this::leaveOneOut).toList()),
        Table.concat(series().map(name -> sensitivity(name, parameters)).toList()),
        Table.of(
            Column.ofText("name", "model" + suffix), Column.ofText("value", "a.inp" + suffix)));
  }

  Table likelihood() {
    // The columns of format 1, which mean the paper's error model.
    TableBuilder table = new TableBuilder(Table.of(Likelihood.header().columns().subList(0, 11)));
    table.add("meter0" + suffix, START, 1.0, "L/s", 0.35, 0.01, 20.0, 0.01, 0.01, 1.0, 0.0);
    return table.build();
  }

  private Stream<String> series() {
    return IntStream.range(0, seriesCount).mapToObj(s -> "meter" + s + suffix);
  }

  /** The last two parameters are nearly equal; the rest are independent. */
  private Table draws(Parameters parameters) {
    Random random = new Random(1);
    double[][] points = new double[DRAWS][parameterCount];
    for (double[] point : points) {
      Arrays.setAll(point, j -> 1 + 0.05 * random.nextGaussian());
      point[parameterCount - 1] += 2 * (point[Math.max(0, parameterCount - 2)] - 1);
    }
    return Table.of(parameters.columns(points))
        .with(numbers("sigma_e", DRAWS, i -> 0.1 + 0.01 * random.nextGaussian()))
        .with(numbers("log_posterior", DRAWS, i -> -80 + random.nextGaussian()))
        .with(Column.ofIntegers("ensemble", IntStream.range(0, DRAWS).map(i -> i / 250).toArray()));
  }

  private Table diagnostics(Parameters parameters) {
    return Table.of(
        Column.ofText("name", parameters.names().toArray(String[]::new)),
        numbers("mean", parameterCount, j -> 1.00123),
        numbers("sd", parameterCount, j -> 0.0512),
        numbers("mode", parameterCount, j -> 0.99),
        numbers("q025", parameterCount, j -> 0.9),
        numbers("q975", parameterCount, j -> 1.1),
        numbers("r_hat", parameterCount, j -> 1 + 0.001 * j));
  }

  private Table verdict() {
    return Table.of(
        Column.ofText("check", "overall", "chains", "bounds" + suffix, "pareto_k" + suffix),
        Column.ofText("status", "warn", "pass", "warn", "pass"),
        Column.ofNumbers("value", Double.NaN, 1.004, 0.31, 0.42),
        Column.ofNumbers("limit", Double.NaN, 1.01, 0.1, Double.NaN),
        Column.ofText(
            "finding", "One check warns." + suffix, "Converged.", "At a bound." + suffix, ""),
        Column.ofText("advice", "See below." + suffix, "", "Widen the bounds." + suffix, ""));
  }

  /** Has a gap in the observations, and bands that dip below zero. */
  private Table bands(String event, String series) {
    Random random = new Random(2);
    IntToDoubleFunction flow = i -> 5 + 900 * Math.exp(-Math.pow(8.0 * i / steps - 4, 2));
    Table table =
        Table.of(
            repeated("event", steps, event),
            repeated("series", steps, series),
            Column.ofTimes(
                "time", IntStream.range(0, steps).mapToLong(i -> START + 120_000L * i).toArray()),
            repeated("unit", steps, "L/s" + suffix),
            repeated("rain_unit", steps, "mm/h" + suffix),
            numbers(
                "observed",
                steps,
                i -> i / 5 == 4 ? Double.NaN : flow.applyAsDouble(i) + 9 * random.nextGaussian()),
            numbers("rain", steps, i -> flow.applyAsDouble(i + steps / 10) / 30),
            numbers("innovation", steps, i -> i / 5 == 4 ? Double.NaN : random.nextGaussian()));
    String[] names = {
      "prior_lower",
      "total_lower",
      "lower",
      "calibrated",
      "upper",
      "total_upper",
      "uncalibrated",
      "prior_upper"
    };
    for (int k = 0; k < names.length; k++) {
      int rank = k - 3;
      table =
          table.with(
              numbers(names[k], steps, i -> flow.applyAsDouble(i) * (1 + 0.05 * rank) + 8 * rank));
    }
    return table;
  }

  private static Table scores(String event, String series) {
    return Table.of(
        repeated("event", 2, event),
        repeated("series", 2, series),
        Column.ofText("model", "uncalibrated", "calibrated"),
        Column.ofNumbers("nse", 0.85, event.equals("validation") ? 0.912 : 0.987),
        Column.ofNumbers("peak_error", 0.2, -0.013),
        Column.ofNumbers("coverage_total", Double.NaN, 0.96));
  }

  Table leaveOneOut(String series) {
    return Table.of(
            Column.ofIntegers("run", IntStream.rangeClosed(1, RUNS).toArray()),
            repeated("series", RUNS, series),
            numbers("simulated_peak", RUNS, i -> 700 + 5 * i),
            numbers("predicted_peak", RUNS, i -> 700 + 5 * i + 9 * Math.sin(i)),
            numbers("sd_peak", RUNS, i -> 6),
            numbers("rmse", RUNS, i -> 30.0 / (i + 3)))
        .withProperties(Map.of(SeriesGrid.unitKey(series), "L/s" + suffix));
  }

  Table sensitivity(String series, Parameters parameters) {
    return Table.of(
        repeated("series", parameterCount, series),
        Column.ofText("name", parameters.names().toArray(String[]::new)),
        numbers("first_order", parameterCount, j -> 0.4 * Math.pow(0.5, j)),
        numbers("total", parameterCount, j -> 0.5 * Math.pow(0.6, j)),
        numbers("sd_ratio", parameterCount, j -> 0.3),
        repeated("note", parameterCount, suffix));
  }

  private static Column numbers(String name, int rows, IntToDoubleFunction cell) {
    return Column.ofNumbers(name, IntStream.range(0, rows).mapToDouble(cell).toArray());
  }

  private static Column repeated(String name, int rows, String text) {
    return Column.ofText(name, Stream.generate(() -> text).limit(rows).toArray(String[]::new));
  }
}
