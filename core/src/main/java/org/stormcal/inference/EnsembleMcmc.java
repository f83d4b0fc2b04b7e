package org.stormcal.inference;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.stormcal.design.Design;
import org.stormcal.design.Schedule;
import org.stormcal.emulator.Emulator;
import org.stormcal.mcmc.Chains;
import org.stormcal.mcmc.EnsembleSampler;
import org.stormcal.numeric.Moments;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.RunSet;
import org.stormcal.series.SeriesGrid;
import org.stormcal.series.Simulations;
import org.stormcal.storm.Rain;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Samples the posterior of a calibration. */
public final class EnsembleMcmc {

  private EnsembleMcmc() {}

  /** Returns the columns of the draws, given the names of the parameters and observed series. */
  public static Table drawsHeader(List<String> parameterNames, List<String> seriesNames) {
    List<String> names = names(parameterNames, seriesNames);
    return PosteriorTables.draws(names, new double[names.size()][0], new double[0], new int[0]);
  }

  public static Table diagnosticsHeader() {
    return PosteriorTables.DIAGNOSTICS;
  }

  private static List<String> names(List<String> parameterNames, List<String> seriesNames) {
    return Stream.concat(parameterNames.stream(), Likelihood.errorNames(seriesNames).stream())
        .toList();
  }

  /** Samples with an emulator in the simulator's place. */
  public static Posterior sample(
      Emulator emulator,
      Table observations,
      ObservationFormat format,
      ErrorSettings errors,
      SamplerSettings settings,
      Monitor monitor) {
    Likelihood likelihood = Likelihood.of(emulator.grids(), observations, format, errors, monitor);
    warnIfUnitsDiffer(likelihood, means(emulator, priorMedian(emulator.parameters())), monitor);
    return sample(emulator, likelihood, settings, monitor);
  }

  /** Samples with an emulator, on observations that are matched to its series already. */
  public static Posterior sample(
      Emulator emulator, Likelihood matched, SamplerSettings settings, Monitor monitor) {
    Likelihood likelihood = matched.withRain(grid -> Rain.of(emulator.outputs(grid)));

    int runs = emulator.plannedRuns();
    if (runs < settings.budget()) {
      return explore(
          emulator,
          likelihood,
          settings.schedule().likelihoodPower(settings.budget(), runs),
          settings.schedule() == Schedule.ADAPTIVE,
          settings,
          monitor);
    }
    EmulatedPosterior emulated =
        new EmulatedPosterior(emulator, likelihood, false, settings, monitor);
    return posterior(
        emulator.parameters(),
        likelihood,
        warnUnlessConverged(emulated.converge(), monitor),
        emulated::climb,
        mode -> means(emulator, mode));
  }

  private static Function<SeriesGrid, double[]> means(Emulator emulator, double[] point) {
    return grid -> emulator.mean(emulator.seriesIndex(grid.name()), point);
  }

  /**
   * Returns a quick, unconverged sample to refine from.
   *
   * @param power of the likelihood
   * @param exploring whether the likelihood allows for the emulator's own error
   */
  public static Posterior explore(
      Emulator emulator,
      Likelihood likelihood,
      double power,
      boolean exploring,
      SamplerSettings settings,
      Monitor monitor) {
    Chains chains =
        new EmulatedPosterior(emulator, likelihood, exploring, settings, monitor).explore(power);
    return posterior(
        emulator.parameters(),
        likelihood,
        chains,
        UnaryOperator.identity(),
        mode -> means(emulator, mode));
  }

