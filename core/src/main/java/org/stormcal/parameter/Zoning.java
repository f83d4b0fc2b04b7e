package org.stormcal.parameter;

import org.stormcal.task.BadInputException;

/**
 * Marks a parameter as one zone's factor in a group of like factors.
 *
 * @param group the entry that the factors come from
 * @param zone the zone's name
 * @param shared the correlation between two of the group's factors under the prior
 */
public record Zoning(String group, String zone, double shared) {
  /** Half of a factor's prior variance is the whole model's, and half is its zone's own. */
  public static final double DEFAULT_SHARED = 0.5;

  private static final double MOST_SHARED = 0.95;

  /** Checks the range. */
  public Zoning {
    if (!(shared >= 0 && shared <= MOST_SHARED)) {
      throw new BadInputException(
          "shared is %s for \"%s\". Give from 0, for unrelated zones, to %s."
              .formatted(shared, group, MOST_SHARED));
    }
  }
}
