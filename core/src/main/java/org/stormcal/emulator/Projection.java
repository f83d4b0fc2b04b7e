package org.stormcal.emulator;

import java.util.function.UnaryOperator;

/** What a likelihood sees of a simulated series, such as its transformed residuals. */
public interface Projection {
  int size();

  void project(double[] simulated, double[] out);

  /**
   * Returns the linear map whose squares the likelihood sums, under the error model that suits the
   * best of some projected runs.
   */
  UnaryOperator<double[]> whitening(double[][] projected);
}
