package org.stormcal.emulator;

import java.util.function.UnaryOperator;

/** What a likelihood sees of a simulated series, such as its transformed residuals. */
public interface Projection {
  int size();

  void project(double[] simulated, double[] out);

  /** Projects each of some runs. */
  default double[][] projectAll(double[][] runs) {
    double[][] projected = new double[runs.length][size()];
    for (int run = 0; run < runs.length; run++) {
      project(runs[run], projected[run]);
    }
    return projected;
  }

  /**
   * Returns the linear map whose squares the likelihood sums, under the error model that suits the
   * best of some projected runs.
   */
  UnaryOperator<double[]> whitening(double[][] projected);
}
