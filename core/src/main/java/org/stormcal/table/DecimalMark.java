package org.stormcal.table;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The mark before a number's fraction. The other mark, a blank or an apostrophe groups digits. */
public enum DecimalMark {
  /** Not stated: found from the numbers, or else a point. */
  AUTO,
  POINT,
  COMMA;

  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", "\\.");
  private static final Pattern GROUPING = Pattern.compile("[,'’\\h]");
  private static final int LONGEST = 64;

  private static Pattern form(String mark, String group) {
    return Pattern.compile(
        "[+\\-−]?(?:(?:\\d++|[1-9]\\d{0,2}(?:[%2$s'’\\h]\\d{3})++)(?:%1$s\\d*+)?|%1$s\\d++)(?:[eE][+-]?\\d++)?"
            .formatted(mark, group));
  }

  /** Says whether the text is a number with either mark. */
  public static boolean isNumber(String text) {
    return POINT.reads(text) || COMMA.reads(text);
  }

  /** Says whether the text is a number with this mark. */
  public boolean reads(String text) {
    return isSimple(text)
        || (text.length() <= LONGEST
            && (this == COMMA ? WITH_COMMA : WITH_POINT).matcher(text).matches());
  }

  /** Returns the number, or NaN if the text is not a number with this mark. */
  public double parse(String text) {
    if (isSimple(text)) {
      return Double.parseDouble(this == COMMA ? text.replace(',', '.') : text);
    }
    return reads(text) ? Double.parseDouble(plain(text)) : Double.NaN;
  }

  /** Digits around at most one mark: nearly every cell, and far quicker than the pattern. */
  private boolean isSimple(String text) {
    int at = text.indexOf(this == COMMA ? ',' : '.');
    for (int i = 0; i < text.length(); i++) {
      if (i != at && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return false;
      }
    }
    return text.length() > (at < 0 ? 0 : 1) && text.length() <= LONGEST;
  }

  /** Rewrites a number with a point and no grouping. */
  String plain(String number) {
    String pointed = this == COMMA ? number.replace(".", "").replace(',', '.') : number;
    return GROUPING.matcher(pointed).replaceAll("").replace('−', '-');
  }

  /** Writes a number in full, and so that no reader can take its point for grouping. */
  public static String unmistakable(double number) {
    if (!Double.isFinite(number)) {
      return "";
    }
    String text = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    if (text.length() > LONGEST) {
      return Double.toString(number);
    }
    return text.contains(".") && COMMA.reads(text) ? text + "0" : text;
  }

  /**
   * Finds the mark from the cells that only one mark reads. Where there are none, 1.234 has a
   * decimal point, and 1,234 has a decimal comma if semicolons separate the cells.
   *
   * @return nothing if some cell could be read in two ways
   */
  public static Optional<DecimalMark> detect(Iterable<String> cells, char separator) {
    Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    Set<DecimalMark> doubtful = EnumSet.noneOf(DecimalMark.class);
    int hundreds = 0;
    for (String cell : cells) {
      boolean point = POINT.reads(cell);
      if (point != COMMA.reads(cell)) {
        proven.add(point ? POINT : COMMA);
      } else if (point && (cell.contains(",") || cell.contains("."))) {
        doubtful.add(cell.contains(",") ? COMMA : POINT);
      } else if (point && cell.length() == 3) {
        hundreds++;
      }
    }
    if (proven.size() == 1) {
      return proven.stream().findFirst();
    }
    if (doubtful.isEmpty()) {
      return Optional.of(proven.isEmpty() ? POINT : COMMA);
    }
    // Between semicolons, 987 and 1.012 are likely to be neighbours.
    boolean usual = doubtful.contains(COMMA) ? separator == ';' : separator != ';' || hundreds == 0;
    return usual && proven.isEmpty() && doubtful.size() == 1
        ? doubtful.stream().findFirst()
        : Optional.empty();
  }
}
