package org.stormcal.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.assessment.ZoneEstimates;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;

/**
 * Colours one group's factors from purple, below the model as it stands, to green above it. A
 * parameter that sets a value is compared with its prior's median.
 *
 * @param step the width of one colour; of a logarithm for scaling factors
 */
record FactorColours(boolean logarithmic, double middle, double step) {
  /** The purple-green scale of ColorBrewer, which colour-blind readers can tell apart. */
  private static final List<String> SCALE =
      List.of("#9970ab", "#c2a5cf", "#e7d4e8", "#f7f7f7", "#d9f0d3", "#a6dba0", "#5aae61");

  private static final int SIDE = 3;

  static FactorColours of(List<ZoneEstimates.Factor> group) {
    Parameter first = group.get(0).parameter();
    boolean logarithmic =
        first.change() == Change.SCALE && group.stream().allMatch(factor -> factor.mean() > 0);
    double middle =
        switch (first.change()) {
          case SCALE -> 1;
          case SHIFT -> 0;
          case SET -> first.prior().quantile(0.5);
        };
    FactorColours unit = new FactorColours(logarithmic, middle, 1);
    double farthest =
        group.stream()
            .mapToDouble(factor -> Math.abs(unit.steps(factor.mean())))
            .max()
            .orElseThrow();
    // Differences far within the factors' own uncertainty must not get the strongest colours.
    double doubt =
        group.stream()
            .mapToDouble(factor -> factor.sd() / (logarithmic ? factor.mean() : 1))
            .average()
            .orElseThrow();
    return new FactorColours(
        logarithmic, middle, Math.max(farthest, doubt > 0 ? doubt : Double.MIN_NORMAL) / SIDE);
  }

  private double steps(double value) {
    return (logarithmic ? Math.log(value / middle) : value - middle) / step;
  }

  String of(double value) {
    return SCALE.get(SIDE + (int) Math.max(-SIDE, Math.min(SIDE, Math.round(steps(value)))));
  }

  /** Returns pairs of a colour and the value in its middle. */
  List<String> legend() {
    return IntStream.rangeClosed(-SIDE, SIDE)
        .boxed()
        .flatMap(
            k ->
                Stream.of(
                    SCALE.get(SIDE + k),
                    Digits.significant(
                        logarithmic ? middle * Math.exp(k * step) : middle + k * step, 3)))
        .toList();
  }
}
