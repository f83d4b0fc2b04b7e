package org.stormcal.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** A fast stand-in for a simulator, for each of its series. It is immutable. */
public final class Emulator {
  /** The most rows that one prediction may have. */
  public static final int ROW_LIMIT = 50_000_000;

  /**
   * One series' runs and emulator.
   *
   * @param rivalError the leave-one-out error of the emulator that AUTO passed over, or NaN
   */
  record Part(RunSet.Outputs outputs, SeriesEmulator model, double rivalError) {}

  private final Parameters parameters;
  private final int[] runs;
  private final double[][] points;
  private final int plannedRuns;
  private final List<Part> parts;
  private final double[][] failedPoints;
  private final Accepted accepted;

  Emulator(
      Parameters parameters,
      int[] runs,
      double[][] points,
      int plannedRuns,
      List<Part> parts,
      double[][] failedPoints) {
    this.failedPoints = failedPoints;
    accepted = new Accepted(parameters, points, failedPoints);
    this.parameters = parameters;
    this.runs = runs;
    this.points = points;
    this.plannedRuns = plannedRuns;
    this.parts = List.copyOf(parts);
  }

  public Parameters parameters() {
    return parameters;
  }

  public List<SeriesGrid> grids() {
    return parts.stream().map(part -> part.outputs.grid()).toList();
  }

  /** Returns the position of the named series among {@link #grids}. */
  public int seriesIndex(String name) {
    return grids().stream().map(SeriesGrid::name).toList().indexOf(name);
  }

  /**
   * Says whether this is a survey's emulator, which a {@link SurveyProcess} prepares for sampling.
   */
  public boolean isOfSurvey() {
    return EmulatorLearner.isSurvey(parameters.size(), parts.size())
        && parts.stream().allMatch(part -> part.model.kind() == EmulatorKind.GP);
  }

  /** Returns the number of runs learnt from. */
  public int runCount() {
    return runs.length;
  }

  /** Returns the size of the design, which counts failed runs too. */
  public int plannedRuns() {
    return plannedRuns;
  }

  int[] runs() {
    return runs;
  }

  double[][] points() {
    return points;
  }

  double[][] failedPoints() {
    return failedPoints;
  }

  /** Returns the part of the parameter space in which runs did not fail. */
  public Accepted accepted() {
    return accepted;
  }

  List<Part> parts() {
    return parts;
  }

  /** Returns the runs of one series that were learnt from. */
  public RunSet.Outputs outputs(SeriesGrid grid) {
    return parts.get(seriesIndex(grid.name())).outputs;
  }

  /** Returns the mean of one series at a point. */
  public double[] mean(int series, double[] point) {
    return parts.get(series).model.mean(point);
  }

  /**
   * Prepares one series for sampling, and returns a source of surrogates, one for each thread.
   *
   * @param exploring whether a Gaussian process allows for its own error. The mechanistic emulator
   *     always gives its mean, as in Machac et al.
   */
  public Supplier<Surrogate> surrogates(
      int series, Projection projection, boolean exploring, Monitor monitor) {
    return parts.get(series).model.surrogates(projection, exploring, monitor);
  }

  /** Returns a Gaussian process on this emulator's runs and further ones of the same series. */
  public Emulator secondOpinion(RunSet more, Monitor monitor) {
    return EmulatorLearner.extend(this, more, monitor);
  }

  /** Returns the columns of {@link #predict}. */
  public static Table predictionHeader() {
    return Table.of(
        Column.ofIntegers("run"),
        Column.ofText("series"),
        Column.ofTimes("time"),
        Column.ofNumbers("value"),
        Column.ofNumbers("sd"));
  }

  /** Returns a series table with the mean and sd at each point, numbered by its run or its row. */
  public Table predict(Table pointsTable, Monitor monitor) {
    Table table = pointsTable.called("the points table");
    double[][] wanted = parameters.points(table);
    int[] numbers =
        table.has("run")
            ? table.integers("run")
            : IntStream.rangeClosed(1, wanted.length).toArray();
    long rows = wanted.length * grids().stream().mapToLong(SeriesGrid::size).sum();
    if (rows > ROW_LIMIT) {
      throw new BadInputException(
          "%s: the prediction would have %d rows, and the limit is %d. Give fewer points at a time."
              .formatted(table.source(), rows, ROW_LIMIT));
    }
    warnOfExtrapolation(table, wanted, monitor);
    List<Table> blocks = new ArrayList<>(List.of(predictionHeader().withProperties(units())));
    for (int row = 0; row < wanted.length; row++) {
      monitor.checkCancelled();
      monitor.progress(
          (double) row / wanted.length, "Predicting point " + (row + 1) + " of " + wanted.length);
      for (Part part : parts) {
        SeriesGrid grid = part.outputs.grid();
        int[] run = new int[grid.size()];
        Arrays.fill(run, numbers[row]);
        blocks.add(
            Table.of(
                Column.ofIntegers("run", run),
                Column.repeating("series", grid.name(), grid.size()),
                Column.ofTimes("time", grid.millis()),
                Column.ofNumbers("value", part.model.mean(wanted[row])),
                Column.ofNumbers(
                    "sd",
                    Arrays.stream(part.model.variance(wanted[row])).map(Math::sqrt).toArray())));
      }
    }
    return Table.concat(blocks);
  }

  private void warnOfExtrapolation(Table table, double[][] wanted, Monitor monitor) {
    for (int row = 0; row < wanted.length; row++) {
      for (int j = 0; j < parameters.size(); j++) {
        Parameter parameter = parameters.get(j);
        if (wanted[row][j] < parameter.designLower() || wanted[row][j] > parameter.designUpper()) {
          monitor.warn(
              "%s: %s = %s is outside the bounds that the emulator learnt (%s to %s). Predictions out there are guesses."
                  .formatted(
                      table.place(row),
                      parameter.name(),
                      wanted[row][j],
                      parameter.lower(),
                      parameter.upper()));
          return;
        }
      }
    }
  }

  Map<String, String> units() {
    return grids().stream()
        .filter(grid -> !grid.unit().isEmpty())
        .collect(Collectors.toMap(grid -> SeriesGrid.unitKey(grid.name()), SeriesGrid::unit));
  }

  /** Returns the columns of {@link #statistics}. */
  public static Table statisticsHeader() {
    return EmulatorStatistics.HEADER;
  }

  /** Returns the fit and the leave-one-out statistics, one row for each series. */
  public Table statistics() {
    return EmulatorStatistics.bySeries(this);
  }

  /** Returns the columns of {@link #leaveOneOut}. */
  public static Table leaveOneOutHeader() {
    return EmulatorStatistics.RUN_HEADER;
  }

  /** Returns how well the other runs predict each run, one row for each run and series. */
  public Table leaveOneOut() {
    return EmulatorStatistics.byRun(this);
  }

  /** Returns a few lines on which emulator each series has, and how good it is. */
  public String summary() {
    return EmulatorStatistics.summary(this);
  }
}
