package org.stormcal.inference;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.Surrogate;
import org.stormcal.task.Monitor;

/** The likelihood of all series with an emulator in the simulator's place. */
public final class EmulatedLikelihood {
  private final int parameterCount;
  private final Likelihood likelihood;
  private final List<Supplier<Surrogate>> surrogates;

  /** Prepares each observed series' emulator for its likelihood. */
  public EmulatedLikelihood(Emulator emulator, Likelihood likelihood, Monitor monitor) {
    this(emulator, likelihood, false, monitor);
  }

  EmulatedLikelihood(Emulator emulator, Likelihood likelihood, boolean hedged, Monitor monitor) {
    monitor.progress(0, "Fitting the emulator to the likelihood");
    parameterCount = emulator.parameters().size();
    this.likelihood = likelihood;
    surrogates =
        likelihood.series().stream()
            .map(
                one ->
                    emulator.surrogates(
                        emulator.seriesIndex(one.grid().name()), one, hedged, monitor))
            .toList();
  }

  /**
   * Returns the log-likelihood as a function of the parameters followed by σE and σB of each
   * series. The function allocates nothing, and serves one thread.
   */
  public ToDoubleFunction<double[]> function() {
    Surrogate[] own = surrogates.stream().map(Supplier::get).toArray(Surrogate[]::new);
    BiasFilter[] filters =
        likelihood.series().stream().map(SeriesLikelihood::filter).toArray(BiasFilter[]::new);
    double[][] residuals =
        likelihood.series().stream().map(one -> new double[one.size()]).toArray(double[][]::new);
    double[] point = new double[parameterCount];
    return values -> {
      System.arraycopy(values, 0, point, 0, parameterCount);
      double sum = 0;
      for (int s = 0; s < own.length; s++) {
        sum += own[s].predict(point, residuals[s]);
        double sigmaE = values[parameterCount + 2 * s];
        double sigmaB = values[parameterCount + 2 * s + 1];
        sum += filters[s].logDensity(residuals[s], sigmaE * sigmaE, sigmaB * sigmaB);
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
