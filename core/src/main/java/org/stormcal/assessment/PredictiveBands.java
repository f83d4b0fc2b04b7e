package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.stormcal.emulator.Emulator;
import org.stormcal.errormodel.Band;
import org.stormcal.errormodel.Forecast;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.LikelihoodTable;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.JointPrior;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.storm.Rain;
import org.stormcal.storm.Storms;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.TableBuilder;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/** 95% bands for the parameters alone, and for the parameters and all errors together. */
public final class PredictiveBands {
  private static final int MOST_DRAWS = 500;
  private static final int FEWEST_DRAWS = 100;
  private static final int VALUES_HELD = 5_000_000;

  private final Posterior posterior;
  private final CheckRuns runs;
  private final UniformRandomProvider random;
  private final Monitor monitor;

  private PredictiveBands(
      String event,
      Parameters parameters,
      Posterior posterior,
      Simulations simulations,
      long seed,
      Monitor monitor) {
    this.posterior = posterior;
    this.monitor = monitor;
    monitor.progress(0, "Computing the bands of the " + event + " event");
    runs = new CheckRuns(parameters, posterior, simulations, monitor);
    random = Seeds.stream(seed, "bands");
  }

  /**
   * Returns the calibration event's bands, from the emulator, and its scores, from the runs. Storms
   * that were held out follow as a validation event.
   */
  public static Bands calibration(
      Emulator emulator, Posterior posterior, Simulations checkRuns, long seed, Monitor monitor) {
    PredictiveBands bands =
        new PredictiveBands(
            Bands.CALIBRATION, emulator.parameters(), posterior, checkRuns, seed, monitor);
    Likelihood likelihood = Likelihood.fromTable(emulator.grids(), posterior.likelihood());
    JointPrior joint = new JointPrior(emulator.parameters());
    return bands.withHeldOut(likelihood, one -> bands.emulated(emulator, joint, one));
  }

  /** Returns the calibration event's bands from the runs alone, and so without the prior's. */
  public static Bands calibrationWithoutEmulator(
      Table parameters, Posterior posterior, Simulations checkRuns, long seed, Monitor monitor) {
    PredictiveBands bands =
        new PredictiveBands(
            Bands.CALIBRATION,
            Parameters.fromTable(parameters),
            posterior,
            checkRuns,
            seed,
            monitor);
    Likelihood likelihood =
        Likelihood.fromTable(bands.runs.draws().grids(), posterior.likelihood());
    return bands.withHeldOut(likelihood, one -> bands.simulated(one, one.grid().name(), true));
  }

  private Bands withHeldOut(Likelihood likelihood, Function<SeriesLikelihood, Bands> fitted) {
    return Stream.concat(
            likelihood.series().stream().map(fitted),
            likelihood.series().stream()
                .flatMap(one -> one.heldOut().stream())
                .map(one -> simulated(one, one.grid().name(), false)))
        .reduce(Bands.header(), Bands::plus);
  }

  /**
   * Returns the bands and scores of another event, whose measurements the bands have not seen.
   *
   * @param errorsOf for a series of this event, the calibrated series whose error model it takes.
   *     By default that is the one of the same name, or the only one.
   */
  public static Bands validation(
      Table parameters,
      Posterior posterior,
      Simulations validationRuns,
      Table observations,
      ObservationFormat format,
      Map<String, String> errorsOf,
      long seed,
      Monitor monitor) {
    PredictiveBands bands =
        new PredictiveBands(
            Bands.VALIDATION,
            Parameters.fromTable(parameters),
            posterior,
            validationRuns,
            seed,
            monitor);
    List<SeriesGrid> grids = bands.runs.draws().grids();

    Function<String, String> errorSource =
        name -> errorSource(name, errorsOf, bands.calibratedSeries());
    Likelihood likelihood =
        Likelihood.ofValidation(
            bands.runs.draws(),
            Observations.tidy(observations, format, grids, monitor),
            name -> LikelihoodTable.constantsOf(posterior.likelihood(), errorSource.apply(name)));
    likelihood
        .series()
        .forEach(
            one ->
                FitCheck.spikes(one)
                    .ifPresent(found -> monitor.warn("Validation: " + found.finding())));
    return likelihood.series().stream()
        .map(one -> bands.simulated(one, errorSource.apply(one.grid().name()), false))
        .reduce(Bands.header(), Bands::plus);
  }

  /** Returns the calibrated series whose error model a validation series takes. */
  public static String errorSource(
      String name, Map<String, String> errorsOf, List<String> calibrated) {
    String stated = errorsOf.getOrDefault(name, "");
    String wanted = !stated.isBlank() ? stated : calibrated.size() == 1 ? calibrated.get(0) : name;
    if (!calibrated.contains(wanted)) {
      throw new BadInputException(
          "Validation series \"%s\" needs the error model of a calibrated series. Set errors_of to one of: %s."
              .formatted(name, String.join(", ", calibrated)));
    }
    return wanted;
  }

  /** The former name of {@link #errorSource}. */
  public static String lender(String name, Map<String, String> errorsOf, List<String> calibrated) {
    return errorSource(name, errorsOf, calibrated);
  }

