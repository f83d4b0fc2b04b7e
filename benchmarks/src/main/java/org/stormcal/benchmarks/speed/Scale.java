package org.stormcal.benchmarks.speed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.stormcal.assessment.CheckDesign;
import org.stormcal.assessment.PredictiveBands;
import org.stormcal.assessment.Sensitivity;
import org.stormcal.benchmarks.Exchange;
import org.stormcal.crossmatch.CrossMatch;
import org.stormcal.crossmatch.CrossMatchSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.Posterior;
import org.stormcal.loop.CalibrationLoop;
import org.stormcal.loop.Check;
import org.stormcal.loop.Method;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;
import org.stormcal.table.Table;
import org.stormcal.task.Monitor;

/**
 * Times a whole calibration of a {@link StandIn}, with all its assessment, and holds it against the
 * truth.
 */
final class Scale {
  private Scale() {}

  /** Takes the numbers of runs and of a survey's meters, or of runs, parameters and time steps. */
  public static void main(String[] args) {
    int[] given = Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    StandIn sewer =
        given.length == 2 ? new SyntheticSurvey(given[1]) : new SyntheticSewer(given[1], given[2]);

    Likelihood likelihood = sewer.measure();
    Monitor silent = Monitor.silent();

    Stopwatch watch = Stopwatch.start();
    Method usual = Method.unchecked(given[0], 1);
    CalibrationLoop.Outcome refined =
        new CalibrationLoop(
                (design, monitor) -> sewer.run(design),
                sewer.parameters().toTable(),
                likelihood,
                new Method(usual.learner(), usual.sampler(), CheckDesign.DEFAULT_DRAWS, 0))
            .run();
    Posterior posterior = refined.posterior();
    Check check = Objects.requireNonNull(refined.check());
    PredictiveBands.calibration(refined.emulator(), posterior, check.runs(), 1, silent);
    Sensitivity.analyse(refined.emulator(), posterior.draws(), 1, silent);
    CrossMatch.compareGroups(refined.stages(), "stage", CrossMatchSettings.defaults(), silent);
    // A calibration ends by joining all its runs in one table, which is its peak of memory.
    Exchange.print("rows", refined.simulations().plus(check.runs()).series().rowCount());
    Exchange.print("wall_seconds", watch.wallSeconds());
    Exchange.print("cpu_seconds", watch.cpuSeconds());

    List<String> checks = List.of(check.verdict().texts("check"));
    for (String name : List.of("convergence", "emulator", "log_weight_spread")) {
      Exchange.print(name, check.verdict().numbers("value")[checks.indexOf(name)]);
    }
    Exchange.print("passed", check.verdict().texts("status")[0].equals("pass") ? 1 : 0);
    againstTheTruth(sewer, posterior.diagnostics());
  }

  private static void againstTheTruth(StandIn sewer, Table summary) {
    double[] truth = sewer.truth();
    Exchange.print(
        "inside",
        IntStream.range(0, truth.length)
                .filter(
                    j ->
                        summary.numbers("q025")[j] < truth[j]
                            && truth[j] < summary.numbers("q975")[j])
                .count()
            / (double) truth.length);
    Exchange.print("error_before", error(sewer, Vectors.filled(truth.length, 1)));
    Exchange.print(
        "error_after", error(sewer, Posterior.mode(summary, sewer.parameters().names())));
  }

  /**
   * Returns the root mean square of a point's flows less the true ones, over the true ones'
   * deviation.
   */
  private static double error(StandIn sewer, double[] point) {
    double[][] real = sewer.flows(sewer.truth());
    double[][] flows = sewer.flows(point);
    return Math.sqrt(
        IntStream.range(0, real.length)
            .mapToDouble(
                m -> {
                  double[] gap = Vectors.difference(flows[m], real[m]);
                  return Vectors.dot(gap, gap) / gap.length / Moments.variance(real[m]);
                })
            .average()
            .orElseThrow());
  }
}
