package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;

/** Describes an emulator by its leave-one-out errors. */
final class EmulatorStatistics {
  private static final List<String> FITTED =
      List.of("k", "area", "lag_minutes", "base_flow", "sigma_squared", "nugget");
  private static final double NORMAL_95 = 1.959963984540054;

  static final Table HEADER =
      Table.of(
          Stream.concat(
                  Stream.of(
                      Column.ofText("series"),
                      Column.ofText("emulator"),
                      Column.ofIntegers("runs"),
                      Column.ofIntegers("steps")),
                  Stream.concat(
                          Stream.of("loo_rmse", "loo_relative", "loo_coverage", "other_loo_rmse"),
                          FITTED.stream())
                      .map(Column::ofNumbers))
              .toList());

  static final Table RUN_HEADER =
      Table.of(
          Column.ofIntegers("run"),
          Column.ofText("series"),
          Column.ofNumbers("simulated_peak"),
          Column.ofNumbers("predicted_peak"),
          Column.ofNumbers("sd_peak"),
          Column.ofNumbers("rmse"));

  private EmulatorStatistics() {}

  /** Returns the root mean square of the leave-one-out errors over all runs and steps. */
  static double error(SeriesEmulator model, int runs) {
    return Math.sqrt(
        IntStream.range(0, runs)
            .mapToDouble(run -> meanSquare(model.leaveOneOutError(run)))
            .average()
            .orElseThrow());
  }

  private static double meanSquare(double[] values) {
    return Vectors.dot(values, values) / values.length;
  }

  static Table bySeries(Emulator emulator) {
    TableBuilder table = new TableBuilder(HEADER);
    int runs = emulator.runCount();
    for (Emulator.Part part : emulator.parts()) {
      SeriesGrid grid = part.outputs().grid();
      double error = error(part.model(), runs);
      List<Object> row =
          new ArrayList<>(
              List.of(
                  grid.name(),
                  part.model().kind().label(),
                  runs,
                  grid.size(),
                  error,
                  error == 0 ? 0 : error / spread(part.outputs().values()),
                  coverage(part.model(), runs),
                  part.rivalError()));
      FITTED.forEach(name -> row.add(part.model().fitted().getOrDefault(name, Double.NaN)));
      table.add(row.toArray());
    }
    return table.build().withProperties(emulator.units());
  }

  /** Returns the standard deviation between runs, pooled over the steps. */
  private static double spread(double[][] values) {
    return Math.sqrt(
        IntStream.range(0, values[0].length)
            .mapToDouble(
                i -> Moments.variance(Arrays.stream(values).mapToDouble(run -> run[i]).toArray()))
            .average()
            .orElseThrow());
  }

  private static double coverage(SeriesEmulator model, int runs) {
    return IntStream.range(0, runs)
        .mapToDouble(
            run -> {
              double[] errors = model.leaveOneOutError(run);
              double[] variances = model.leaveOneOutVariance(run);
              return (double)
                      IntStream.range(0, errors.length)
                          .filter(i -> Math.abs(errors[i]) <= NORMAL_95 * Math.sqrt(variances[i]))
                          .count()
                  / errors.length;
            })
        .average()
        .orElseThrow();
  }

  static Table byRun(Emulator emulator) {
    TableBuilder table = new TableBuilder(RUN_HEADER);
    for (Emulator.Part part : emulator.parts()) {
      for (int run = 0; run < emulator.runCount(); run++) {
        double[] simulated = part.outputs().values()[run];
        double[] errors = part.model().leaveOneOutError(run);
        int peak = 0;
        for (int i = 1; i < errors.length; i++) {
          peak = simulated[i] - errors[i] > simulated[peak] - errors[peak] ? i : peak;
        }
        table.add(
            emulator.runs()[run],
            part.outputs().grid().name(),
            Arrays.stream(simulated).max().orElseThrow(),
            simulated[peak] - errors[peak],
            Math.sqrt(part.model().leaveOneOutVariance(run)[peak]),
            Math.sqrt(meanSquare(errors)));
      }
    }
    return table.build().withProperties(emulator.units());
  }

  static String summary(Emulator emulator) {
    Table statistics = bySeries(emulator);
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < statistics.rowCount(); row++) {
      Emulator.Part part = emulator.parts().get(row);
      boolean process = part.model().kind() == EmulatorKind.GP;
      String rival =
          Double.isNaN(part.rivalError())
              ? ""
              : String.format(
                  Locale.ROOT,
                  "; the %s had %.3g",
                  process ? "mechanistic emulator" : "Gaussian process",
                  part.rivalError());
      SeriesGrid grid = part.outputs().grid();
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: %s from %d runs, leave-one-out error %.3g%s (%.1f%% of the spread between runs)%s.",
              grid.name(),
              process ? "Gaussian process" : "mechanistic emulator",
              emulator.runCount(),
              statistics.numbers("loo_rmse")[row],
              grid.unit().isEmpty() ? "" : " " + grid.unit(),
              100 * statistics.numbers("loo_relative")[row],
              rival));
    }
    return String.join("\n", lines);
  }
}
