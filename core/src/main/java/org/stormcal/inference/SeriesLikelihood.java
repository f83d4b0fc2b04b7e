package org.stormcal.inference;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.stormcal.emulator.Projection;
import org.stormcal.numeric.Vectors;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.BadInputException;

/** The likelihood of one observed series: {@code g(observed) = g(simulated) + bias + noise}. */
public final class SeriesLikelihood implements Projection {
  private static final int LEAST_OBSERVATIONS = 4;

  /** From the priors, in logarithms. A run that fits exactly would take the variances to 0. */
  private static final double FARTHEST = 25;

  private final SeriesGrid grid;
  private final long[] rawMillis;
  private final double[] rawValues;
  private final ErrorSettings errors;
  private final Alignment alignment;
  private final double[] observed;
  private final double[] transformed;
  private final BoxCox transformation;
  private final BiasFilter filter;

  /** Takes observations in order of time, and fills the settings' gaps from them. */
  public SeriesLikelihood(SeriesGrid grid, long[] millis, double[] values, ErrorSettings given) {
    this.grid = grid;
    rawMillis = millis;
    rawValues = values;
    alignment = new Alignment(grid.millis(), millis, ErrorSettings.or(given.averageMinutes(), 0));
    observed = alignment.averageObserved(values);
    if (observed.length < LEAST_OBSERVATIONS) {
      throw new BadInputException(
          "Series \"%s\" has %d usable observations, and needs at least %d. Widen from and to, or average less."
              .formatted(grid.name(), observed.length, LEAST_OBSERVATIONS));
    }
    double floor = given.lambda() == 1 ? Double.NEGATIVE_INFINITY : 0;
    if (Arrays.stream(observed)
        .allMatch(value -> Math.max(value, floor) == Math.max(observed[0], floor))) {
      throw new BadInputException(
          "The observations of series \"%s\" never change, or never rise above zero. Check the column, and choose a period with a storm; for negative values set lambda to 1."
              .formatted(grid.name()));
    }
    errors = ErrorDefaults.complete(given, alignment.millis(), observed);
    transformation = new BoxCox(errors.lambda(), errors.shift());
    transformed = Arrays.stream(observed).map(transformation::apply).toArray();
    filter = new BiasFilter(alignment.millis(), errors.tauMinutes());
  }

  public SeriesGrid grid() {
    return grid;
  }

  /** Returns the constants in use, with the defaults filled in. */
  public ErrorSettings errors() {
    return errors;
  }

  public BoxCox transformation() {
    return transformation;
  }

  public BiasFilter filter() {
    return filter;
  }

  /** Returns the times that are compared, after any averaging. */
  public long[] millis() {
    return alignment.millis();
  }

  /** Returns the observations that are compared, after any averaging. */
  public double[] observed() {
    return observed;
  }

  long[] rawMillis() {
    return rawMillis;
  }

  double[] rawValues() {
    return rawValues;
  }

  /** Returns a simulated series at the compared times, in its own unit. */
  public double[] aligned(double[] simulated) {
    double[] out = new double[size()];
    alignment.alignSimulated(simulated, out);
    return out;
  }

  /** Returns {@code g(observed) − g(simulated)}. */
  double[] residuals(double[] simulated) {
    double[] out = new double[size()];
    project(simulated, out);
    return out;
  }

  /** Returns the log-likelihood, with the 2π term and without the Box-Cox Jacobian. */
  public double logLikelihood(double[] simulated, double sigmaE, double sigmaB) {
    return filter.logDensity(residuals(simulated), sigmaE * sigmaE, sigmaB * sigmaB);
  }

  /** Returns the standardised one-step errors, which are white under the error model. */
  public double[] innovations(double[] simulated, double sigmaE, double sigmaB) {
    return filter.innovations(residuals(simulated), sigmaE * sigmaE, sigmaB * sigmaB);
  }

  @Override
  public int size() {
    return observed.length;
  }

  @Override
  public void project(double[] simulated, double[] out) {
    alignment.alignSimulated(simulated, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = transformed[i] - transformation.apply(out[i]);
    }
  }

  @Override
  public UnaryOperator<double[]> whitening(double[][] projected) {
    double noise = errors.noiseMean() + errors.noiseSd();
    double bias = errors.biasMean();
    double[] fits =
        Arrays.stream(projected).mapToDouble(run -> filter.logDensity(run, noise, bias)).toArray();
    double[] best = projected[Vectors.indexOfLargest(fits)];
    double[] logs =
        ModeSearch.climb(
            at ->
                Vectors.dot(at, at) < FARTHEST * FARTHEST
                    ? logDensityOfLogs(best, noise * Math.exp(at[0]), bias * Math.exp(at[1]))
                    : Double.NEGATIVE_INFINITY,
            new double[2]);
    return residuals ->
        filter.innovations(residuals, noise * Math.exp(logs[0]), bias * Math.exp(logs[1]));
  }

  /** Returns the log posterior density of the two variances' logarithms. */
  private double logDensityOfLogs(double[] residuals, double noise, double bias) {
    return filter.logDensity(residuals, noise, bias)
        + errors.logPrior(noise, bias)
        + Math.log(noise * bias);
  }
}
