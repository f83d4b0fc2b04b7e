package org.stormcal.benchmarks.speed;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.stormcal.inference.BoxCox;
import org.stormcal.inference.ErrorSettings;
import org.stormcal.inference.Likelihood;
import org.stormcal.inference.SeriesLikelihood;
import org.stormcal.series.SeriesGrid;
import org.stormcal.task.Seeds;

/** Measures a flow in L/s at every step, with the bias and noise of the example's error model. */
final class SyntheticMeter {
  private static final ErrorSettings ERRORS = new ErrorSettings(0.35, 1, 20, 0.02, 0.005, 0.12, 0);

  private SyntheticMeter() {}

  static Likelihood measure(SeriesGrid grid, double[] flow) {
    var normal = ZigguratSampler.NormalizedGaussian.of(Seeds.stream(1, "meter"));
    BoxCox transformation = new BoxCox(ERRORS.lambda(), ERRORS.shift());
    double kept = Math.exp((grid.millis()[0] - grid.millis()[1]) / (60_000 * ERRORS.tauMinutes()));
    double bias = 0;
    double[] measured = new double[flow.length];
    for (int i = 0; i < flow.length; i++) {
      bias = kept * bias + Math.sqrt((1 - kept * kept) * ERRORS.biasMean()) * normal.sample();
      measured[i] =
          transformation.invert(
              transformation.apply(flow[i])
                  + bias
                  + Math.sqrt(ERRORS.noiseMean()) * normal.sample());
    }
    return new Likelihood(List.of(new SeriesLikelihood(grid, grid.millis(), measured, ERRORS)));
  }
}
