package org.stormcal.swmm;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.stormcal.parameter.Change;
import org.stormcal.parameter.Parameter;
import org.stormcal.swmm.Variation.Target;

/** Works out from a model's text how far parameters move their fields, and whether that matters. */
final class Effects {
  private record Lookup(InputFile file, Section section, int column) {}

  private final List<Parameter> parameters;
  private final double[] lower;
  private final double[] upper;
  private final Map<Lookup, Map<String, Row>> index = new HashMap<>();

  Effects(List<Parameter> parameters) {
    this.parameters = parameters;
    lower = parameters.stream().mapToDouble(Parameter::lower).toArray();
    upper = parameters.stream().mapToDouble(Parameter::upper).toArray();
  }

  /** Says why a parameter has no effect, if it has none. */
  Optional<String> whyIdle(int parameter, List<Target> targets) {
    Set<String> reasons = new LinkedHashSet<>();
    for (Target target : targets) {
      String reason = whyIdle(parameter, target);
      if (reason.isEmpty()) {
        return Optional.empty();
      }
      reasons.add(reason);
    }
    return Optional.of(
        targets.isEmpty()
            ? "no row under ["
                + Properties.find(parameters.get(parameter).property()).section()
                + "] has such a value"
                + (parameters.get(parameter).where().isEmpty()
                    ? ""
                    : " among those that where chooses")
            : String.join(", or ", reasons));
  }

  private String whyIdle(int parameter, Target target) {
    List<Field.Step> steps = target.field().steps();
    if (target.field().original() == 0
        && steps.stream().allMatch(step -> step.change() == Change.SCALE)) {
      return "the values that it scales are 0";
    }
    if (steps.stream()
        .anyMatch(
            step ->
                step.parameter() > parameter && step.change() == Change.SET && !step.onFactor())) {
      return "a later parameter sets the same values";
    }
    double[] extremes = extremes(target.field());
    if (target.field().range().clamp(extremes[0]) == target.field().range().clamp(extremes[1])) {
      return "all its values are clamped";
    }
    if (hasOwnRoughness(target)) {
      return isForceMain(target)
          ? "a force main's roughness is in its cross-section (see XSECTIONS.Geom2)"
          : "the conduits take their roughness from transects or streets (see n_transect and n_street)";
    }
    if (!isUsed(target)) {
      return "nothing uses what it changes under [" + target.section() + "]";
    }
    String overruled = Overrides.of(target).or(() -> whyAquiferIsIdle(target)).orElse("");
    if (!overruled.isEmpty()) {
      return overruled;
    }
    return target.section() == Section.SUBAREAS || target.section() == Section.INFILTRATION
        ? whySurfaceIsIdle(target)
        : "";
  }

  /** A subcatchment's own row can take the place of its aquifer's levels, moisture and seepage. */
  private Optional<String> whyAquiferIsIdle(Target target) {
    int column = target.column();
    if (target.section() != Section.AQUIFERS || column < 9 || column > 12) {
      return Optional.empty();
    }
    InputFile file = target.variation().model().file();
    Set<String> ownSeepage =
        file.rows(Section.GWF).stream()
            .filter(row -> row.says(1, "DEEP"))
            .map(Row::key)
            .collect(Collectors.toSet());
    boolean replaced =
        file.rows(Section.GROUNDWATER).stream()
            .filter(row -> Names.fold(row.text(1)).equals(target.row().key()))
            .allMatch(
                row ->
                    column == 9
                        ? ownSeepage.contains(row.key())
                        : Double.isFinite(row.number(column + 1)));
    return Optional.of(
            column == 9
                ? "a DEEP expression under [GWF] takes its place"
                : "the subcatchments have values of their own under [GROUNDWATER]")
        .filter(unused -> replaced);
  }

  /** Says whether a target can change depths at most, which makes it a poor proposal. */
  static boolean leavesFlowsAlone(Target target) {
    return target.section() == Section.CONDUITS
        && target.variation().model().options().isRoutedBy("STEADY");
  }

  /** Some objects count only where another row names them. */
  private boolean isUsed(Target target) {
    return switch (target.section()) {
      case RAINGAGES ->
          isNamed(target, Section.SUBCATCHMENTS, 1) || isNamed(target, Section.HYDROGRAPHS, 1);
      case LID_CONTROLS -> isNamed(target, Section.LID_USAGE, 1);
      case AQUIFERS -> isNamed(target, Section.GROUNDWATER, 1);
      case HYDROGRAPHS -> isNamed(target, Section.RDII, 1);
      case STREETS -> isNamed(target, Section.XSECTIONS, 2);
      default -> true;
    };
  }

  private String whySurfaceIsIdle(Target target) {
    double[] impervious =
        extremes(target.variation(), rowNaming(target, Section.SUBCATCHMENTS, 0), 4);
    boolean subareas = target.section() == Section.SUBAREAS;
    int column = target.column();
    if (subareas && List.of(1, 3, 5).contains(column) && impervious[1] <= 0) {
      return "the subcatchments have no impervious area";
    }
    if (subareas && column == 7 && target.row().says(6, "OUTLET")) {
      return "the subareas drain straight to the outlet";
    }
    // LID units infiltrate into the subcatchment's soil, however impervious the rest of it is.
    boolean pervious =
        subareas ? column == 2 || column == 4 : !isNamed(target, Section.LID_USAGE, 0);
    return pervious && impervious[0] >= 100 ? "the subcatchments have no pervious area" : "";
  }

  /** Says whether the target is the roughness of a conduit whose cross-section overrules it. */
  boolean hasOwnRoughness(Target target) {
    if (target.section() != Section.CONDUITS || target.column() != 4) {
      return false;
    }
    Row shape = rowNaming(target, Section.XSECTIONS, 0);
    return shape.says(1, "IRREGULAR") || shape.says(1, "STREET") || isForceMain(target);
  }

  private boolean isForceMain(Target target) {
    return rowNaming(target, Section.XSECTIONS, 0).says(1, "FORCE_MAIN")
        && target.variation().model().options().isRoutedBy("DYNWAVE");
  }

  private boolean isNamed(Target target, Section section, int column) {
    return rowNaming(target, section, column).size() > 0;
  }

  /** Returns the last row of a section that names the target's object, or an empty row. */
  private Row rowNaming(Target target, Section section, int column) {
    InputFile file = target.variation().model().file();
    return index
        .computeIfAbsent(
            new Lookup(file, section, column),
            key ->
                file.rows(section).stream()
                    .collect(
                        Collectors.toMap(
                            row -> Names.fold(row.text(column)), row -> row, (a, b) -> b)))
        .getOrDefault(target.row().key(), new Row(0, List.of()));
  }

  /** Returns the least and the greatest value within the bounds, before clamping. */
  double[] extremes(Field field) {
    return field.extremes(lower, upper);
  }

  double[] extremes(Variation variation, Row row, int column) {
    return variation
        .fields()
        .find(row, column)
        .map(this::extremes)
        .orElseGet(() -> new double[] {row.number(column), row.number(column)});
  }
}
