package org.stormcal.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LinearSurrogate;
import org.stormcal.emulator.Surrogate;
import org.stormcal.task.Monitor;

/** The likelihood of all series with an emulator in the simulator's place. */
public final class EmulatedLikelihood {
  /** One series' log-likelihood. It serves one thread. */
  private interface Term {
    double addTo(double sum, double[] point, double noiseVariance, double biasVariance);
  }

  private final int parameterCount;
  private final List<Supplier<Term>> terms;

  /** Prepares each observed series' emulator for its likelihood. */
  public EmulatedLikelihood(Emulator emulator, Likelihood likelihood, Monitor monitor) {
    this(emulator, likelihood, false, monitor);
  }

  EmulatedLikelihood(Emulator emulator, Likelihood likelihood, boolean hedged, Monitor monitor) {
    monitor.progress(0, "Fitting the emulator to the likelihood");
    parameterCount = emulator.parameters().size();
    terms =
        likelihood.series().stream()
            .map(
                one ->
                    terms(
                        one,
                        emulator.surrogates(
                            emulator.seriesIndex(one.grid().name()), one, hedged, monitor),
                        monitor))
            .toList();
  }

  private static Supplier<Term> terms(
      SeriesLikelihood series, Supplier<Surrogate> surrogates, Monitor monitor) {
    Optional<CondensedFilter> condensed =
        surrogates.get() instanceof LinearSurrogate linear
            ? CondensedFilter.of(series.filter(), linear.shapes(), monitor)
            : Optional.empty();
    return () ->
        condensed.isPresent()
            ? condensed(condensed.get(), (LinearSurrogate) surrogates.get())
            : filtered(series, surrogates.get());
  }

  private static Term filtered(SeriesLikelihood series, Surrogate surrogate) {
    double[] residuals = new double[series.size()];
    return (sum, point, noise, bias) ->
        sum
            + surrogate.predict(point, residuals)
            + series.filter().logDensity(residuals, noise, bias);
  }

  private static Term condensed(CondensedFilter filter, LinearSurrogate surrogate) {
    double[] coefficients = new double[surrogate.shapes().length];
    CondensedFilter.Density density = filter.density();
    return (sum, point, noise, bias) ->
        sum + surrogate.coefficients(point, coefficients) + density.at(coefficients, noise, bias);
  }

  /**
   * Returns the log-likelihood as a function of the parameters followed by σE and σB of each
   * series. The function allocates nothing, and serves one thread.
   */
  public ToDoubleFunction<double[]> function() {
    Term[] own = terms.stream().map(Supplier::get).toArray(Term[]::new);
    double[] point = new double[parameterCount];
    return values -> {
      System.arraycopy(values, 0, point, 0, parameterCount);
      double sum = 0;
      for (int s = 0; s < own.length; s++) {
        double sigmaE = values[parameterCount + 2 * s];
        double sigmaB = values[parameterCount + 2 * s + 1];
        sum = own[s].addTo(sum, point, sigmaE * sigmaE, sigmaB * sigmaB);
      }
      return sum;
    };
  }

  PosteriorTarget.Source source() {
    ToDoubleFunction<double[]> function = function();
    return (values, out) -> {
      for (int i = 0; i < values.length; i++) {
        out[i] = function.applyAsDouble(values[i]);
      }
    };
  }
}
