package org.stormcal.calibration;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.design.Design;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.SwmmRunner;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.RunSet;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/** A plan whose models SWMM has accepted, and whose measurements are matched to their series. */
final class OpenPlan implements AutoCloseable {
  final CalibrationPlan plan;
  final SwmmRunner runner;

  /** Null without a validation series. */
  final @Nullable SwmmRunner validator;

  final Table observations;
  final Table validationObservations;
  final Likelihood likelihood;
  final @Nullable Likelihood validation;

  /** The runs that were asked for twice: to look at the model as it stands, and by the check. */
  private int repeats;

  private OpenPlan(
      CalibrationPlan plan, SwmmRunner runner, @Nullable SwmmRunner validator, Monitor monitor) {
    this.plan = plan;
    this.runner = runner;
    this.validator = validator;
    observations =
        Table.concat(
            plan.observations().stream()
                .map(one -> tidy(runner, one.series(), one.table(), one.format(), monitor))
                .toList());
    likelihood = Likelihood.ofTidy(runner.grids(), observations, plan.errors());
    EnsembleMcmc.checkWalkers(Parameters.fromTable(plan.parameters()), likelihood, plan.sampler());
    validationObservations =
        validator == null
            ? Table.of()
            : Table.concat(
                plan.validations().stream()
                    .map(
                        one ->
                            tidy(
                                validator, one.series().name(), one.table(), one.format(), monitor))
                    .toList());
    validation =
        validator == null ? null : bind(plan, validator, validationObservations, likelihood);
  }

  /** Finds the faults in the input that need no simulation. */
  static OpenPlan of(CalibrationPlan plan, Monitor monitor) {
    List<SeriesRequest> validated =
        plan.validations().stream().map(CalibrationPlan.Validation::series).toList();
    SwmmRunner runner = SwmmRunner.open(plan.parameters(), plan.runner(), monitor);
    SwmmRunner validator = null;
    try {
      validator =
          validated.isEmpty()
              ? null
              : SwmmRunner.open(plan.parameters(), plan.runner().withSeries(validated), monitor);
      return new OpenPlan(plan, runner, validator, monitor);
    } catch (RuntimeException | Error fault) {
      runners(runner, validator).forEach(SwmmRunner::close);
      throw fault;
    }
  }

  /** Refuses validation readings that the error model cannot take. */
  private static Likelihood bind(
      CalibrationPlan plan, SwmmRunner validator, Table tidy, Likelihood fitted) {
    List<String> names = fitted.seriesNames();
    return Likelihood.bind(
        validator.grids(),
        tidy,
        (name, rows) ->
            fitted
                .series()
                .get(names.indexOf(PredictiveBands.errorSource(name, errorsOf(plan), names)))
                .errors());
  }

  /** Runs the models of one of the two runners as they stand. */
  RunSet asItStands(SwmmRunner source, Monitor monitor) {
    Parameters parameters = Parameters.fromTable(plan.parameters());
    int before = source.executed() + source.reused();
    Simulations run =
        source.run(
            Design.of(
                parameters,
                new double[][] {CheckDesign.uncalibrated(parameters)},
                1,
                Design.CHECK_STAGE),
            monitor);
    repeats += source.executed() + source.reused() - before;
    return RunSet.read(run, monitor);
  }

  static Map<String, String> errorsOf(CalibrationPlan plan) {
    return plan.validations().stream()
        .collect(
            Collectors.toMap(one -> one.series().name(), CalibrationPlan.Validation::errorsOf));
  }

  private static Table tidy(
      SwmmRunner source, String series, Table table, ObservationFormat format, Monitor monitor) {
    return Observations.tidy(
        table,
        format,
        source.grids().stream().filter(grid -> grid.name().equals(series)).toList(),
        monitor);
  }

  /** Returns one series' rows of tidy observations. */
  static Table rowsOf(String series, Table tidy) {
    String[] names = tidy.texts("series");
    return tidy.filter(row -> names[row].equals(series));
  }

  /** Says in a line for each series what was read. */
  List<String> readings() {
    return Stream.concat(
            likelihood.seriesNames().stream()
                .map(name -> name + ", calibration: " + Observations.summary(observations, name)),
            plan.validations().stream()
                .map(one -> one.series().name())
                .map(
                    name ->
                        name
                            + ", validation: "
                            + Observations.summary(validationObservations, name)))
        .toList();
  }

  int executed() {
    return runners(runner, validator).mapToInt(SwmmRunner::executed).sum();
  }

  int reused() {
    return runners(runner, validator).mapToInt(SwmmRunner::reused).sum() - repeats;
  }

  private static Stream<SwmmRunner> runners(SwmmRunner runner, @Nullable SwmmRunner validator) {
    return Stream.concat(Stream.of(runner), Stream.ofNullable(validator));
  }

  @Override
  public void close() {
    runners(runner, validator).forEach(SwmmRunner::close);
  }
}
