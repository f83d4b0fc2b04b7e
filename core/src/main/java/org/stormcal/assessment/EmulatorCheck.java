package org.stormcal.assessment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.emulator.Emulator;
import org.stormcal.errormodel.Finding;
import org.stormcal.inference.EmulatedLikelihood;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SimulatedLikelihood;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/**
 * Judges how far the emulator has moved the posterior, from the simulator's runs at its draws.
 *
 * <p>A few dozen importance weights are too noisy to decide, because a rugged likelihood scatters
 * them even under a right posterior. So a Gaussian process also learns the check's runs, and all
 * the draws are weighed by its likelihood: ripple averages out in that, and a real shift does not.
 */
final class EmulatorCheck {
  private static final String SHIFT = "emulator";
  private static final String SPREAD = "log_weight_spread";

  /** The checks that more runs can mend. */
  static final Set<String> NAMES = Set.of(SHIFT, SPREAD);

  /** In posterior deviations. docs/accuracy.md has the error rates of both limits. */
  private static final double SHIFT_LIMIT = 0.4;

  /** Ripple alone spreads the log weights by up to about 2.5 on one-minute data. */
  private static final double SPREAD_LIMIT = 4;

  /** Stands for the findings if they could not be computed. An unchecked emulator does not pass. */
  static final Finding UNCHECKED =
      Finding.of(
          SHIFT,
          true,
          Double.NaN,
          SHIFT_LIMIT,
          "The emulator could not be checked against the simulator's runs.",
          "Read the warning for the cause, and try another seed.");

  /** The largest move of a parameter's mean under some weights, in its standard deviations. */
  private record Shift(String name, double size) {
    static Shift largest(
        List<String> names,
        double[][] columns,
        ImportanceWeights weights,
        IntFunction<double[]> weighed) {
      return IntStream.range(0, names.size())
          .mapToObj(
              j ->
                  new Shift(names.get(j), weights.shift(weighed.apply(j)) / Moments.sd(columns[j])))
          .max(Comparator.comparingDouble(shift -> Math.abs(shift.size)))
          .orElseThrow();
    }

    String text() {
      return Finding.text(
          "the mean of %s %s by %.2f standard deviations",
          name, size < 0 ? "down" : "up", Math.abs(size));
    }
  }

  private EmulatorCheck() {}

  static List<Finding> findings(
      Emulator emulator, Likelihood likelihood, Table draws, CheckRuns runs, Monitor monitor) {
    List<String> names = emulator.parameters().names();
    double[][] columns =
        Stream.concat(names.stream(), Likelihood.errorNames(likelihood.seriesNames()).stream())
            .map(draws::finiteNumbers)
            .toArray(double[][]::new);
    double[][] points = Vectors.transpose(columns);
    double[][] emulated = new double[2][];
    Parallel.forEach(
        2,
        0,
        i ->
            emulated[i] =
                Arrays.stream(points)
                    .mapToDouble(
                        new EmulatedLikelihood(
                                i == 0 ? emulator : emulator.secondOpinion(runs.draws(), monitor),
                                likelihood,
                                monitor)
                            .function())
                    .toArray());
    Shift relearnt =
        Shift.largest(
            names,
            columns,
            ImportanceWeights.smooth(Vectors.difference(emulated[1], emulated[0])),
            j -> columns[j]);

    int[] rows = runs.posteriorRows();
    double[] logWeights =
        IntStream.range(0, rows.length)
            .mapToDouble(
                run ->
                    SimulatedLikelihood.of(
                            likelihood,
                            runs.draws(),
                            run,
                            Arrays.copyOfRange(points[rows[run]], names.size(), columns.length))
                        - emulated[0][rows[run]])
            .toArray();
    ImportanceWeights weights = ImportanceWeights.smooth(logWeights);
    Shift weighted =
        Shift.largest(
            names,
            columns,
            weights,
            j -> Arrays.stream(rows).mapToDouble(row -> columns[j][row]).toArray());
    double spread = Moments.sd(logWeights);
    String advice =
        Finding.text(
            "Raise the budget from %d runs to %d or more, or set max_runs (--max-runs) that high, to go on refining until the check passes.",
            emulator.plannedRuns(), 2 * emulator.plannedRuns());
    return List.of(
        Finding.of(
            SHIFT,
            Math.abs(relearnt.size) > SHIFT_LIMIT,
            Math.abs(relearnt.size),
            SHIFT_LIMIT,
            Finding.text(
                "Learning from the check's %d runs as well moves %s, and no other by more.",
                rows.length, relearnt.text()),
            advice),
        Finding.of(
            SPREAD,
            spread > SPREAD_LIMIT,
            spread,
            SPREAD_LIMIT,
            Finding.text(
                "The emulator's log-likelihood misses the simulator's with a standard deviation of %.1f.",
                spread),
            advice + " If the hydrograph has sharp kinks, average_minutes helps too."),
        Finding.note(
            "effective_draws",
            weights.effectiveSize(),
            Finding.text(
                "Weighted by the simulator's likelihood, the %d draws count as %.0f.",
                rows.length, weights.effectiveSize())),
        Finding.note(
            "pareto_k",
            weights.paretoShape(),
            "The shape of those weights' tail. Above 0.7 a few draws dominate, and the next figure is only a hint."),
        Finding.note(
            "weighted_shift",
            Math.abs(weighted.size),
            Finding.text("Those weights move %s, chance included.", weighted.text())));
  }
}
