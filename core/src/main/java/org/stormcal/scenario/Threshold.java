package org.stormcal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stormcal.swmm.Quantity;
import org.stormcal.task.BadInputException;

/**
 * The value whose passing {@code probability} counts.
 *
 * @param kind node, link or outfall; empty for all that have the quantity
 * @param object empty for all
 * @param value in the quantity's unit
 */
public record Threshold(String kind, String object, String quantity, double value) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?is)(?:(node|link|outfall):(?:(.+):)?)?([^:=]+)=\\s*([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[+-]?\\d++)?)");

  /** Checks that the kind has the quantity, and the value. */
  public Threshold {
    kind = kind.strip().toLowerCase(Locale.ROOT);
    object = object.strip();
    quantity = quantity.strip().toLowerCase(Locale.ROOT);
    List<String> known = quantities(kind);
    if (!known.contains(quantity)) {
      throw new BadInputException(
          "A threshold is set on \"%s\", which no %s has. Use one of %s."
              .formatted(
                  quantity,
                  kind.isEmpty() ? "object" : kind,
                  String.join(", ", known.isEmpty() ? quantities("") : known)));
    }
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new BadInputException(
          "The threshold of %s is %s. Give a finite number of 0 or more."
              .formatted(quantity, value));
    }
  }

  private static List<String> quantities(String kind) {
    return Arrays.stream(Quantity.values())
        .filter(one -> kind.isEmpty() || one.kind().equals(kind))
        .map(Quantity::label)
        .distinct()
        .toList();
  }

  /** Reads {@code QUANTITY=VALUE}, with {@code KIND:} or {@code KIND:OBJECT:} before it or not. */
  public static Threshold parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "\"%s\" is no threshold. Write it as flood_volume=5, as outfall:peak_flow=200 or as node:J12:peak_depth=1.5."
              .formatted(text));
    }
    return new Threshold(
        Objects.requireNonNullElse(parts.group(1), ""),
        Objects.requireNonNullElse(parts.group(2), ""),
        parts.group(3),
        Double.parseDouble(parts.group(4)));
  }

  boolean covers(Quantity other, String name) {
    return other.label().equals(quantity)
        && (kind.isEmpty() || kind.equals(other.kind()))
        && (object.isEmpty() || object.equalsIgnoreCase(name));
  }

  private int rank() {
    return !object.isEmpty() ? 2 : kind.isEmpty() ? 0 : 1;
  }

  /**
   * Returns the narrowest threshold that covers an object, and of equals the last. Without one it
   * is 0, for any at all, but NaN for a peak.
   */
  static double of(List<Threshold> all, Quantity quantity, String name) {
    return all.stream()
        .filter(one -> one.covers(quantity, name))
        .reduce((a, b) -> b.rank() >= a.rank() ? b : a)
        .map(Threshold::value)
        .orElse(quantity.label().startsWith("peak") ? Double.NaN : 0);
  }

  /** Returns what it is set on, as it is written. */
  String subject() {
    return Stream.of(kind, object, quantity)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(":"));
  }
}
