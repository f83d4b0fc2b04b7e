package org.stormcal.parameter;

import java.util.Locale;
import org.stormcal.task.BadInputException;

/** How a parameter's value acts on a field of the model. */
public enum Change {
  SCALE(1),
  SHIFT(0),
  SET(Double.NaN);

  private final double neutral;

  Change(double neutral) {
    this.neutral = neutral;
  }

  /** Returns the value that leaves the model as it is. NaN, a missing cell, always does. */
  public double neutral() {
    return neutral;
  }

  /** Returns the field's new value. */
  public double apply(double field, double value) {
    if (Double.isNaN(value)) {
      return field;
    }
    return switch (this) {
      case SCALE -> field * value;
      case SHIFT -> field + value;
      case SET -> value;
    };
  }

  /** Returns the word used in tables and configurations. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads a label; empty text means {@link #SCALE}. */
  public static Change parse(String text) {
    for (Change change : values()) {
      if (text.isBlank() || change.label().equalsIgnoreCase(text.strip())) {
        return change;
      }
    }
    throw new BadInputException("the change \"" + text + "\" is unknown. Use scale, shift or set.");
  }
}
