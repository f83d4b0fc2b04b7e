package org.stormcal.emulator;

/** What a likelihood sees of a simulated series, such as its transformed residuals. */
public interface Projection {
  int size();

  void project(double[] simulated, double[] out);

  /** Returns a linear map of projected values whose squares the likelihood roughly sums. */
  double[] whiten(double[] projected);
}
