package org.stormcal.swmm;

/**
 * The values that make sense in a field.
 *
 * @param clamped whether a value outside is moved to the nearer end, instead of being invalid
 * @param open whether the lower end itself is invalid
 */
record Range(double least, double most, boolean clamped, boolean open) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static final Range ANY = new Range(-INFINITY, INFINITY, false, false);
  static final Range POSITIVE = new Range(0, INFINITY, false, true);
  static final Range NOT_NEGATIVE = new Range(0, INFINITY, false, false);
  static final Range PERCENT = new Range(0, 100, true, false);
  static final Range FRACTION = new Range(0, 1, true, false);
  static final Range CURVE_NUMBER = new Range(10, 99, true, false);

  double clamp(double value) {
    return clamped ? Math.max(least, Math.min(most, value)) : value;
  }
}