  /**
   * Samples with the simulator itself, which takes thousands of runs. The mode is the best draw.
   *
   * @param simulator runs a design table
   */
  public static Posterior sampleDirectly(
      Function<Table, Simulations> simulator,
      Table parametersTable,
      Likelihood matched,
      SamplerSettings settings,
      Monitor monitor) {
    Parameters parameters = Parameters.fromTable(parametersTable);
    Coordinates coordinates = new Coordinates(parameters, matched);
    int walkers = walkers(settings, coordinates, Math.max(12, 2 * coordinates.size() + 2));
    Function<double[], RunSet> run =
        point ->
            RunSet.read(
                simulator.apply(Design.of(parameters, new double[][] {point}, 1, 0)),
                Monitor.silent());
    RunSet typical = run.apply(priorMedian(parameters));
    boolean ran = typical.runs().rowCount() > 0;
    Likelihood likelihood =
        matched.withRain(grid -> ran ? Rain.of(typical.on(grid)) : Rain.UNKNOWN);

    if (ran) {
      warnIfUnitsDiffer(likelihood, grid -> typical.on(grid).values()[0], monitor);
    }
    // One thread: the simulator spreads each half-ensemble over its own workers.
    EnsembleSampler.Plan plan =
        new EnsembleSampler.Plan(
            settings.moves(),
            settings.ensembles(),
            2 * walkers,
            walkers,
            settings.draws(),
            settings.maxSteps(),
            1,
            settings.seed());
    EnsembleSampler sampler =
        new EnsembleSampler(
            () ->
                new PosteriorTarget(
                    coordinates, SimulatedLikelihood.source(simulator, parameters, likelihood)),
            1,
            plan,
            monitor);
    return posterior(
        parameters,
        likelihood,
        warnUnlessConverged(sampler.converge(), monitor),
        UnaryOperator.identity(),
        run.andThen(best -> grid -> best.on(grid).values()[0]));
  }

  /** Refuses too few walkers as sampling would, before any run is spent. */
  public static void checkWalkers(
      Parameters parameters, Likelihood likelihood, SamplerSettings settings) {
    walkers(settings, new Coordinates(parameters, likelihood), 0);
  }

  static int walkers(SamplerSettings settings, Coordinates coordinates, int usual) {
    int least = 2 * coordinates.size();
    if (settings.walkers() != 0 && (settings.walkers() < least || settings.walkers() % 2 != 0)) {
      throw new BadInputException(
          "The sampler has %d walkers. For %d unknowns give an even number of at least %d, or 0 to let it choose."
              .formatted(settings.walkers(), coordinates.size(), least));
    }
    return settings.walkers() == 0 ? usual : settings.walkers();
  }

  private static double[] priorMedian(Parameters parameters) {
    return parameters.list().stream()
        .mapToDouble(parameter -> parameter.prior().quantile(0.5))
        .toArray();
  }

  private static void warnIfUnitsDiffer(
      Likelihood likelihood, Function<SeriesGrid, double[]> typical, Monitor monitor) {
    for (SeriesLikelihood one : likelihood.series()) {
      double[] simulated = one.aligned(typical.apply(one.grid()));
      Observations.warnIfUnitsDiffer(
          one.grid().name(), Moments.mean(one.observed()), Moments.mean(simulated), monitor);
    }
  }

  private static Chains warnUnlessConverged(Chains chains, Monitor monitor) {
    if (!chains.mixing().stream().allMatch(Chains.Mixing::converged)) {
      monitor.warn(
          "The chains have not converged within the step limit. See r_hat and ess_bulk in the diagnostics, and raise max_steps.");
    }
    return chains;
  }

  /** {@code series} gives each series at a point. */
  private static Posterior posterior(
      Parameters parameters,
      Likelihood likelihood,
      Chains chains,
      UnaryOperator<double[]> climb,
      Function<double[], Function<SeriesGrid, double[]>> series) {
    PosteriorTables tables =
        new PosteriorTables(
            names(parameters.names(), likelihood.seriesNames()),
            new Coordinates(parameters, likelihood),
            chains);
    Table diagnostics = tables.diagnostics(chains.mixing(), climb.apply(tables.bestDraw()));
    double[] mode = Posterior.mode(diagnostics, parameters.names());
    return new Posterior(
        tables.draws(), diagnostics, likelihood.learning(series.apply(mode)).toTable());
  }
}
