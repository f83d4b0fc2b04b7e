package org.stormcal.assessment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.emulator.Emulator;
import org.stormcal.inference.EmulatedLikelihood;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SimulatedLikelihood;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;
import org.stormcal.task.Parallel;

/** Judges how far the emulator has moved the posterior, from the simulator's runs at its draws. */
final class EmulatorCheck {
  static final String NAME = "emulator";

  private static final double LIMIT = 0.5;

  private EmulatorCheck() {}

  static List<Finding> findings(
      Emulator emulator, Likelihood likelihood, Table draws, CheckRuns runs, Monitor monitor) {
    List<String> names =
        Stream.concat(
                emulator.parameters().names().stream(),
                Likelihood.errorNames(likelihood.seriesNames()).stream())
            .toList();
    double[][] columns = names.stream().map(draws::finiteNumbers).toArray(double[][]::new);
    double[][] points = Vectors.transpose(columns);
    int d = emulator.parameters().size();
    double[][] emulated = new double[2][];
    Parallel.forEach(
        2,
        0,
        i ->
            emulated[i] =
                Arrays.stream(points)
                    .mapToDouble(
                        new EmulatedLikelihood(
                                i == 0 ? emulator : emulator.with(runs.draws(), monitor),
                                likelihood,
                                monitor)
                            .function())
                    .toArray());
    int[] rows = runs.posteriorRows();
    double[] errors =
        IntStream.range(0, rows.length)
            .mapToDouble(
                run ->
                    SimulatedLikelihood.of(
                            likelihood,
                            runs.draws(),
                            run,
                            Arrays.copyOfRange(points[rows[run]], d, names.size()))
                        - emulated[0][rows[run]])
            .toArray();
    Vectors.addScaled(-1, emulated[0], emulated[1]);
    ImportanceWeights relearnt = ImportanceWeights.smooth(emulated[1]);
    double[] shifts =
        IntStream.range(0, d)
            .mapToDouble(j -> Math.abs(relearnt.shift(columns[j])) / Moments.sd(columns[j]))
            .toArray();
    int worst = Vectors.indexOfLargest(shifts);
    ImportanceWeights direct = ImportanceWeights.smooth(errors);
    return List.of(
        Finding.of(
            NAME,
            shifts[worst] > LIMIT,
            shifts[worst],
            LIMIT,
            Finding.text(
                "The check's runs move the mean of %s by %.2f standard deviations.",
                names.get(worst), shifts[worst]),
            "Refine further with a larger budget."),
        Finding.note("log_weight_mean", Moments.mean(errors), ""),
        Finding.note("log_weight_spread", Moments.sd(errors), ""),
        Finding.note("relearnt_spread", Moments.sd(emulated[1]), ""),
        Finding.note("effective_draws", direct.effectiveSize(), ""),
        Finding.note("pareto_k", direct.paretoShape(), ""));
  }
}
