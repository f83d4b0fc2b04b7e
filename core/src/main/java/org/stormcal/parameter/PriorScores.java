package org.stormcal.parameter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.stormcal.task.BadInputException;

/**
 * Maps a parameter's value to the standard normal number of the same rank under its prior. It is a
 * table over the logit of the value's place between the bounds, along which the map is nearly
 * straight.
 */
final class PriorScores {
  private static final double FARTHEST_LOGIT = 26;
  private static final double STEP = 1 / 128.0;

  /** The rank of a score of about 7.9. Beyond it, the table goes on straight. */
  private static final double LEAST_SHARE = 1e-15;

  private final Parameter parameter;
  private final double[] scores = new double[(int) (2 * FARTHEST_LOGIT / STEP) + 1];

  PriorScores(Parameter parameter) {
    this.parameter = parameter;
    double[] masses = masses();
    double total = Arrays.stream(masses).sum();
    double[] below = new double[scores.length];
    double[] above = new double[scores.length];
    for (int i = 0; i < masses.length; i++) {
      below[i + 1] = below[i] + masses[i] / total;
      above[masses.length - 1 - i] =
          above[masses.length - i] + masses[masses.length - 1 - i] / total;
    }
    Arrays.setAll(scores, i -> below[i] < above[i] ? -tailScore(below[i]) : tailScore(above[i]));
    int[] known =
        IntStream.range(0, scores.length)
            .filter(i -> Math.min(below[i], above[i]) > LEAST_SHARE)
            .toArray();
    if (known.length < 2) {
      throw new BadInputException(
          "The prior of \"%s\" is too narrow to be shared between zones. Widen it, or narrow the bounds."
              .formatted(parameter.name()));
    }
    extend(known[0], -1);
    extend(known[known.length - 1], 1);
  }

  /** Returns the prior's mass between each two logits of the table, up to a factor. */
  private double[] masses() {
    double[] logarithms = new double[scores.length - 1];
    for (int i = 0; i < logarithms.length; i++) {
      double value = valueAt(i + 0.5);
      logarithms[i] = parameter.prior().logDensity(value) - Math.log(logitSlope(value));
      logarithms[i] = Double.isNaN(logarithms[i]) ? Double.NEGATIVE_INFINITY : logarithms[i];
    }
    double top = Arrays.stream(logarithms).max().orElseThrow();
    return Arrays.stream(logarithms).map(logarithm -> Math.exp(logarithm - top)).toArray();
  }

  private static double tailScore(double share) {
    return Math.sqrt(2) * Erf.erfcInv(2 * Math.max(share, LEAST_SHARE));
  }

  private void extend(int last, int step) {
    double rise = scores[last] - scores[last - step];
    for (int i = last + step; i >= 0 && i < scores.length; i += step) {
      scores[i] = scores[i - step] + rise;
    }
  }

  private double valueAt(double position) {
    return parameter.lower() + parameter.span() / (1 + Math.exp(FARTHEST_LOGIT - STEP * position));
  }

  private double logitSlope(double value) {
    return parameter.span() / ((value - parameter.lower()) * (parameter.upper() - value));
  }

  /**
   * Returns the score of a value inside the bounds, and writes its derivative to {@code
   * slopes[at]}.
   */
  double score(double value, double[] slopes, int at) {
    double logit = Math.log((value - parameter.lower()) / (parameter.upper() - value));
    double position = (logit + FARTHEST_LOGIT) / STEP;
    int cell = Math.max(0, Math.min(scores.length - 2, (int) position));
    double rise = scores[cell + 1] - scores[cell];
    slopes[at] = rise / STEP * logitSlope(value);
    return scores[cell] + (position - cell) * rise;
  }

  /** Returns the value that has a score. */
  double value(double score) {
    int found = Arrays.binarySearch(scores, score);
    int cell = Math.max(0, Math.min(scores.length - 2, found >= 0 ? found : -found - 2));
    return valueAt(cell + (score - scores[cell]) / (scores[cell + 1] - scores[cell]));
  }
}
