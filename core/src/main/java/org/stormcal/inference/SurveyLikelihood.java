package org.stormcal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.SurveyProcess;
import org.stormcal.errormodel.ErrorModel;
import org.stormcal.errormodel.ErrorPrior;
import org.stormcal.task.Monitor;

/** The emulated likelihood of a survey, with its gradient. It serves one thread. */
final class SurveyLikelihood {
  private static final int EACH = ErrorPrior.COLUMNS.size();

  private final Emulator emulator;
  private final boolean exploring;
  private final int parameterCount;
  private final SurveyProcess.Probe probe;
  private final ErrorModel.Smooth[] densities;
  private final double[] weights;
  private final Companies companies;
  private final double[][] ofCoefficients;

  private SurveyLikelihood(
      Emulator emulator,
      boolean exploring,
      Likelihood likelihood,
      SurveyProcess process,
      ErrorModel.Smooth[] densities) {
    this.emulator = emulator;
    this.exploring = exploring;
    this.densities = densities;
    parameterCount = emulator.parameters().size();
    probe = process.probe();
    weights = likelihood.series().stream().mapToDouble(one -> one.errors().weight()).toArray();
    companies = new Companies(likelihood);
    ofCoefficients = new double[densities.length][];
    Arrays.setAll(ofCoefficients, s -> new double[process.shapes(s).length]);
  }

  /** Does the work that all threads share, and returns a source of likelihoods, one for each. */
  static Supplier<SurveyLikelihood> of(
      Emulator emulator, Likelihood likelihood, boolean exploring, Monitor monitor) {
    List<SeriesLikelihood> series = likelihood.series();
    SurveyProcess process =
        new SurveyProcess(
            emulator,
            series.stream().map(SeriesLikelihood::grid).toList(),
            series.stream().map(SeriesLikelihood::projection).toList(),
            monitor);
    List<Supplier<ErrorModel.Smooth>> sources =
        IntStream.range(0, series.size())
            .mapToObj(s -> series.get(s).model().smooth(process.shapes(s)))
            .toList();
    return () ->
        new SurveyLikelihood(
            emulator,
            exploring,
            likelihood,
            process,
            sources.stream().map(Supplier::get).toArray(ErrorModel.Smooth[]::new));
  }

  /** Says whether the simulator takes the parameters among some values. */
  boolean allows(double[] values) {
    return emulator.accepted().contains(Arrays.copyOf(values, parameterCount), exploring);
  }

  /** Takes the parameters, followed by the error unknowns of each series. */
  double at(double[] values) {
    double[][] coefficients = probe.coefficients(Arrays.copyOf(values, parameterCount));
    companies.clear();
    for (int s = 0; s < densities.length; s++) {
      companies.of(s).add(weights[s], densities[s], coefficients[s], unknowns(values, s));
    }
    return companies.logLikelihood();
  }

  /** Also writes the derivatives along the values. */
  double at(double[] values, double[] slopes) {
    double logLikelihood = at(values);
    double[] ofUnknowns = new double[EACH];
    for (int s = 0; s < densities.length; s++) {
      double weight = weights[s];
      double[] own = ofCoefficients[s];
      densities[s].slopes(unknowns(values, s), companies.of(s)::expected, own, ofUnknowns);
      Arrays.setAll(own, k -> weight * own[k]);
      for (int j = 0; j < EACH; j++) {
        slopes[parameterCount + s * EACH + j] = weight * ofUnknowns[j];
      }
    }
    System.arraycopy(probe.pullBack(ofCoefficients), 0, slopes, 0, parameterCount);
    return logLikelihood;
  }

  private double[] unknowns(double[] values, int series) {
    int first = parameterCount + series * EACH;
    return Arrays.copyOfRange(values, first, first + EACH);
  }
}
