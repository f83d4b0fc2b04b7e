package org.stormcal.inference;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stormcal.emulator.Projection;
import org.stormcal.errormodel.Company;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.bias.BiasModel;
import org.stormcal.errormodel.storms.StormModel;
import org.stormcal.series.SeriesGrid;
import org.stormcal.storm.MeterRecord;
import org.stormcal.storm.Rain;
import org.stormcal.task.BadInputException;

/**
 * One observed series, matched to its simulated times, with its error model. As a {@link
 * Projection} it is always the paper's, with a residual for each compared time; {@link #projection}
 * is that of the model in use.
 */
public final class SeriesLikelihood implements Projection {
  private static final int LEAST_OBSERVATIONS = 4;

  private final SeriesGrid grid;
  private final MeterRecord record;
  private final ErrorSettings given;
  private final int company;
  private final Map<String, Double> learnt;
  private final ErrorSettings errors;
  private final Alignment alignment;
  private final double[] observed;
  private final int[] storms;
  private final double tauMinutes;
  private final BiasModel paper;
  private final ErrorModel model;

  /** Takes observations in order of time, and fills the settings' gaps from them. */
  public SeriesLikelihood(SeriesGrid grid, long[] millis, double[] values, ErrorSettings given) {
    this(grid, split(millis, values, Rain.UNKNOWN, given), given, 1, Map.of());
  }

  /**
   * Takes a record that is split already.
   *
   * @param company the meters that see the same storms, this one included
   * @param learnt the error model's constants from the best fit; empty before there is one
   */
  SeriesLikelihood(
      SeriesGrid grid,
      MeterRecord record,
      ErrorSettings given,
      int company,
      Map<String, Double> learnt) {
    this.grid = grid;
    this.record = record;
    this.given = given;
    this.company = company;
    this.learnt = learnt;
    MeterRecord fitted = record.only(MeterRecord.Use.FIT);
    alignment =
        new Alignment(grid.millis(), fitted.millis(), ErrorSettings.or(given.averageMinutes(), 0));
    observed = alignment.averageObserved(fitted.values());
    storms = alignment.labels(fitted.storms());
    requireInformative();
    errors = ErrorDefaults.complete(given, grid, millis(), observed);
    double datumSd = StormModel.DATUM_SD_METRES / grid.metres().orElse(Double.POSITIVE_INFINITY);
    ErrorSettings bias = ErrorDefaults.ofPaper(errors, millis(), observed);
    tauMinutes = bias.tauMinutes();
    paper = new BiasModel(millis(), observed, transformation(), tauMinutes, bias.biasPrior());
    model =
        errors.isPaper()
            ? paper
            : new StormModel(
                millis(),
                observed,
                storms,
                new StormModel.Meter(transformation(), datumSd, company),
                learnt);
  }

  /** The paper's model takes every reading as it comes. */
  static MeterRecord split(long[] millis, double[] values, Rain rain, ErrorSettings settings) {
    return MeterRecord.split(millis, values, rain, settings.storms(), !settings.isPaper());
  }

  private void requireInformative() {
    if (observed.length < LEAST_OBSERVATIONS) {
      throw new BadInputException(
          "Series \"%s\" has %d usable observations, and needs at least %d. Widen from and to, or average less."
              .formatted(grid.name(), observed.length, LEAST_OBSERVATIONS));
    }
    double floor = ErrorDefaults.lambda(given, grid) == 1 ? Double.NEGATIVE_INFINITY : 0;
    if (Arrays.stream(observed)
        .allMatch(value -> Math.max(value, floor) == Math.max(observed[0], floor))) {
      throw new BadInputException(
          "The observations of series \"%s\" never change, or never rise above zero. Check the column, and choose a period with a storm; for negative values set lambda to 1."
              .formatted(grid.name()));
    }
  }

  /** Returns the readings split anew, by the simulator's rain. */
  MeterRecord split(Rain rain) {
    return split(record.millis(), record.values(), rain, given);
  }

