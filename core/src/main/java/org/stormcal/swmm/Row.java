package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line, split into raw tokens as the engine splits it.
 *
 * @param line its number, from 1
 */
record Row(int line, List<Token> tokens) {
  private static final int TOKEN_LIMIT = 40;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** A token without its quotes, and the place in the file that it takes with them. */
  record Token(String text, int start, int end) {}

  /** Splits a line. A semicolon ends it even inside quotes; only a leading quote quotes. */
  static Row parse(String text, int from, int to, int line) {
    int end = from;
    while (end < to && text.charAt(end) != ';' && text.charAt(end) != '\0') {
      end++;
    }
    List<Token> tokens = new ArrayList<>();
    int at = from;
    while (at < end && tokens.size() < TOKEN_LIMIT) {
      int start = at++;
      if (text.charAt(start) == '"') {
        while (at < end && text.charAt(at) != '"') {
          at++;
        }
        String inside = text.substring(start + 1, at);
        at = Math.min(end, at + 1);
        tokens.add(new Token(inside, start, at));
      } else if (!isSeparator(text.charAt(start))) {
        while (at < end && !isSeparator(text.charAt(at))) {
          at++;
        }
        tokens.add(new Token(text.substring(start, at), start, at));
      }
    }
    return new Row(line, tokens);
  }

  static boolean isSeparator(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }

  int size() {
    return tokens.size();
  }

  /** Returns a raw token, or empty text past the last. */
  String text(int column) {
    return column < size() ? tokens.get(column).text() : "";
  }

  /** Returns the first token in the form in which names are compared. */
  String key() {
    return Names.fold(text(0));
  }

  /** Says whether a token matches a keyword as in the engine: by prefix, in any case. */
  boolean says(int column, String keyword) {
    return Names.fold(text(column)).stripLeading().startsWith(keyword);
  }

  /** Returns a token's value, or NaN if it is absent or no number. */
  double number(int column) {
    String token = text(column);
    return NUMBER.matcher(token).matches() ? Double.parseDouble(token) : Double.NaN;
  }

  Edit replace(int column, String raw) {
    return new Edit(tokens.get(column).start(), tokens.get(column).end(), raw);
  }

  /** Returns the edit that turns this row into a comment. */
  Edit disable() {
    return new Edit(tokens.get(0).start(), tokens.get(0).start(), ";");
  }
}
