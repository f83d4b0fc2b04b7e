package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stormcal.parameter.Parameters;
import org.stormcal.swmm.Variation.Target;
import org.stormcal.task.BadInputException;

/** Finds, before any run, the parameters that change nothing and the bounds that go too far. */
final class ParameterReview {
  /** A rule that the bounds can break, and the line and column of each field that it reads. */
  private record Risk(Rules.Rule rule, Set<List<Integer>> read) {}

  private final Map<Variation, List<Risk>> risks = new HashMap<>();
  private final Parameters parameters;

  private final List<Model> models;
  private final Effects effects;

  ParameterReview(Parameters parameters, List<Model> models) {
    this.parameters = parameters;
    this.models = models;
    effects = new Effects(parameters.list());
  }

  static String paths(List<Model> models) {
    return models.stream()
        .map(model -> model.path().toString())
        .collect(Collectors.joining(" and "));
  }

  /** Returns the warnings, given each parameter's targets. */
  List<String> review(List<List<Target>> targets) {
    GroupedWarnings all = new GroupedWarnings();
    List<String> idle = new ArrayList<>();
    for (int j = 0; j < parameters.size(); j++) {
      List<String> warnings = new ArrayList<>();
      String subject = "Parameter \"" + parameters.get(j).name() + "\"";
      Optional<String> reason = effects.whyIdle(j, targets.get(j));
      if (reason.isPresent()) {
        idle.add("%s changes nothing in %s: %s.".formatted(subject, paths(models), reason.get()));
        warnings.add(
            idle.get(idle.size() - 1) + " Its posterior will be its prior, so you can remove it.");
      } else {
        reviewBounds(subject, targets.get(j), warnings);
        warnings.addAll(reviewRules(subject, targets.get(j)));
        targets.get(j).stream()
            .filter(target -> target.field().range().whole())
            .findFirst()
            .ifPresent(
                target ->
                    warnings.add(
                        "%s changes a whole number at %s, so its values are rounded and it acts in steps, which an emulator follows poorly. Calibrate an area or a size instead."
                            .formatted(subject, target.place())));
        long overruled = targets.get(j).stream().filter(effects::hasOwnRoughness).count();
        if (overruled > 0) {
          warnings.add(
              "%s has no effect on %d of its %d conduits, whose roughness comes from a transect, a street or a force main's cross-section. Add n_transect, n_street or XSECTIONS.Geom2 for those."
                  .formatted(subject, overruled, targets.get(j).size()));
        }
      }
      all.add(parameters.get(j), subject, warnings);
    }
    if (idle.size() == parameters.size()) {
      throw new BadInputException(
          idle.get(0) + " No parameter has any effect. Choose properties that the model has.");
    }
    return all.list();
  }

  /** Says whether the only parameter has an effect, and fails no run within its bounds. */
  boolean isSound(List<Target> targets) {
    return effects.whyIdle(0, targets).isEmpty()
        && reviewRules("", targets).isEmpty()
        && targets.stream().noneMatch(Effects::leavesFlowsAlone);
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

  /** Returns a warning for each kind of rule that the bounds let a parameter break. */
  private Collection<String> reviewRules(String subject, List<Target> targets) {
    Map<String, String> warnings = new LinkedHashMap<>();
    Map<Variation, List<Target>> byModel =
        targets.stream()
            .collect(
                Collectors.groupingBy(Target::variation, LinkedHashMap::new, Collectors.toList()));
    for (Map.Entry<Variation, List<Target>> entry : byModel.entrySet()) {
      Variation variation = entry.getKey();
      Set<List<Integer>> own =
          entry.getValue().stream()
              .map(target -> List.of(target.row().line(), target.column()))
              .collect(Collectors.toSet());
      for (Risk risk : risks.computeIfAbsent(variation, this::risks)) {
        // A rule is this parameter's concern if it reads one of its fields.
        if (risk.read.stream().anyMatch(own::contains)) {
          Rules.Rule rule = risk.rule;
          Row row = rule.rows().get(0);
          warnings.putIfAbsent(
              rule.breach(),
              "%s can %s at %s (%s), which SWMM rejects, so those runs will fail. Narrow the bounds."
                  .formatted(
                      subject,
                      rule.breach(),
                      variation.model().file().place(row),
                      Names.display(row.text(0))));
        }
      }
    }
    return warnings.values();
  }

  private List<Risk> risks(Variation variation) {
    List<Risk> found = new ArrayList<>();
    for (Rules.Rule rule : variation.model().rules()) {
      Set<List<Integer>> read = new HashSet<>();
      if (rule.isBroken(extreme(variation, 1, read), extreme(variation, 0, read))) {
        found.add(new Risk(rule, read));
      }
    }
    return found;
  }

  /** Returns each cell at one end of its values within the bounds, and notes that it was read. */
  private Rules.Values extreme(Variation variation, int end, Set<List<Integer>> read) {
    return (row, column) -> {
      read.add(List.of(row.line(), column));
      return variation
          .fields()
          .find(row, column)
          .map(field -> field.range().clamp(effects.extremes(field)[end]))
          .orElse(row.number(column));
    };
  }
}
