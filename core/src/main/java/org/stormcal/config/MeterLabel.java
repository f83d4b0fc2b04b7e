package org.stormcal.config;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column, a sheet or a file is called, such as "C7 depth (m)".
 *
 * @param names what the meter may be called in it, the most literal first
 * @param variable the quantity that it names; the flow if it names none
 */
record MeterLabel(List<String> names, String variable) {
  private static final String QUANTITY = "(flows?|discharge|q|depths?|levels?|velocity)";
  private static final Pattern AFTER = Pattern.compile("(?is)(.*?)[ _.:-]++" + QUANTITY);
  private static final Pattern BEFORE = Pattern.compile("(?is)" + QUANTITY + "[ _.:-]++(.*)");

  static MeterLabel of(String label) {
    String plain = label.replaceFirst("(?s)[(\\[].*", "").strip();
    Matcher after = AFTER.matcher(plain);
    if (after.matches()) {
      return new MeterLabel(List.of(label, plain, after.group(1)), variable(after.group(2)));
    }
    Matcher before = BEFORE.matcher(plain);
    return before.matches()
        ? new MeterLabel(List.of(label, plain, before.group(2)), variable(before.group(1)))
        : new MeterLabel(
            List.of(label, plain), plain.matches("(?i)" + QUANTITY) ? variable(plain) : "flow");
  }

  /** Says whether a label names only what is measured, and so no meter. */
  static boolean isQuantity(String label) {
    return of(label).names.get(1).matches("(?i)value|rain(fall)?|" + QUANTITY);
  }

  private static String variable(String word) {
    return word.matches("(?i)(depth|level)s?")
        ? "depth"
        : word.equalsIgnoreCase("velocity") ? "velocity" : "flow";
  }
}
