package org.stormcal.benchmarks.accuracy;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stormcal.design.Draws;
import org.stormcal.design.HaltonDesign;
import org.stormcal.design.HaltonSettings;
import org.stormcal.design.RefinementSettings;
import org.stormcal.design.Schedule;
import org.stormcal.design.Spread;
import org.stormcal.design.StretchRefinement;
import org.stormcal.emulator.Emulator;
import org.stormcal.emulator.EmulatorKind;
import org.stormcal.emulator.EmulatorLearner;
import org.stormcal.emulator.LearnerSettings;
import org.stormcal.inference.EnsembleMcmc;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SamplerSettings;
import org.stormcal.numeric.Vectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Seeds;

/**
 * One way to spend a budget of runs, which the product need not offer.
 *
 * @param firstShare the Halton design's share of the budget
 * @param firstPower the likelihood's power in the first refinement; it rises evenly to the last's
 */
record Strategy(
    EmulatorKind emulator,
    double firstShare,
    int steps,
    double firstPower,
    double lastPower,
    double stretch,
    Selection selection,
    boolean hedged) {
  /** How the new points are picked among the tempered draws. */
  enum Selection {
    RANDOM,
    /** Each as far as can be from all earlier runs, in the posterior's own metric. */
    SPREAD,
    /** With a chance in proportion to the emulator's variance. */
    VARIANCE
  }

  private static final int CANDIDATES_A_POINT = 4;

  /** Reads {@code emulator/firstShare/steps/firstPower/lastPower/stretch/selection[/hedged]}. */
  static Strategy parse(String text) {
    String[] parts = text.toUpperCase(Locale.ROOT).split("/", -1);
    return new Strategy(
        EmulatorKind.valueOf(parts[0]),
        Double.parseDouble(parts[1]),
        Integer.parseInt(parts[2]),
        Double.parseDouble(parts[3]),
        Double.parseDouble(parts[4]),
        Double.parseDouble(parts[5]),
        Selection.valueOf(parts[6]),
        parts.length > 7 && parts[7].equals("HEDGED"));
  }

  /** Spends the budget, and returns the last emulator. */
  Emulator refine(
      Function<Table, Simulations> simulator,
      Parameters parameters,
      Likelihood likelihood,
      int budget,
      long seed) {
    Monitor silent = Monitor.silent();
    Table table = parameters.toTable();
    int first = (int) (firstShare * budget);
    Table design =
        HaltonDesign.create(
            table, new HaltonSettings(first, 1, HaltonSettings.Scrambling.AUTO, seed));
    Simulations runs = simulator.apply(design);
    for (int step = 0; ; step++) {
      Emulator learnt =
          EmulatorLearner.learn(
              runs.runs(), runs.series(), table, LearnerSettings.of(emulator), silent);
      if (step == steps) {
        return learnt;
      }
      double power = firstPower + (lastPower - firstPower) * step / Math.max(1, steps - 1);
      Table draws =
          EnsembleMcmc.explore(
                  learnt,
                  likelihood,
                  power,
                  hedged,
                  SamplerSettings.defaults().forBudget(0, Schedule.PAPER, seed),
                  silent)
              .draws();
      int done = design.rowCount();
      int count = first + (budget - first) * (step + 1) / steps - done;
      List<double[]> picked =
          select(
              Draws.shuffled(draws, parameters, Seeds.stream(seed, "strategy", step)),
              count,
              learnt,
              parameters.points(design));
      design =
          StretchRefinement.refine(
              Table.of(parameters.columns(picked.toArray(double[][]::new))),
              design,
              table,
              new RefinementSettings(Schedule.PAPER, budget, count, stretch, seed),
              silent);
      runs = runs.plus(simulator.apply(design.filter(row -> row >= done)));
    }
  }

  private List<double[]> select(
      List<double[]> draws, int count, Emulator learnt, double[][] earlier) {
    List<double[]> candidates =
        draws.subList(0, Math.min(draws.size(), CANDIDATES_A_POINT * count));
    return switch (selection) {
      case RANDOM -> candidates.subList(0, count);
      case SPREAD -> Spread.pick(draws, count, earlier);
      case VARIANCE -> byVariance(candidates, count, learnt);
    };
  }

  /** Weighted sampling without replacement; the candidates' random order supplies the chance. */
  private static List<double[]> byVariance(List<double[]> candidates, int count, Emulator learnt) {
    double[] keys = new double[candidates.size()];
    for (int i = 0; i < keys.length; i++) {
      double[] sd =
          learnt
              .predict(
                  Table.of(learnt.parameters().columns(new double[][] {candidates.get(i)})),
                  Monitor.silent())
              .numbers("sd");
      keys[i] = -Math.log((i + 0.5) / keys.length) / Vectors.dot(sd, sd);
    }
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i]))
        .limit(count)
        .map(candidates::get)
        .toList();
  }
}
