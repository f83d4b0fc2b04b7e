package org.stormcal.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.emulator.Emulator;
import org.stormcal.errormodel.Finding;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.mcmc.Chains;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Optionally;

/**
 * Says in plain words whether a calibration can be trusted, with the numbers and what to do next.
 */
public final class PosteriorCheck {
  private static final String CONVERGENCE = "convergence";
  private static final double EDGE = 0.05;
  private static final double PRESSING_SHARE = 0.2;

  private PosteriorCheck() {}

  /** Returns the verdict's columns. The status is "pass" or "warn". */
  public static Table header() {
    return Table.of(
        Column.ofText("check"),
        Column.ofText("status"),
        Column.ofNumbers("value"),
        Column.ofNumbers("limit"),
        Column.ofText("finding"),
        Column.ofText("advice"));
  }

  /**
   * Returns the verdict. Its first row says whether the model fits, whether it predicts any storms
   * that were held out, and whether these draws are the posterior that the simulator itself would
   * give. {@link Verdict#withPrediction} adds other validation events.
   *
   * @param checkRuns the simulator's runs of a {@link CheckDesign}
   */
  public static Table check(
      Emulator emulator, Posterior posterior, Simulations checkRuns, Monitor monitor) {
    monitor.progress(0, "Checking the posterior against the simulator");
    CheckRuns runs = new CheckRuns(emulator.parameters(), posterior, checkRuns, monitor);
    Likelihood likelihood = Likelihood.fromTable(emulator.grids(), posterior.likelihood());
    List<Finding> findings = onMeters(likelihood, posterior, runs, emulator::outputs);
    findings.addAll(
        Optionally.run(
            "Checking the emulator",
            () -> EmulatorCheck.findings(emulator, likelihood, posterior.draws(), runs, monitor),
            () -> List.of(EmulatorCheck.UNCHECKED),
            monitor));
    return verdict(findings, emulator.parameters(), likelihood, posterior, checkRuns, monitor);
  }

  /** Returns the verdict on a posterior that was sampled with the simulator itself. */
  public static Table checkWithoutEmulator(
      Table parametersTable, Posterior posterior, Simulations checkRuns, Monitor monitor) {
    Parameters parameters = Parameters.fromTable(parametersTable);
    CheckRuns runs = new CheckRuns(parameters, posterior, checkRuns, monitor);
    Likelihood likelihood = Likelihood.fromTable(runs.draws().grids(), posterior.likelihood());
    return verdict(
        onMeters(likelihood, posterior, runs, runs.draws()::on),
        parameters,
        likelihood,
        posterior,
        checkRuns,
        monitor);
  }

  /** Says whether a verdict blames the emulator, which more runs of a sound model can mend. */
  public static boolean needsMoreRuns(Table verdict) {
    Set<String> warned =
        IntStream.range(0, verdict.rowCount())
            .filter(row -> verdict.texts("status")[row].equals("warn"))
            .mapToObj(row -> verdict.texts("check")[row])
            .collect(Collectors.toSet());
    return !warned.contains(Continuity.CHECK) && !Collections.disjoint(warned, EmulatorCheck.NAMES);
  }

  /** Returns what is wrong with the runs of a validation's check design. */
  public static List<Finding> faultsOfValidation(
      Table parameters, Posterior posterior, Simulations runs) {
    return new CheckRuns(Parameters.fromTable(parameters), posterior, runs, Monitor.silent())
        .health(" of the validation").stream().filter(Finding::warns).toList();
  }

