package org.stormcal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.storm.MeterRecord;
import org.stormcal.storm.Rain;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** The likelihoods of all observed series of a calibration, and the table that states them. */
public record Likelihood(List<SeriesLikelihood> series) {

  /** Matches raw observations to the simulated series. A series without any is left out. */
  public static Likelihood of(
      List<SeriesGrid> grids,
      Table observations,
      ObservationFormat format,
      ErrorSettings errors,
      Monitor monitor) {
    return ofTidy(grids, Observations.tidy(observations, format, grids, monitor), errors);
  }

  /** Matches observations that {@link Observations#tidy} gave to the simulated series. */
  public static Likelihood ofTidy(List<SeriesGrid> grids, Table tidy, ErrorSettings errors) {
    List<String> names = grids.stream().map(SeriesGrid::name).toList();
    for (String name : new TreeSet<>(errors.bySeries().keySet())) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "The error model names a series \"%s\" that is not simulated. Use one of: %s."
                .formatted(name, String.join(", ", names)));
      }
    }

    return bind(grids, tidy, (name, rows) -> errors.forSeries(name));
  }

  /** Reads the table of {@link #toTable} back, for simulations on the given grids. */
  public static Likelihood fromTable(List<SeriesGrid> grids, Table table) {
    Likelihood read =
        match(
            grids,
            table.called("the likelihood table"),
            (grid, rows) -> LikelihoodTable.series(grid, rows, 1));
    return read.on(read.series.stream().map(SeriesLikelihood::record).toList());
  }

  /** Returns the constants in a likelihood table's first row. */
  public static ErrorSettings constants(Table rows) {
    return LikelihoodTable.settings(rows);
  }

  /** Matches tidy observations to the series, with settings chosen by each one's name and rows. */
  public static Likelihood bind(
      List<SeriesGrid> grids, Table table, BiFunction<String, Table, ErrorSettings> errors) {
    return match(
        grids,
        table,
        (grid, rows) ->
            new SeriesLikelihood(
                grid,
                rows.times("time"),
                rows.finiteNumbers("value"),
                errors.apply(grid.name(), rows)));
  }

  /**
   * Matches the tidy observations of other events to their runs.
   *
   * @param constants gives, by a series' name, the row of a likelihood table whose error model it
   *     takes
   */
  public static Likelihood ofValidation(
      RunSet runs, Table tidy, Function<String, Table> constants) {
    return match(
        runs.grids(),
        tidy,
        (grid, rows) -> {
          Table row = constants.apply(grid.name());
          ErrorSettings errors = constants(row);
          MeterRecord record =
              SeriesLikelihood.split(
                  rows.times("time"), rows.finiteNumbers("value"), Rain.of(runs.on(grid)), errors);
          return new SeriesLikelihood(grid, record, errors, 1, LikelihoodTable.learnt(row));
        });
  }

  private static Likelihood match(
      List<SeriesGrid> grids, Table table, BiFunction<SeriesGrid, Table, SeriesLikelihood> read) {
    String[] names = table.texts("series");
    List<SeriesLikelihood> series = new ArrayList<>();
    for (SeriesGrid grid : grids) {
      Table rows = table.filter(row -> names[row].equals(grid.name()));
      if (rows.rowCount() > 0) {
        series.add(read.apply(grid, rows));
      }
    }
    if (series.isEmpty()) {
      throw new BadInputException(
          "%s: no row belongs to a simulated series (%s). Give observations of one of them."
              .formatted(
                  table.source(),
                  grids.stream().map(SeriesGrid::name).collect(Collectors.joining(", "))));
    }
    return new Likelihood(List.copyOf(series));
  }

  /**
   * Returns this likelihood with its records split by the simulator's rain, and storms held out as
   * the settings ask. The sampler does this itself.
   */
  public Likelihood withRain(Function<SeriesGrid, Rain> rain) {
    List<MeterRecord> records =
        series.stream().map(one -> one.split(rain.apply(one.grid()))).toList();
    Likelihood split =
        on(HoldOut.apply(records, seriesNames(), series.get(0).errors().storms().holdOut()));
    // Readings that are too few to validate on are refused now, and not after the last run.
    split.series.forEach(one -> one.heldOut().ifPresent(SeriesLikelihood::observed));
    return split;
  }

  private Likelihood on(List<MeterRecord> records) {
    return new Likelihood(
        IntStream.range(0, records.size())
            .mapToObj(
                s ->
                    series
                        .get(s)
                        .on(
                            records.get(s),
                            (int) records.stream().filter(records.get(s)::overlaps).count()))
            .toList());
  }

  /**
   * Returns, for each series, the number of its company: the series that see the same storms. A
   * chain of overlapping periods makes one company.
   */
  int[] companies() {
    int[] company = IntStream.range(0, series.size()).toArray();
    for (int s = 0; s < company.length; s++) {
      for (int other = 0; other < s; other++) {
        if (company[other] != company[s]
            && series.get(s).record().overlaps(series.get(other).record())) {
          int joining = company[s];
          int joined = company[other];
          Arrays.setAll(company, i -> company[i] == joining ? joined : company[i]);
        }
      }
    }
    return company;
  }

  /** Returns this likelihood with what each error model learns from its series at the mode. */
  Likelihood learning(Function<SeriesGrid, double[]> best) {
    return new Likelihood(
        series.stream().map(one -> one.learning(best.apply(one.grid()))).toList());
  }

  /** Returns the observations, each with its unit, its storm, its use and its series' constants. */
  public Table toTable() {
    return Table.concat(series.stream().map(LikelihoodTable::of).toList());
  }

  public List<String> seriesNames() {
    return series.stream().map(one -> one.grid().name()).toList();
  }

  /** Returns the columns of {@link #toTable}. */
  public static Table header() {
    return LikelihoodTable.header();
  }

  /** Returns the posterior's error columns: sigma_e and sigma_b of each series in turn. */
  public static List<String> errorNames(List<String> seriesNames) {
    return seriesNames.stream().flatMap(name -> errorNames(name, seriesNames).stream()).toList();
  }

  /** Returns the two error columns of one of the series. */
  public static List<String> errorNames(String name, List<String> seriesNames) {
    String suffix = seriesNames.size() == 1 ? "" : "." + name;
    return ErrorPrior.COLUMNS.stream().map(column -> column + suffix).toList();
  }

  /**
   * Returns the period and the constants of each series in a likelihood table, as name and value.
   */
  public static Table settings(Table table) {
    return LikelihoodTable.summary(table);
  }
}
