package org.stormcal.swmm;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stormcal.parameter.Parameters;
import org.stormcal.task.BadInputException;

/**
 * A calibration's parameters, carried over to another version of its model.
 *
 * @param shifts the parameters that act on other objects here than in the calibration
 * @param values how the values that they act on compare with the calibration's
 */
public record Transfer(Variation variation, List<Shift> shifts, Ancestry values) {
  /** The objects that a parameter no longer finds, and those that it newly takes in. */
  public record Shift(String parameter, List<String> lost, List<String> gained) {}

  /**
   * Binds the parameters to a model, and refuses one that is of another sewer or calibrated.
   *
   * @param calibrated the calibration's models at the posterior's mode; at least one
   */
  public static Transfer of(
      Model model, List<Model> calibrated, Parameters parameters, double[] mode, double[][] draws) {
    Set<String> own = parts(model);
    Model nearest =
        calibrated.stream()
            .max(Comparator.comparingLong(one -> parts(one).stream().filter(own::contains).count()))
            .orElseThrow();
    requireSameSewer(model, own, nearest);
    // With the calibrated models among them, a term may find nothing in this one.
    List<List<Variation.Target>> all =
        Variation.targetsOfEach(
            Stream.concat(calibrated.stream(), Stream.of(model)).toList(), parameters.list());
    List<List<Variation.Target>> before = within(all, nearest);
    List<List<Variation.Target>> now = within(all, model);
    Variation variation =
        now.stream()
            .flatMap(List::stream)
            .findFirst()
            .map(Variation.Target::variation)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "%s has none of the values that the parameters changed in %s. Give the model that was calibrated, with another storm or a planned change."
                            .formatted(model.path(), nearest.path())));
    Ancestry values = Ancestry.of(before, now, mode, draws);
    values.requireUncalibrated(model, nearest);
    if (values.total() == 0
        && model.file().edited(List.of()).equals(nearest.file().edited(List.of()))) {
      throw new BadInputException(
          "%s is already calibrated: it has the text of %s. Put the storm or the planned change into the uncalibrated model, and give that."
              .formatted(model.path(), nearest.path()));
    }
    List<Shift> shifts =
        IntStream.range(0, parameters.size())
            .mapToObj(
                j ->
                    new Shift(
                        parameters.get(j).name(),
                        without(before.get(j), now.get(j)),
                        without(now.get(j), before.get(j))))
            .filter(shift -> !shift.lost.isEmpty() || !shift.gained.isEmpty())
            .toList();
    return new Transfer(variation, shifts, values);
  }

  /** Returns a model's objects. A link counts as the same only between the same nodes. */
  private static Set<String> parts(Model model) {
    Set<String> parts = new HashSet<>();
    for (ObjectKind kind : ObjectKind.values()) {
      for (Row row : kind.rows(model.file())) {
        String ends = kind == ObjectKind.LINK ? row.text(1) + ";" + row.text(2) : "";
        parts.add(kind + ";" + comparable(row.text(0)) + ";" + comparable(ends));
      }
    }
    return parts;
  }

  /** Returns a raw name in a form that outlasts saving the model in another encoding. */
  static String comparable(String raw) {
    return Names.comparable(Names.display(raw));
  }

  private static void requireSameSewer(Model model, Set<String> own, Model calibrated) {
    Set<String> theirs = parts(calibrated);
    long common = theirs.stream().filter(own::contains).count();
    if (2 * common <= Math.min(own.size(), theirs.size())) {
      throw new BadInputException(
          "%s is not the model that was calibrated: it has only %d of the %d nodes, links and subcatchments of %s. Give that model, uncalibrated, with another storm or a planned change."
              .formatted(model.path(), common, theirs.size(), calibrated.path()));
    }
    if (model.options().isMetric() != calibrated.options().isMetric()) {
      throw new BadInputException(
          "%s is in %s, but %s is in %s, which is another system of units. Give the model in the units in which it was calibrated."
              .formatted(
                  model.path(),
                  model.options().flowUnit(),
                  calibrated.path(),
                  calibrated.options().flowUnit()));
    }
  }

  private static List<List<Variation.Target>> within(
      List<List<Variation.Target>> all, Model model) {
    return all.stream()
        .map(
            targets ->
                targets.stream()
                    .filter(target -> target.variation().model().equals(model))
                    .toList())
        .toList();
  }

  private static List<String> without(List<Variation.Target> these, List<Variation.Target> those) {
    Set<String> known =
        those.stream().map(target -> comparable(target.row().text(0))).collect(Collectors.toSet());
    return these.stream()
        .map(target -> target.row().text(0))
        .filter(raw -> !known.contains(comparable(raw)))
        .map(Names::display)
        .distinct()
        .toList();
  }
}