  /** {@code spread} gives the runs that lie farthest apart. */
  private static List<Finding> onMeters(
      Likelihood likelihood,
      Posterior posterior,
      CheckRuns runs,
      Function<SeriesGrid, RunSet.Outputs> spread) {
    List<Finding> findings = new ArrayList<>(runs.health(""));
    for (SeriesLikelihood one : likelihood.series()) {
      String name = one.grid().name();
      Comparison meter = Comparison.of(one, runs);
      List<double[]> series =
          Stream.concat(
                  Arrays.stream(spread.apply(one.grid()).values()),
                  Stream.of(runs.uncalibrated(one.grid())))
              .filter(run -> !Double.isNaN(run[0]))
              .toList();
      findings.addAll(FitCheck.calibration(one, meter, series));
      findings.addAll(
          one.model()
              .findings(
                  name,
                  one.aligned(runs.best(one.grid())),
                  Posterior.mode(
                      posterior.diagnostics(),
                      Likelihood.errorNames(name, likelihood.seriesNames()))));
    }
    return findings;
  }

  private static Table verdict(
      List<Finding> others,
      Parameters parameters,
      Likelihood likelihood,
      Posterior posterior,
      Simulations checkRuns,
      Monitor monitor) {
    List<Finding> findings = new ArrayList<>(others);
    findings.add(convergence(posterior.diagnostics()));
    findings.addAll(bounds(parameters, posterior.draws()));
    if (likelihood.series().get(0).errors().storms().holdOut() > 0) {
      Bands bands =
          PredictiveBands.calibrationWithoutEmulator(
              parameters.toTable(), posterior, checkRuns, 1, monitor.quiet());
      findings.addAll(Verdict.prediction(bands.bands(), posterior.likelihood()));
    }
    return Verdict.of(findings);
  }

  private static Finding convergence(Table diagnostics) {
    Chains.Mixing worst =
        new Chains.Mixing(
            Arrays.stream(diagnostics.numbers("r_hat")).max().orElseThrow(),
            Arrays.stream(diagnostics.numbers("ess_bulk")).min().orElseThrow(),
            Arrays.stream(diagnostics.numbers("ess_tail")).min().orElseThrow(),
            Double.NaN);
    return Finding.of(
        CONVERGENCE,
        !worst.converged(),
        worst.rHat(),
        Chains.Mixing.R_HAT_LIMIT,
        Finding.text(
            "The chains %s: R-hat is at most %.3f, with at least %.0f effective draws (%.0f are needed).",
            worst.converged() ? "have converged" : "have not converged",
            worst.rHat(),
            Math.min(worst.bulkSize(), worst.tailSize()),
            Chains.Mixing.LEAST_SIZE),
        "Raise the sampler's max_steps. If that does not help, the posterior has separate modes: narrow the bounds.");
  }

  /**
   * A posterior presses on a bound if much of it lies in the last 5%, and twice the prior's share.
   */
  private static List<Finding> bounds(Parameters parameters, Table draws) {
    List<Finding> warnings = new ArrayList<>();
    double largest = 0;
    for (Parameter parameter : parameters.list()) {
      double[] values = draws.finiteNumbers(parameter.name());
      for (boolean upper : new boolean[] {false, true}) {
        double bound = upper ? parameter.upper() : parameter.lower();
        double reach = EDGE * parameter.span();
        double share =
            (double) Arrays.stream(values).filter(value -> Math.abs(value - bound) < reach).count()
                / values.length;
        largest = Math.max(largest, share);
        if (share > PRESSING_SHARE
            && Math.abs(parameter.prior().quantile(upper ? 1 - share / 2 : share / 2) - bound)
                > reach) {
          warnings.add(
              new Finding(
                  "bounds",
                  true,
                  share,
                  PRESSING_SHARE,
                  Finding.text(
                      "%s presses on its %s bound, %s: %.0f%% of the draws lie in the last 5%% of its range.",
                      parameter.name(), upper ? "upper" : "lower", bound, 100 * share),
                  "Widen that bound if values beyond it are plausible. If not, look for an error in the model, the rain or the meter that this parameter makes up for."));
        }
      }
    }
    return warnings.isEmpty()
        ? List.of(
            new Finding(
                "bounds", false, largest, PRESSING_SHARE, "No parameter presses on a bound.", ""))
        : warnings;
  }
}
