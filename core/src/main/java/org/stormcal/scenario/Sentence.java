package org.stormcal.scenario;

import org.stormcal.report.Digits;
import org.stormcal.swmm.Quantity;

/**
 * Puts a difference into words.
 *
 * @param object empty for a total
 */
record Sentence(Quantity quantity, String object, String unit) {
  /** Returns what follows the model's name. {@code less} and {@code more} are shares of draws. */
  String of(CentralRange change, CentralRange percent, double less, double more) {
    if (less == 0 && more == 0) {
      return "leaves " + subject() + " unchanged.";
    }
    if (change.median() == 0) {
      return "leaves %s unchanged in %s of the draws, cuts it in %s and raises it in %s."
          .formatted(
              subject(), Digits.chance(1 - less - more), Digits.chance(less), Digits.chance(more));
    }
    boolean relative = !Double.isNaN(percent.median()) && quantity != Quantity.SPILLS;
    CentralRange range = relative ? percent : change;
    String ending = relative ? "%" : quantity == Quantity.SPILLS ? "" : " " + unit;
    if (range.lower() < 0 && range.upper() > 0) {
      return "changes %s by %s%s (%s to %s), so it may go either way."
          .formatted(
              subject(),
              signed(range.median()),
              ending,
              signed(range.lower()),
              signed(range.upper()));
    }
    boolean cuts = change.median() < 0;
    return "%s %s by %s%s (%s to %s)."
        .formatted(
            cuts ? "cuts" : "raises",
            subject(),
            size(range.median()),
            ending,
            size(cuts ? range.upper() : range.lower()),
            size(cuts ? range.lower() : range.upper()));
  }

  private String subject() {
    return switch (quantity) {
      case FLOOD_VOLUME ->
          object.isEmpty() ? "the total flood volume" : "the flood volume at " + object;
      case PEAK_DEPTH -> "the peak depth at " + object;
      case HOURS_SURCHARGED -> "the time that " + object + " is surcharged";
      case PEAK_FLOW -> "the peak flow in " + object;
      case HOURS_FULL -> "the time that " + object + " runs full";
      case OUTFALL_VOLUME ->
          object.isEmpty()
              ? "the volume through all outfalls"
              : "the volume through outfall " + object;
      case OUTFALL_PEAK -> "the peak flow through outfall " + object;
      case SPILLS -> "the number of spills at outfall " + object;
    };
  }

  /** A cut of 99.6% must not read as all of it. */
  private static String size(double value) {
    double size = Math.abs(value);
    return size >= 99.5 && size < 100
        ? Digits.significant(Math.min(99.9, size), 3)
        : Digits.significant(size, 2);
  }

  private static String signed(double value) {
    return (value < 0 ? "-" : "+") + size(value);
  }
}
