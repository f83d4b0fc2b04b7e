package org.stormcal.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.LinearSurrogate;
import org.stormcal.emulator.Surrogate;
import org.stormcal.errormodel.Company;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.task.Monitor;

/** The likelihood of all series with an emulator in the simulator's place. */
public final class EmulatedLikelihood {
  /** One series' log-likelihood. It serves one thread. */
  private interface Term {
    /** Adds the series to its company, and returns the emulator's own term. */
    double addTo(Company company, double[] point, double[] unknowns);
  }

  private final Likelihood likelihood;
  private final int parameterCount;
  private final Predicate<double[]> isAccepted;
  private final List<Supplier<Term>> terms;

  /** Takes the terms' place in a survey. */
  private final @Nullable Supplier<SurveyLikelihood> survey;

  /** Prepares each observed series' emulator for its likelihood. */
  public EmulatedLikelihood(Emulator emulator, Likelihood likelihood, Monitor monitor) {
    this(emulator, likelihood, false, monitor);
  }

  /** With {@code exploring}, a Gaussian process integrates its own error out of the likelihood. */
  public EmulatedLikelihood(
      Emulator emulator, Likelihood likelihood, boolean exploring, Monitor monitor) {
    monitor.progress(0, "Fitting the emulator to the likelihood");
    this.likelihood = likelihood;
    parameterCount = emulator.parameters().size();
    isAccepted = point -> emulator.accepted().contains(point, exploring);
    survey =
        emulator.isOfSurvey()
            ? SurveyLikelihood.of(emulator, likelihood, exploring, monitor)
            : null;
    terms =
        survey != null
            ? List.of()
            : likelihood.series().stream()
                .map(
                    one ->
                        terms(
                            one,
                            emulator.surrogates(
                                emulator.seriesIndex(one.grid().name()),
                                one.projection(),
                                exploring,
                                monitor),
                            monitor))
                .toList();
  }

  private static Supplier<Term> terms(
      SeriesLikelihood series, Supplier<Surrogate> surrogates, Monitor monitor) {
    ErrorModel model = series.model();
    Optional<Supplier<ErrorModel.Density>> condensed =
        surrogates.get() instanceof LinearSurrogate linear
            ? model.condensed(linear.shapes(), monitor)
            : Optional.empty();
    double weight = series.errors().weight();
    return () ->
        condensed.isPresent()
            ? condensed(weight, condensed.get().get(), (LinearSurrogate) surrogates.get())
            : whole(weight, model, surrogates.get());
  }

  private static Term whole(double weight, ErrorModel model, Surrogate surrogate) {
    double[] projected = new double[model.size()];
    ErrorModel.Density density = model.density();
    return (company, point, unknowns) -> {
      double term = surrogate.predict(point, projected);
      company.add(weight, density, projected, unknowns);
      return term;
    };
  }

  private static Term condensed(
      double weight, ErrorModel.Density density, LinearSurrogate surrogate) {
    double[] coefficients = new double[surrogate.shapes().length];
    return (company, point, unknowns) -> {
      double term = surrogate.coefficients(point, coefficients);
      company.add(weight, density, coefficients, unknowns);
      return term;
    };
  }

  /**
   * Returns the log-likelihood as a function of the parameters followed by the error unknowns of
   * each series. The function serves one thread.
   */
  public ToDoubleFunction<double[]> function() {
    if (survey != null) {
      SurveyLikelihood whole = survey.get();
      return values -> whole.allows(values) ? whole.at(values) : Double.NEGATIVE_INFINITY;
    }
    Term[] own = terms.stream().map(Supplier::get).toArray(Term[]::new);
    double[] point = new double[parameterCount];
    double[] unknowns = new double[ErrorPrior.COLUMNS.size()];
    Companies companies = new Companies(likelihood);
    return values -> {
      System.arraycopy(values, 0, point, 0, parameterCount);
      if (!isAccepted.test(point)) {
        return Double.NEGATIVE_INFINITY;
      }
      companies.clear();
      double sum = 0;
      for (int s = 0; s < own.length; s++) {
        System.arraycopy(
            values, parameterCount + s * unknowns.length, unknowns, 0, unknowns.length);
        sum += own[s].addTo(companies.of(s), point, unknowns);
      }
      return sum + companies.logLikelihood();
    };
  }

  /** Returns a source of likelihoods with a gradient, which only a survey has. */
  Optional<Supplier<SurveyLikelihood>> survey() {
    return Optional.ofNullable(survey);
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
