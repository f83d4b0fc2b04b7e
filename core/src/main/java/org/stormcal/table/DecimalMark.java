package org.stormcal.table;

import java.util.Optional;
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
    return text.length() <= LONGEST
        && (this == COMMA ? WITH_COMMA : WITH_POINT).matcher(text).matches();
  }

  /** Returns the number, or NaN if the text is not a number with this mark. */
  public double parse(String text) {
    return reads(text) ? Double.parseDouble(plain(text)) : Double.NaN;
  }

  /** Rewrites a number with a point and no grouping. */
  String plain(String number) {
    String pointed = this == COMMA ? number.replace(".", "").replace(',', '.') : number;
    return GROUPING.matcher(pointed).replaceAll("").replace('−', '-');
  }

  /**
   * Finds the mark that most of the cells prove. Where none does, 1.234 has a decimal point, and
   * 1,234 has a decimal comma if semicolons separate the cells.
   *
   * @return nothing if every comma could as well group thousands
   */
  public static Optional<DecimalMark> detect(Iterable<String> cells, char separator) {
    long lead = 0;
    boolean doubt = false;
    for (String cell : cells) {
      boolean point = POINT.reads(cell);
      boolean comma = COMMA.reads(cell);
      if (point != comma) {
        lead += comma ? 1 : -1;
      } else if (point) {
        doubt |= cell.indexOf(',') >= 0;
      }
    }
    if (lead != 0 || !doubt) {
      return Optional.of(lead > 0 ? COMMA : POINT);
    }
    return separator == ';' ? Optional.of(COMMA) : Optional.empty();
  }
}
