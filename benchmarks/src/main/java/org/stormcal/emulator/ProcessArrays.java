package org.stormcal.emulator;

import java.util.List;
import java.util.Map;
import org.stormcal.task.Monitor;

/**
 * The numbers from which a peer rebuilds the Gaussian process that the sampler uses. It lies in
 * core's package, so that they need not be public there.
 */
public final class ProcessArrays {
  private ProcessArrays() {}

  /** Returns the first series' compressed runs, and the kernels that are fitted to them. */
  public static Map<String, double[][]> of(Emulator emulator, Projection projection) {
    InputScale scale = new InputScale(emulator.parameters());
    ProjectedProcess process =
        ProjectedProcess.of(
            scale,
            scale.apply(emulator.points()),
            emulator.parts().get(0).outputs().values(),
            projection,
            Monitor.silent());
    List<MaternKernel> kernels = process.committee().kernels();
    return Map.of(
        "points",
        emulator.points(),
        "kernels",
        kernels.stream().map(MaternKernel::state).toArray(double[][]::new),
        "nuggets",
        new double[][] {kernels.stream().mapToDouble(MaternKernel::nugget).toArray()},
        "shares",
        process.committee().shares(),
        "coefficients",
        process.runs().coefficients(),
        "basis",
        process.runs().basis());
  }

  /** Conditions the first series' emulator on its runs again, and returns the result. */
  public static Object conditionAgain(Emulator emulator) {
    Emulator.Part part = emulator.parts().get(0);
    return EmulatorLearner.restore(
        part.model().kind(),
        emulator.parameters(),
        emulator.points(),
        part.outputs(),
        part.model().state());
  }
}
