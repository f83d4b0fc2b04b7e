package org.stormcal.parameter;

import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * Marks a parameter as one zone's factor in a group of like factors.
 *
 * @param group the entry that the factors come from
 * @param zone the zone's name, or {@link #EVERY_ZONE}
 * @param shared the correlation between two of the group's factors under the prior
 */
public record Zoning(String group, String zone, double shared) {
  /**
   * This share of a factor's prior variance is the whole model's, and the rest is its zone's own.
   */
  public static final double DEFAULT_SHARED = 0.3;

  /** The zone of an entry that has yet to be replaced by its factors. */
  public static final String EVERY_ZONE = "*";

  private static final double MOST_SHARED = 0.95;

  /** Checks the range. */
  public Zoning {
    if (!(shared >= 0 && shared <= MOST_SHARED)) {
      throw new BadInputException(
          "shared is %s for \"%s\". Give from 0, for unrelated zones, to %s."
              .formatted(shared, group, MOST_SHARED));
    }
  }

  /**
   * Reads a parameter's keys per_zone, group, zone and shared.
   *
   * @param shared NaN if it is not given
   * @return null for a parameter that stands alone
   */
  public static @Nullable Zoning of(
      String name, boolean perZone, String group, String zone, double shared) {
    double correlation = Double.isNaN(shared) ? DEFAULT_SHARED : shared;
    if (perZone && !(group + zone).isEmpty()) {
      throw new BadInputException(
          "\"%s\" has per_zone, which names its group and its zones. Remove group and zone."
              .formatted(name));
    }
    if (perZone) {
      return new Zoning(name, EVERY_ZONE, correlation);
    }
    if (zone.equals(EVERY_ZONE)) {
      throw new BadInputException(
          "\"%s\" has the zone *. Name one zone, or set per_zone to true.".formatted(name));
    }
    if (!group.isEmpty()) {
      return new Zoning(group, zone.isEmpty() ? name : zone, correlation);
    }
    if (!zone.isEmpty() || !Double.isNaN(shared)) {
      throw new BadInputException(
          "\"%s\" has %s, but is one factor for the whole model. Set per_zone to true, give it a group, or remove that."
              .formatted(name, zone.isEmpty() ? "shared" : "a zone"));
    }
    return null;
  }
}
