package org.stormcal.swmm;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stormcal.table.Spelling;

/**
 * Names in a file that does not state its encoding. A <em>raw</em> string has one char for each
 * byte of the file. It stands for whatever a user types that it decodes to in a common encoding.
 */
final class Names {
  private static final List<String> ENCODINGS =
      List.of(
          "UTF-8",
          "windows-1252",
          "GBK",
          "Big5",
          "windows-31j",
          "EUC-KR",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "IBM850",
          "ISO-8859-1");
  private static final Pattern DOUBLE_BYTES = Pattern.compile("[\\x80-\\xff]{4}");
  private static final int SUGGESTIONS = 5;

  private Names() {}

  /** Raises ASCII letters only, as the engine does when it compares names. */
  static String fold(String name) {
    char[] chars = name.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= 'a' && chars[i] <= 'z') {
        chars[i] = (char) (chars[i] - ('a' - 'A'));
      }
    }
    return new String(chars);
  }

  /** Returns the form in which a typed name is compared with the readings of a raw one. */
  static String comparable(String name) {
    return fold(Normalizer.normalize(name, Normalizer.Form.NFC));
  }

  /** Returns every text that the raw name can be read as, the likeliest first. */
  static List<String> readings(String raw) {
    if (raw.chars().allMatch(c -> c < 0x80)) {
      return List.of(raw);
    }
    Stream<String> likeliest =
        DOUBLE_BYTES.matcher(raw).find() ? Stream.of("UTF-8", "GBK") : Stream.empty();
    return Stream.concat(likeliest, ENCODINGS.stream())
        .filter(Charset::isSupported)
        .flatMap(encoding -> decode(raw, encoding).stream())
        .distinct()
        .toList();
  }

  static String display(String raw) {
    return readings(raw).get(0);
  }

  /** Finds the raw name that the user means. */
  static Optional<String> find(String typed, Collection<String> raws) {
    String wanted = comparable(typed);
    return raws.stream()
        .filter(raw -> comparable(display(raw)).equals(wanted))
        .findFirst()
        .or(
            () ->
                raws.stream()
                    .filter(
                        raw ->
                            readings(raw).stream()
                                .anyMatch(text -> comparable(text).equals(wanted)))
                    .findFirst());
  }

  /** Lists the few names that are fewest edits away from a mistyped one. */
  static String nearest(String typed, Collection<String> names) {
    record Scored(String name, int edits) {}
    String wanted = fold(typed.substring(0, Math.min(typed.length(), 64)));
    return names.stream()
        .distinct()
        .map(name -> new Scored(name, Spelling.edits(wanted, fold(name))))
        .sorted(Comparator.comparingInt(Scored::edits))
        .limit(SUGGESTIONS)
        .map(Scored::name)
        .collect(Collectors.joining(", "));
  }

  private static Optional<String> decode(String raw, String encoding) {
    ByteBuffer bytes = ByteBuffer.wrap(raw.getBytes(StandardCharsets.ISO_8859_1));
    try {
      return Optional.of(Charset.forName(encoding).newDecoder().decode(bytes).toString());
    } catch (CharacterCodingException otherEncoding) {
      return Optional.empty();
    }
  }
}
