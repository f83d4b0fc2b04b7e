package org.stormcal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.Continuity;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.Health;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.Readout;
import org.stormcal.swmm.RunTemplate;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;

/** The simulations of one design, one for each row and model, and the tables made from them. */
final class Batch {
  /** A row of the series table in memory, with its floats before they are widened. */
  private static final int BYTES_PER_VALUE = 40;

  /**
   * A series, and the index of the model that gives it.
   *
   * @param rain null if the runs report it rightly
   */
  record Output(int model, SeriesRequest request, Readout.Series series, @Nullable StepRain rain) {}

  private final RunPoints design;
  private final List<RunTemplate> templates;
  private final List<Output> outputs;
  private final String[][] keys;
  private final Map<String, Outcome> outcomes = new HashMap<>();

  Batch(RunPoints design, List<RunTemplate> templates, List<Output> outputs, Engine engine) {
    this.design = design;
    this.templates = templates;
    this.outputs = outputs;
    long values = rows() * stepsPerRun();
    if (values
        > Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE)) {
      throw new BadInputException(
          "%d runs of %d values each need %d MB of memory, and Java has %d MB. Lengthen REPORT_STEP, shorten the period, or raise Java's -Xmx."
              .formatted(
                  rows(),
                  stepsPerRun(),
                  (values * BYTES_PER_VALUE) >> 20,
                  Runtime.getRuntime().maxMemory() >> 20));
    }
    keys = new String[rows()][];
    Arrays.setAll(
        keys,
        row ->
            templates.stream()
                .map(
                    template ->
                        template.fingerprint(design.points()[row]).add(engine.identity()).hex())
                .toArray(String[]::new));
  }

  private long stepsPerRun() {
    return outputs.stream().mapToLong(output -> output.series.grid().size()).sum();
  }

  int rows() {
    return design.runs().length;
  }

  String key(int row, int model) {
    return keys[row][model];
  }

  void record(String key, Outcome outcome) {
    outcomes.put(key, outcome);
  }

  boolean isFinished(int row) {
    return Arrays.stream(keys[row]).allMatch(outcomes::containsKey);
  }

  private Outcome outcome(int row, int model) {
    return Objects.requireNonNull(outcomes.get(keys[row][model]));
  }

  /** Returns the first model that failed in a finished row, or -1. */
  private int failedModel(int row) {
    return IntStream.range(0, templates.size())
        .filter(model -> !outcome(row, model).isOk())
        .findFirst()
        .orElse(-1);
  }

  boolean isOk(int row) {
    return failedModel(row) < 0;
  }

  private String status(int row) {
    return outcome(row, Math.max(0, failedModel(row))).status().label();
  }

  private String message(int row) {
    int failed = failedModel(row);
    if (failed < 0) {
      return "";
    }
    var model = templates.get(failed).model();
    return (templates.size() > 1 ? model.path().getFileName() + ": " : "")
        + model.explain(outcome(row, failed).message())
        + templates.get(failed).whyRejected(design.points()[row]).map(" "::concat).orElse("");
  }

  /** Returns a failed row's number and message. */
  String describe(int row) {
    return "Run " + design.runs()[row] + ": " + message(row);
  }

  private double seconds(int row) {
    return Math.round(
            1000
                * IntStream.range(0, templates.size())
                    .mapToDouble(model -> outcome(row, model).seconds())
                    .sum())
        / 1e3;
  }

  /** Returns the error that is largest in size among each row's models. */
  private Column continuity(String name, ToDoubleFunction<Health> error) {
    return Column.ofNumbers(
        name,
        IntStream.range(0, rows())
            .mapToDouble(
                row ->
                    IntStream.range(0, templates.size())
                        .mapToObj(model -> outcome(row, model).health())
                        .filter(Objects::nonNull)
                        .mapToDouble(error)
                        .filter(value -> !Double.isNaN(value))
                        .reduce((a, b) -> Math.abs(a) >= Math.abs(b) ? a : b)
                        .orElse(Double.NaN))
            .toArray());
  }

  List<Output> outputs() {
    return outputs;
  }

  /** Returns what SWMM gave for a series in a row that is ok. */
  float[] values(int row, Output output) {
    return outcome(row, output.model).values()[output.series.value()];
  }

  /** Says whether any rain fell in a row that is ok. */
  boolean hasRain(int row, Output output) {
    float[] rain =
        output.rain == null
            ? outcome(row, output.model).values()[output.series.rain()]
            : output.rain.means();
    return IntStream.range(0, rain.length).anyMatch(i -> rain[i] > 0);
  }

  Model model(Output output) {
    return templates.get(output.model).model();
  }

  Simulations tables() {
    Map<String, String> units = new HashMap<>();
    for (Output output : outputs) {
      SeriesGrid grid = output.series.grid();
      units.put(SeriesGrid.unitKey(grid.name()), grid.unit());
      units.put(SeriesGrid.rainUnitKey(grid.name()), output.series.rainUnit());
    }
    Table runs =
        design
            .table()
            .with(
                Column.ofText(
                    "status",
                    IntStream.range(0, rows()).mapToObj(this::status).toArray(String[]::new)))
            .with(
                Column.ofText(
                    "message",
                    IntStream.range(0, rows()).mapToObj(this::message).toArray(String[]::new)))
            .with(
                Column.ofNumbers(
                    "seconds", IntStream.range(0, rows()).mapToDouble(this::seconds).toArray()))
            .with(continuity(Continuity.COLUMNS.get(0), Health::runoff))
            .with(continuity(Continuity.COLUMNS.get(1), Health::routing));
    return new Simulations(
        Table.of(runs.columns()).withProperties(runs.properties()), series().withProperties(units));
  }

  private Table series() {
    int[] good = IntStream.range(0, rows()).filter(this::isOk).toArray();
    int total = Math.toIntExact(good.length * stepsPerRun());
    int[] run = new int[total];
    String[] name = new String[total];
    long[] time = new long[total];
    double[] value = new double[total];
    double[] rain = new double[total];
    int at = 0;
    for (int row : good) {
      for (Output output : outputs) {
        SeriesGrid grid = output.series.grid();
        float[][] probed = outcome(row, output.model).values();
        Arrays.fill(run, at, at + grid.size(), design.runs()[row]);
        Arrays.fill(name, at, at + grid.size(), grid.name());
        System.arraycopy(grid.millis(), 0, time, at, grid.size());
        widen(probed[output.series.value()], output.series.reversed() ? -1 : 1, value, at);
        float[] reported = probed[output.series.rain()];
        widen(
            output.rain == null ? reported : output.rain.means(),
            output.rain == null ? 1 : output.rain.factor(reported),
            rain,
            at);
        at += grid.size();
      }
    }
    return seriesTable(run, name, time, value, rain);
  }

  private static void widen(float[] from, double factor, double[] to, int at) {
    for (int i = 0; i < from.length; i++) {
      to[at + i] = from[i] == 0 && factor < 0 ? 0 : factor * from[i];
    }
  }

  static Table seriesTable(int[] run, String[] name, long[] time, double[] value, double[] rain) {
    return Table.of(
        Column.ofIntegers("run", run),
        Column.ofText("series", name),
        Column.ofTimes("time", time),
        Column.ofNumbers("value", value),
        Column.ofNumbers("rain", rain));
  }
}
