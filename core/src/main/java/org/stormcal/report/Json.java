package org.stormcal.report;

import java.util.List;
import java.util.StringJoiner;

/**
 * A chart's data, as a JSON object that is safe inside a script element. Numbers are cut to single
 * precision, and one that is not finite becomes null.
 */
final class Json {
  private final StringJoiner members = new StringJoiner(",", "{", "}");

  Json put(String key, String text) {
    return member(key, quoted(text));
  }

  Json put(String key, double number) {
    return member(key, number(number));
  }

  Json put(String key, double[] numbers) {
    StringJoiner array = array();
    for (double number : numbers) {
      array.add(number(number));
    }
    return member(key, array);
  }

  Json put(String key, long[] numbers) {
    StringJoiner array = array();
    for (long number : numbers) {
      array.add(Long.toString(number));
    }
    return member(key, array);
  }

  Json put(String key, String[] texts) {
    StringJoiner array = array();
    for (String text : texts) {
      array.add(quoted(text));
    }
    return member(key, array);
  }

  Json put(String key, Json object) {
    return member(key, object);
  }

  Json put(String key, List<Json> objects) {
    StringJoiner array = array();
    objects.forEach(object -> array.add(object.toString()));
    return member(key, array);
  }

  private Json member(String key, Object value) {
    members.add(quoted(key) + ":" + value);
    return this;
  }

  private static StringJoiner array() {
    return new StringJoiner(",", "[", "]");
  }

  private static String number(double number) {
    return Float.isFinite((float) number) ? Float.toString((float) number) : "null";
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || "\"\\<>&".indexOf(c) >= 0) {
        quoted.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  @Override
  public String toString() {
    return members.toString();
  }
}
