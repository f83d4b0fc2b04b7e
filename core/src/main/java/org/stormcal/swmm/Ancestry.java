package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.stormcal.parameter.Change;
import org.stormcal.task.BadInputException;

/**
 * Tells from the values that the parameters act on whether a model is the uncalibrated one. A
 * result folder has only the calibrated model, which is the uncalibrated one at the mode. Values
 * that the mode leaves alone, or sets whatever they were, tell nothing and are not counted.
 *
 * @param original how many values are as they were before the calibration
 * @param calibrated how many are those of the calibrated model, or of one of the posterior's draws
 * @param other how many are neither
 * @param otherColumns in how many columns those lie
 * @param example the place of a calibrated value or else of another; empty if there is none
 */
public record Ancestry(int original, int calibrated, int other, int otherColumns, String example) {
  /** Of the mode's change to a value. It allows for an editor that rounds. */
  private static final double NEAR = 0.02;

  /** Models are written with twelve digits. */
  private static final double SAME = 1e-9;

  private static final int SAMPLE = 32;

  /** A plan changes one or two properties everywhere, but hardly more. */
  private static final int MOST_PLANNED_COLUMNS = 2;

  private record Pair(Field then, Variation.Target now) {}

  static Ancestry of(
      List<List<Variation.Target>> before,
      List<List<Variation.Target>> now,
      double[] mode,
      double[][] draws) {
    Map<String, Variation.Target> known = byPlace(before);
    int original = 0;
    List<Pair> calibrated = new ArrayList<>();
    List<Pair> other = new ArrayList<>();
    for (Map.Entry<String, Variation.Target> entry : byPlace(now).entrySet()) {
      Variation.Target then = known.get(entry.getKey());
      Field field = entry.getValue().field();
      double near = NEAR * Math.abs(field.value(mode) - field.original());
      if (then == null || near <= SAME * Math.abs(field.original())) {
        continue;
      }
      if (Math.abs(field.value(mode) - then.field().original()) <= near) {
        original++;
      } else {
        (Math.abs(field.original() - then.field().original()) <= near ? calibrated : other)
            .add(new Pair(then.field(), entry.getValue()));
      }
    }
    if (!other.isEmpty() && Arrays.stream(draws).anyMatch(draw -> isDraw(other, mode, draw))) {
      calibrated.addAll(other);
      other.clear();
    }
    return new Ancestry(
        original,
        calibrated.size(),
        other.size(),
        (int)
            other.stream()
                .map(pair -> pair.now.section() + " " + pair.now.column())
                .distinct()
                .count(),
        Stream.concat(calibrated.stream(), other.stream())
            .findFirst()
            .map(pair -> pair.now.place())
            .orElse(""));
  }

  /** Rain is left out, since a scenario has its own. An object can have several rows. */
  private static Map<String, Variation.Target> byPlace(List<List<Variation.Target>> targets) {
    Map<String, Variation.Target> places = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    Set<Field> seen = new HashSet<>();
    for (Variation.Target target : targets.stream().flatMap(List::stream).toList()) {
      if (seen.add(target.field())
          && target.field().steps().stream()
              .noneMatch(step -> step.onFactor() || step.change() == Change.SET)) {
        String place =
            target.section()
                + ";"
                + Transfer.comparable(target.row().text(0))
                + ";"
                + target.column();
        places.put(place + ";" + counts.merge(place, 1, Integer::sum), target);
      }
    }
    return places;
  }

  /** Factors commute: a draw's model at the mode equals the mode's model at that draw. */
  private static boolean isDraw(List<Pair> pairs, double[] mode, double[] draw) {
    int sample = Math.min(SAMPLE, pairs.size());
    int equal = 0;
    for (int i = 0; i < sample; i++) {
      Pair pair = pairs.get((int) ((long) i * pairs.size() / sample));
      double value = pair.now.field().value(mode);
      equal += Math.abs(pair.then.value(draw) - value) <= SAME * Math.abs(value) ? 1 : 0;
    }
    return 2 * equal > sample;
  }

  /** Returns how many values were compared. */
  public int total() {
    return original + calibrated + other;
  }

  void requireUncalibrated(Model model, Model reference) {
    if (calibrated > original) {
      throw new BadInputException(
          "%s is already calibrated: %d of the %d values that the parameters change come from this calibration, as at %s. Each draw would change them a second time. Put the storm or the planned change into the uncalibrated model, and give that."
              .formatted(model.path(), calibrated, total(), example));
    }
    if (10 * original < other && otherColumns > MOST_PLANNED_COLUMNS) {
      throw new BadInputException(
          "%s is not the model that was calibrated: %d of the %d values that the parameters change differ from those that %s started from, as at %s. It may come from another calibration. Give the uncalibrated model, with another storm or a planned change."
              .formatted(model.path(), other + calibrated, total(), reference.path(), example));
    }
  }
}
