package org.stormcal.emulator;

import java.util.Map;
import org.stormcal.task.Monitor;

/**
 * The numbers from which a peer rebuilds the Gaussian process that the sampler uses. It lies in
 * core's package, so that they need not be public there.
 */
public final class ProcessArrays {
  private ProcessArrays() {}

  /** Returns the first series' compressed runs and the kernel that is fitted to them. */
  public static Map<String, double[][]> of(Emulator emulator, Projection projection) {
    double[][] values = emulator.parts().get(0).outputs().values();
    double[][] projected = new double[values.length][projection.size()];
    for (int run = 0; run < values.length; run++) {
      projection.project(values[run], projected[run]);
    }
    LowRank compressed =
        LowRank.of(
            projected,
            projection::whiten,
            ProjectedProcess.COMPRESSION_TOLERANCE,
            0,
            Monitor.silent());
    double[][] inputs = new InputScale(emulator.parameters()).apply(emulator.points());
    MaternKernel kernel = KernelFit.fit(inputs, compressed.coefficients(), Monitor.silent());
    return Map.of(
        "points",
        emulator.points(),
        "kernel",
        new double[][] {kernel.state()},
        "nugget",
        new double[][] {{kernel.nugget()}},
        "coefficients",
        compressed.coefficients(),
        "basis",
        compressed.basis(),
        "mean",
        new double[][] {compressed.mean()});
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
