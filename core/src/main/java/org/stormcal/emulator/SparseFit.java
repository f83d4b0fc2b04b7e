package org.stormcal.emulator;

import java.util.Arrays;
import org.stormcal.numeric.QuasiNewton;
import org.stormcal.numeric.Vectors;
import org.stormcal.task.Monitor;

/**
 * Fits the kernel of one meter in a survey, which depends on few of the parameters or on each only
 * a little. The fitted lengths show which those are, backwater included. All others get an inverse
 * length of 0, and cost nothing from then on.
 */
final class SparseFit {
  private static final int LEAST_RUNS = 96;
  private static final int SCREENING_ITERATIONS = 15;
  private static final int ITERATIONS = 20;

  /** An inverse length below this share of the largest is that of a parameter without effect. */
  private static final double NEGLIGIBLE = 0.015;

  /** With fewer runs for each input that seems to matter, others may have been missed. */
  private static final int RUNS_AN_INPUT = 3;

  /** With more inputs than this, each acts nearly linearly, and directions gain nothing. */
  private static final int FEW_INPUTS = 24;

  private SparseFit() {}

  /** A step costs the cube of the runs, so it takes only as many as the inputs that matter need. */
  static MaternKernel fit(double[][] inputs, double[][] outputs, Monitor monitor) {
    int d = inputs[0].length;
    double[] state = Vectors.filled(d + 1, 1 / Math.sqrt(d));
    state[d] = -8;
    if (outputs[0].length == 0) {
      return new MaternKernel(d, state);
    }
    int most = Math.min(inputs.length, Math.max(2 * LEAST_RUNS, 2 * d));
    int runs = Math.min(most, LEAST_RUNS);
    MaternKernel screened = screen(inputs, outputs, runs, state, monitor);
    while (runs < most && screened.used().length * RUNS_AN_INPUT > runs) {
      runs = Math.min(most, 2 * runs);
      screened = screen(inputs, outputs, runs, state, monitor);
    }
    int[] kept = screened.used();
    if (kept.length > FEW_INPUTS) {
      return screened;
    }
    int enough = Math.min(most, Math.max(runs, 8 * kept.length));
    double[] refined =
        QuasiNewton.minimise(
            KernelFit.onPart(Vectors.columns(inputs, kept), outputs, enough, monitor),
            KernelFit.withDirections(
                screened.narrowed(kept).state(), KernelFit.directions(kept.length, enough)),
            ITERATIONS,
            KernelFit.TOLERANCE);
    return new MaternKernel(kept.length, refined).widened(kept, d);
  }

  private static MaternKernel screen(
      double[][] inputs, double[][] outputs, int runs, double[] start, Monitor monitor) {
    int d = inputs[0].length;
    double[] state =
        QuasiNewton.minimise(
            KernelFit.onPart(inputs, outputs, runs, monitor),
            start,
            SCREENING_ITERATIONS,
            KernelFit.TOLERANCE);
    double least = NEGLIGIBLE * Arrays.stream(state, 0, d).map(Math::abs).max().orElseThrow();
    for (int j = 0; j < d; j++) {
      state[j] = Math.abs(state[j]) < least ? 0 : state[j];
    }
    return new MaternKernel(d, state);
  }
}
