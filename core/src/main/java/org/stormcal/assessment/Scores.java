package org.stormcal.assessment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.stormcal.numeric.Moments;
import org.stormcal.numeric.Vectors;

/** How well a simulated series fits an observed one. Errors are shares of the observed value. */
record Scores(double nashSutcliffe, double klingGupta, double peakError, double volumeError) {
  /** Compares two series at the same times; the volumes follow the trapezoidal rule. */
  static Scores of(long[] millis, double[] observed, double[] simulated) {
    double[] errors = Vectors.difference(simulated, observed);
    double[] misses = {
      Moments.correlation(observed, simulated) - 1,
      Moments.sd(simulated) / Moments.sd(observed) - 1,
      Moments.mean(simulated) / Moments.mean(observed) - 1
    };
    return new Scores(
        1 - Vectors.dot(errors, errors) / (Moments.variance(observed) * (observed.length - 1)),
        1 - Math.sqrt(Vectors.dot(misses, misses)),
        Arrays.stream(simulated).max().orElseThrow() / Arrays.stream(observed).max().orElseThrow()
            - 1,
        volume(millis, simulated) / volume(millis, observed) - 1);
  }

  private static double volume(long[] millis, double[] values) {
    return IntStream.range(1, values.length)
        .mapToDouble(i -> (values[i] + values[i - 1]) / 2 * (millis[i] - millis[i - 1]))
        .sum();
  }
}
