package org.stormcal.emulator;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.Monitor;

/**
 * One series' emulated mean, in any form that keeps the distances between its predictions.
 *
 * @param parameters those that it depends on
 * @param mean takes values of those alone, and serves one thread
 * @param work the multiply-adds of one prediction
 */
public record Response(int[] parameters, UnaryOperator<double[]> mean, double work) {
  /** In a survey it leaves out the parameters and the shapes that do not matter to the series. */
  public static Response of(Emulator emulator, int series, Monitor monitor) {
    int count = emulator.parameters().size();
    if (!(emulator.isOfSurvey()
        && emulator.parts().get(series).model() instanceof GaussianProcessEmulator full)) {
      return new Response(
          IntStream.range(0, count).toArray(),
          point -> emulator.mean(series, point),
          (double) emulator.runCount() * emulator.grids().get(series).size());
    }
    SparseProcess process = full.compressed(monitor);
    int[] used = process.used();
    InputScale scale =
        new InputScale(
            new Parameters(Arrays.stream(used).mapToObj(emulator.parameters()::get).toList()));
    SparseProcess.Probe probe = process.probe();
    return new Response(
        used,
        values -> probe.predictFromUsed(scale.apply(values, new double[used.length])).clone(),
        (double) emulator.runCount() * (used.length + process.mean().length));
  }
}