  private List<String> calibratedSeries() {
    return Arrays.stream(posterior.likelihood().texts("series")).distinct().toList();
  }

  private Bands emulated(Emulator emulator, JointPrior joint, SeriesLikelihood one) {
    int series = emulator.seriesIndex(one.grid().name());
    int available = posterior.draws().rowCount();
    int count =
        Math.min(
            available,
            Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, VALUES_HELD / one.observed().length)));
    Function<double[], double[]> curve =
        point -> {
          monitor.checkCancelled();
          return one.aligned(emulator.mean(series, point));
        };
    Band prior =
        Band.of(
            Stream.generate(() -> joint.draw(random))
                .limit(count)
                .map(curve)
                .toArray(double[][]::new));
    int[] rows = new PermutationSampler(random, available, count).sample();
    double[][] curves =
        Arrays.stream(emulator.parameters().points(posterior.draws().rows(rows)))
            .map(curve)
            .toArray(double[][]::new);
    return tables(one, one.grid().name(), curves, rows, prior, true);
  }

  private Bands simulated(SeriesLikelihood one, String errorSource, boolean seen) {
    double[][] curves =
        Arrays.stream(runs.draws().on(one.grid()).values())
            .map(one::aligned)
            .toArray(double[][]::new);
    return tables(
        one, errorSource, curves, runs.posteriorRows(), Band.missing(one.observed().length), seen);
  }

  private Bands tables(
      SeriesLikelihood one,
      String errorSource,
      double[][] curves,
      int[] rows,
      Band prior,
      boolean seen) {
    List<String> sigmas = Likelihood.errorNames(errorSource, calibratedSeries());
    Table draws = posterior.draws().rows(rows);
    Band alone = Band.of(curves);

    SeriesGrid grid = one.grid();
    RunSet.Outputs outputs = runs.draws().on(grid);
    double[] before = one.aligned(runs.uncalibrated(grid));
    double[] after = one.aligned(runs.calibrated(grid));
    double[][] unknowns =
        Vectors.transpose(sigmas.stream().map(draws::finiteNumbers).toArray(double[][]::new));
    Band total =
        one.model().totalBand(new Forecast(after, alone, curves, unknowns, seen), random, monitor);
    double[] mode = Posterior.mode(posterior.diagnostics(), sigmas);
    int size = one.observed().length;
    String event = seen ? Bands.CALIBRATION : Bands.VALIDATION;
    Table bands =
        Table.of(
            Column.repeating("event", event, size),
            Column.repeating("series", grid.name(), size),
            Column.ofTimes("time", one.millis()),
            Column.repeating("unit", grid.unit(), size),
            Column.ofNumbers("observed", one.observed()),
            Column.ofNumbers(
                "rain",
                outputs.rain().length == 0
                    ? Vectors.filled(size, Double.NaN)
                    : one.aligned(outputs.rain())),
            Column.repeating("rain_unit", outputs.rainUnit(), size),
            Column.ofNumbers("uncalibrated", before),
            Column.ofNumbers("calibrated", after),
            Column.ofNumbers("prior_lower", prior.lower()),
            Column.ofNumbers("prior_upper", prior.upper()),
            Column.ofNumbers("lower", alone.lower()),
            Column.ofNumbers("median", alone.median()),
            Column.ofNumbers("upper", alone.upper()),
            Column.ofNumbers("total_lower", total.lower()),
            Column.ofNumbers("total_upper", total.upper()),
            Column.ofNumbers("innovation", one.model().standardised(after, mode)),
            Column.ofIntegers("storm", one.storms()),
            Column.ofNumbers("storm_rain_mm", stormRain(one, Rain.of(outputs))),
            Column.ofNumbers("datum_offset", Vectors.filled(size, one.datumOffset())));
    TableBuilder scores = new TableBuilder(Bands.header().scores());
    addScores(scores, event, one, "uncalibrated", before, Double.NaN, Double.NaN);
    addScores(
        scores,
        event,
        one,
        "calibrated",
        after,
        alone.coverage(one.observed()),
        total.coverage(one.observed()));
    return new Bands(bands, scores.build());
  }

  /** Returns, for each time in a storm, the depth of all that storm's rain. */
  private static double[] stormRain(SeriesLikelihood one, Rain rain) {
    long[] millis = one.millis();
    long window = Math.max(0, Math.round(60_000 * one.errors().averageMinutes()) - 1);
    double[] depths = Vectors.filled(millis.length, Double.NaN);
    for (Storms.Span storm : rain.isKnown() ? Storms.spans(one.storms()) : List.<Storms.Span>of()) {
      Arrays.fill(
          depths,
          storm.first(),
          storm.end(),
          rain.depthMm(millis[storm.first()] - window, millis[storm.end() - 1]));
    }
    return depths;
  }

  private static void addScores(
      TableBuilder table,
      String event,
      SeriesLikelihood one,
      String model,
      double[] simulated,
      double coverageAlone,
      double coverageTotal) {
    Scores scores = Scores.of(one.millis(), one.observed(), simulated);
    table.add(
        event,
        one.grid().name(),
        model,
        scores.nashSutcliffe(),
        scores.klingGupta(),
        scores.peakError(),
        scores.volumeError(),
        coverageAlone,
        coverageTotal);
  }
}
