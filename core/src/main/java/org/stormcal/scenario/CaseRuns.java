package org.stormcal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stormcal.run.Outcome;
import org.stormcal.swmm.Quantity;

/** One model's runs, one for each draw. */
final class CaseRuns {
  /** The quantities that add up over a whole model. */
  static final List<Quantity> TOTALS = List.of(Quantity.FLOOD_VOLUME, Quantity.OUTFALL_VOLUME);

  /** The kind of a total. */
  static final String SYSTEM = "system";

  final Case scenario;
  final List<Outcome> outcomes;

  CaseRuns(Case scenario, List<Outcome> outcomes) {
    this.scenario = scenario;
    this.outcomes = outcomes;
  }

  String name() {
    return scenario.name();
  }

  List<String> objects(Quantity quantity) {
    return scenario.template().objects(quantity);
  }

  /** Returns the draws whose runs ended well. */
  int[] good() {
    return IntStream.range(0, outcomes.size()).filter(draw -> outcomes.get(draw).isOk()).toArray();
  }

  /** Returns one figure of some good draws, by its place in a run's row. */
  double[] figure(int place, int[] draws) {
    return Arrays.stream(draws)
        .mapToDouble(draw -> outcomes.get(draw).values()[0][place])
        .toArray();
  }

  /** Returns each draw's sum over all objects. */
  double[] total(Quantity quantity, int[] draws) {
    int start = scenario.template().start(quantity);
    int end = start + objects(quantity).size();
    return Arrays.stream(draws)
        .mapToObj(draw -> outcomes.get(draw).values()[0])
        .mapToDouble(row -> IntStream.range(start, end).mapToDouble(i -> row[i]).sum())
        .toArray();
  }
}
