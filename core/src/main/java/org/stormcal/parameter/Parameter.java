package org.stormcal.parameter;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * One parameter to calibrate.
 *
 * @param name its column in the design and the posterior
 * @param property what it changes in the model; the simulator gives this its meaning
 * @param where which objects it changes; empty for all
 * @param zoning null unless it is one of a group of factors, each for a zone
 */
public record Parameter(
    String name,
    double lower,
    double upper,
    String property,
    String where,
    Change change,
    Prior prior,
    @Nullable Zoning zoning) {
  private static final double WIDENING = 1.05;
  private static final Pattern RESERVED =
      Pattern.compile(
          "(?i)run|stage|status|message|seconds|ensemble|log_posterior|sigma_[eb](\\..*)?");

  /** Checks the name and the bounds. */
  public Parameter {
    if (name.isBlank()) {
      throw new BadInputException("a parameter has no name. Give it one.");
    }
    if (RESERVED.matcher(name).matches()) {
      throw new BadInputException(
          "\"" + name + "\" is the name of one of StormCal's own columns. Rename the parameter.");
    }
    checkBounds(name, lower, upper);
  }

  /** Creates a parameter that belongs to no group. */
  public Parameter(
      String name,
      double lower,
      double upper,
      String property,
      String where,
      Change change,
      Prior prior) {
    this(name, lower, upper, property, where, change, prior, null);
  }

  /** Returns this parameter in a group of factors by zone, or with null in none. */
  public Parameter withZoning(@Nullable Zoning newZoning) {
    return new Parameter(name, lower, upper, property, where, change, prior, newZoning);
  }

  /** Returns the entry that stands for one such parameter in each zone of a study's meters. */
  public Parameter perZone(double shared) {
    return withZoning(new Zoning(name, Zoning.EVERY_ZONE, shared));
  }

  public boolean isPerZone() {
    return zoning != null && zoning.zone().equals(Zoning.EVERY_ZONE);
  }

  /** Reads a parameter from the cells of a parameters table; empty text takes the default. */
  public static Parameter of(
      String name,
      double lower,
      double upper,
      String property,
      String where,
      String change,
      String prior) {
    checkBounds(name, lower, upper);
    Change kind = Change.parse(change);
    return new Parameter(
        name.strip(),
        lower,
        upper,
        (property.isBlank() ? name : property).strip(),
        where.strip(),
        kind,
        Prior.parse(prior, lower, upper, kind.neutral()));
  }

  /** Returns a scaling factor of the property of the same name, with the default prior. */
  public static Parameter scaling(String name, double lower, double upper) {
    return of(name, lower, upper, "", "", "", "");
  }

  private static void checkBounds(String name, double lower, double upper) {
    if (!(lower < upper) || !Double.isFinite(upper - lower)) {
      throw new BadInputException(
          "parameter \"%s\" has lower = %s and upper = %s. Give finite bounds with lower below upper."
              .formatted(name, lower, upper));
    }
  }

  public double span() {
    return upper - lower;
  }

  /**
   * Returns the least value that a design may hold. A scaling factor's bounds are widened 1.05
   * times, but by at most half the way to zero. Shifted and set values keep their bounds, because
   * only the model says what is valid beyond them.
   */
  public double designLower() {
    return lower >= 0 ? Math.max(lower - margin(), lower / 2) : lower - margin();
  }

  /** Returns the greatest value that a design may hold; see {@link #designLower}. */
  public double designUpper() {
    return upper + margin();
  }

  private double margin() {
    return change == Change.SCALE ? (WIDENING - 1) * span() / 2 : 0;
  }
}