  SeriesLikelihood on(MeterRecord other, int newCompany) {
    return new SeriesLikelihood(grid, other, given, newCompany, learnt);
  }

  /** Returns this likelihood with what its error model learns from the best fit. */
  SeriesLikelihood learning(double[] best) {
    return new SeriesLikelihood(grid, record, given, company, model.learn(aligned(best)));
  }

  /** Returns the readings that were held out, under the same error model; empty if none were. */
  public Optional<SeriesLikelihood> heldOut() {
    return Optional.of(record.only(MeterRecord.Use.HELD_OUT))
        .filter(later -> later.size() > 0)
        .map(later -> new SeriesLikelihood(grid, later, errors, company, learnt));
  }

  public SeriesGrid grid() {
    return grid;
  }

  /** Returns all the readings, also those that are not fitted. */
  public MeterRecord record() {
    return record;
  }

  /** Returns the constants in use, with the defaults filled in. */
  public ErrorSettings errors() {
    return errors;
  }

  Map<String, Double> learnt() {
    return learnt;
  }

  /** Returns by how much a level meter reads above the model; 0 for any other. */
  public double datumOffset() {
    return learnt.getOrDefault(StormModel.OFFSET, 0.0);
  }

  public BoxCox transformation() {
    return new BoxCox(errors.lambda(), errors.shift());
  }

  public ErrorModel model() {
    return model;
  }

  /** Returns the filter that the paper's model has, or would have, on these times. */
  public BiasFilter filter() {
    return new BiasFilter(millis(), tauMinutes);
  }

  /** Returns the times that are compared, after any averaging. */
  public long[] millis() {
    return alignment.millis();
  }

  /** Returns the observations that are compared, after any averaging. */
  public double[] observed() {
    return observed;
  }

  /** Returns the storm of each compared time; 0 for dry weather. */
  public int[] storms() {
    return storms;
  }

  /** Returns a simulated series at the compared times, in its own unit. */
  public double[] aligned(double[] simulated) {
    double[] out = new double[observed.length];
    alignment.alignSimulated(simulated, out);
    return out;
  }

  /** Returns the log-likelihood of a simulated series, times the series' weight. */
  public double logLikelihood(double[] simulated, double sigmaE, double sigmaB) {
    Company alone = new Company();
    addTo(alone, simulated, new double[] {sigmaE, sigmaB});
    return alone.logLikelihood();
  }

  void addTo(Company meters, double[] simulated, double[] unknowns) {
    double[] projected = new double[model.size()];
    model.project(aligned(simulated), projected);
    meters.add(errors.weight(), model.density(), projected, unknowns);
  }

  /** Returns the errors over their standard deviations under the error model. */
  public double[] innovations(double[] simulated, double sigmaE, double sigmaB) {
    return model.standardised(aligned(simulated), new double[] {sigmaE, sigmaB});
  }

  /** Returns what the error model sees of a series on the simulator's times. */
  public Projection projection() {
    return new AlignedProjection(this, model);
  }

  @Override
  public int size() {
    return observed.length;
  }

  @Override
  public void project(double[] simulated, double[] out) {
    new AlignedProjection(this, paper).project(simulated, out);
  }

  @Override
  public UnaryOperator<double[]> whitening(double[][] projected) {
    return new AlignedProjection(this, paper).whitening(projected);
  }

  private record AlignedProjection(SeriesLikelihood series, ErrorModel model)
      implements Projection {
    @Override
    public int size() {
      return model.size();
    }

    @Override
    public void project(double[] simulated, double[] out) {
      model.project(series.aligned(simulated), out);
    }

    @Override
    public UnaryOperator<double[]> whitening(double[][] projected) {
      UnaryOperator<double[]> whiten = model.whitening(projected);
      double root = Math.sqrt(series.errors.weight());
      return values -> Arrays.stream(whiten.apply(values)).map(value -> root * value).toArray();
    }
  }
}
