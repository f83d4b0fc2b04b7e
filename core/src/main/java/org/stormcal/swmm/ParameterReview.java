package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.swmm.Variation.Target;
import org.stormcal.task.BadInputException;

/** Finds, before any run, the parameters that change nothing and the bounds that go too far. */
final class ParameterReview {
  /** Two properties of one row, of which SWMM demands that the first does not exceed the second. */
  private record Order(String smaller, String larger) {}

  private static final List<Order> ORDERS =
      List.of(
          new Order("horton_min_rate", "horton_max_rate"),
          new Order("aquifer_wilting_point", "aquifer_field_capacity"),
          new Order("aquifer_field_capacity", "aquifer_porosity"),
          new Order("aquifer_wilting_point", "aquifer_moisture"),
          new Order("aquifer_moisture", "aquifer_porosity"),
          new Order("lid_soil_wilting_point", "lid_soil_field_capacity"),
          new Order("lid_soil_field_capacity", "lid_soil_porosity"));

  private final Parameters parameters;
  private final List<Model> models;
  private final Effects effects;

  ParameterReview(Parameters parameters, List<Model> models) {
    this.parameters = parameters;
    this.models = models;
    effects = new Effects(parameters);
  }

  static String paths(List<Model> models) {
    return models.stream()
        .map(model -> model.path().toString())
        .collect(Collectors.joining(" and "));
  }

  /** Returns the warnings, given each parameter's targets. */
  List<String> review(List<List<Target>> targets) {
    List<String> warnings = new ArrayList<>();
    List<String> idle = new ArrayList<>();
    for (int j = 0; j < parameters.size(); j++) {
      String subject = "Parameter \"" + parameters.get(j).name() + "\"";
      Optional<String> reason = effects.whyIdle(j, targets.get(j));
      if (reason.isPresent()) {
        idle.add("%s changes nothing in %s: %s.".formatted(subject, paths(models), reason.get()));
        warnings.add(
            idle.get(idle.size() - 1) + " Its posterior will be its prior, so you can remove it.");
      } else {
        reviewBounds(subject, targets.get(j), warnings);
        reviewOrder(subject, targets.get(j)).ifPresent(warnings::add);
        long overruled = targets.get(j).stream().filter(effects::hasOwnRoughness).count();
        if (overruled > 0) {
          warnings.add(
              "%s has no effect on %d of its %d conduits, whose roughness comes from a transect or a street. Add n_transect or n_street for those."
                  .formatted(subject, overruled, targets.get(j).size()));
        }
      }
    }
    if (idle.size() == parameters.size()) {
      throw new BadInputException(
          idle.get(0) + " No parameter has any effect. Choose properties that the model has.");
    }
    return warnings;
  }

  /** Says whether the only parameter has an effect, and fails no run within its bounds. */
  boolean isSound(List<Target> targets) {
    return effects.whyIdle(0, targets).isEmpty() && reviewOrder("", targets).isEmpty();
  }

  private void reviewBounds(String subject, List<Target> targets, List<String> warnings) {
    List<String> clamped = new ArrayList<>();
    List<String> zeroed = new ArrayList<>();
    for (Target target : targets) {
      Range range = target.field().range();
      double original = target.field().original();
      double[] extremes = effects.extremes(target.field());
      boolean below = extremes[0] < range.least() && extremes[0] != original;
      if (below || (extremes[1] > range.most() && extremes[1] != original)) {
        String example =
            "%s would go from %s to %s"
                .formatted(
                    target.place(), Field.format(original), Field.format(extremes[below ? 0 : 1]));
        if (!range.clamped() && original >= range.least()) {
          throw new BadInputException(
              "%s: within its bounds, %s, and a value below %s is invalid. Narrow the bounds."
                  .formatted(subject, example, Field.format(range.least())));
        }
        if (range.clamped()) {
          clamped.add(
              example + " and is held at " + Field.format(below ? range.least() : range.most()));
        }
      } else if (range.open() && extremes[0] == range.least() && original > range.least()) {
        zeroed.add(target.place());
      }
    }
    if (!clamped.isEmpty()) {
      warnings.add(
          "%s is clamped near a bound for %d of %d values: %s. Narrow the bounds if that is not meant."
              .formatted(subject, clamped.size(), targets.size(), clamped.get(0)));
    }
    if (!zeroed.isEmpty()) {
      warnings.add(
          "%s makes the value at %s zero at a bound, which is invalid or stops all flow. Narrow the bounds."
              .formatted(subject, zeroed.get(0)));
    }
  }

  private Optional<String> reviewOrder(String subject, List<Target> targets) {
    for (Order order : ORDERS) {
      Property smaller = Properties.find(order.smaller);
      Property larger = Properties.find(order.larger);
      for (Target target : targets) {
        Options options = target.variation().model().options();
        if (target.section() != smaller.section()
            || smaller.columns().apply(target.row(), options).isEmpty()) {
          continue;
        }
        int small = smaller.columns().apply(target.row(), options).get(0);
        int large = larger.columns().apply(target.row(), options).get(0);
        if ((target.column() == small || target.column() == large)
            && effects.extremes(target.variation(), target.row(), small)[1]
                > effects.extremes(target.variation(), target.row(), large)[0]) {
          return Optional.of(
              "%s can put %s above %s at %s, which is invalid, so those runs will fail. Narrow the bounds."
                  .formatted(subject, order.smaller, order.larger, target.place()));
        }
      }
    }
    return Optional.empty();
  }
}
