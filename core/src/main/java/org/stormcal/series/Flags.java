package org.stormcal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Judges the quality flags of a meter's rows. Words are understood, and codes are asked about. */
final class Flags {
  private static final Pattern LABEL =
      Pattern.compile(
          "flag|qualit|qualif|calidad|kwaliteit|güte|status|grade|symbol|validit|(?<![a-z])(q[acf]|qaqc|qual|(is)?valid|err(or)?(bits|code)?)(?![a-z])|\\d_cd$");
  private static final Pattern BAD =
      Pattern.compile(
          "bad|invalid|suspect|suspicious|poor|fault|faulty|error|err|fail|failed|failure|missing|reject|rejected|doubtful|dubious|questionable"
              + "|unreliable|unusable|erroneous|maintenance|malfunction|fouled|blocked|ragged|ragging|offline|ice|eqp|mnt|nok"
              + "|schlecht|ungültig|fehler|fehlerhaft|störung|unplausibel|mauvaise?|invalide|douteu(x|se)|mal[oa]|dudos[oa]");
  private static final Pattern GOOD =
      Pattern.compile(
          "good|ok|okay|valid|validated|approved|provisional|checked|unchecked|verified|fair|excellent|normal|pass|passed|raw|measured|none|data"
              + "|gut|gültig|geprüft|bon|bonne|valide|buen[oa]");
  private static final Pattern NEGATION = Pattern.compile("no|not|non|kein|keine|nicht");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+");
  private static final Pattern REMARKS = Pattern.compile("(remark|comment|note)s?|bemerkung(en)?");
  private static final int MOST_CODES = 20;

  private enum Verdict {
    GOOD,
    BAD,
    UNKNOWN
  }

  /** One column of flags, and how often it had each bad or unknown one. */
  private record Tally(
      int column,
      Map<String, String> legend,
      Map<String, Verdict> verdicts,
      Map<String, Integer> bad,
      Map<String, Integer> unknown) {}

  private final Layout layout;
  private final int[] rows;
  private final List<String> badFlags;
  private final List<Tally> tallies = new ArrayList<>();

  Flags(Layout layout, MeterColumns.Selection meter, ObservationFormat format) {
    this.layout = layout;
    rows = meter.rows();
    badFlags = format.badFlags().stream().map(flag -> plain(flag.strip())).toList();
    for (int column : meter.companions().flags()) {
      Map<String, String> legend = layout.preamble.legend(layout.header.labels(column));
      tallies.add(new Tally(column, legend, new HashMap<>(), new TreeMap<>(), new TreeMap<>()));
    }
  }

  /** A spreadsheet may turn the code 3 into 3.0. */
  private static String plain(String flag) {
    return flag.toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d)\\.0+$", "");
  }

  /** Says whether a column is headed like one of flags, or is full of words such as Good. */
  static boolean isColumn(Layout layout, int column) {
    List<String> cells =
        Arrays.stream(layout.sample)
            .mapToObj(row -> plain(layout.cells.get(row, column)))
            .filter(cell -> !cell.isEmpty())
            .toList();
    if (layout.header.has(column, LABEL.asPredicate()) || layout.header.isTitled(column, REMARKS)) {
      return cells.stream().noneMatch(cell -> cell.matches("-?\\d*[.,]\\d+"));
    }
    long words =
        cells.stream()
            .filter(cell -> GOOD.matcher(cell).matches() || BAD.matcher(cell).matches())
            .count();
    return 2 * words > cells.size()
        && !layout.header.has(column, MeterColumns.NAME_LABEL.asMatchPredicate());
  }

  /** Counts a row that has a value, and says whether it is to be left out. */
  boolean rejects(int row) {
    for (Tally tally : tallies) {
      String flag = layout.cells.get(row, tally.column());
      if (verdict(tally, flag) == Verdict.BAD) {
        tally.bad().merge(flag, 1, Integer::sum);
        return true;
      }
    }
    for (Tally tally : tallies) {
      String flag = layout.cells.get(row, tally.column());
      if (verdict(tally, flag) == Verdict.UNKNOWN) {
        tally.unknown().merge(flag, 1, Integer::sum);
      }
    }
    return false;
  }

  private Verdict verdict(Tally tally, String flag) {
    return tally.verdicts().computeIfAbsent(flag, unused -> judge(tally, plain(flag)));
  }

  private Verdict judge(Tally tally, String flag) {
    if (!badFlags.isEmpty()) {
      return badFlags.contains(flag) || words(flag).stream().anyMatch(badFlags::contains)
          ? Verdict.BAD
          : Verdict.GOOD;
    }
    List<String> words = words(tally.legend().getOrDefault(flag, flag));
    if (layout.header.has(tally.column(), label -> label.matches("(is|data)?[ _]?valid"))
        && flag.matches("true|yes|y|1|false|no|n|0")) {
      return flag.matches("true|yes|y|1") ? Verdict.GOOD : Verdict.BAD;
    }
    // The US Geological Survey's approved and provisional.
    Verdict verdict =
        judge(words, layout.header.has(tally.column(), label -> label.endsWith("_cd")));
    if (layout.header.isTitled(tally.column(), REMARKS)) {
      // "Fault mended" is no reason to drop a row, so a sentence is only asked about.
      return verdict != Verdict.BAD ? Verdict.GOOD : words.size() > 1 ? Verdict.UNKNOWN : verdict;
    }
    return words.isEmpty() && !flag.matches("-*") ? Verdict.UNKNOWN : verdict;
  }

  private static Verdict judge(List<String> words, boolean agency) {

    Verdict verdict = Verdict.GOOD;
    boolean negated = false;
    for (String word : words) {
      boolean bad = BAD.matcher(word).matches();
      boolean good = GOOD.matcher(word).matches() || (agency && word.matches("[ap]"));
      if (negated ? good : bad) {
        return Verdict.BAD;
      }
      negated = NEGATION.matcher(word).matches() && words.size() > 1;
      verdict = bad || good || negated ? verdict : Verdict.UNKNOWN;
    }
    return verdict;
  }

  private static List<String> words(String flag) {
    return BETWEEN_WORDS.splitAsStream(flag).filter(word -> !word.isEmpty()).toList();
  }

  boolean rejectedAny() {
    return tallies.stream().anyMatch(tally -> !tally.bad().isEmpty());
  }

  /** Tells of the rows that were left out, and of codes that set some rows apart from others. */
  void report(Account account) {
    for (Tally tally : tallies) {
      String name = layout.header.name(tally.column());
      int left = tally.bad().values().stream().mapToInt(count -> count).sum();
      if (left > 0) {
        account.leaveOut(
            tally.bad().keySet().stream()
                .limit(4)
                .map(RawCells::quoted)
                .collect(Collectors.joining(" or ", "flagged ", "")),
            left);
        account.warn(
            "rows are left out for their quality flag in column %s: %s. To choose other flags, list them in bad_flags, or keep all with [\"none\"]."
                .formatted(name, list(tally.bad())));
      }
      long kinds =
          Arrays.stream(rows)
              .mapToObj(row -> layout.cells.get(row, tally.column()))
              .distinct()
              .limit(MOST_CODES + 1)
              .count();
      if (!tally.unknown().isEmpty()
          && kinds > 1
          && (kinds <= MOST_CODES || layout.header.isTitled(tally.column(), REMARKS))) {
        account.note(
            "Rows with flags of unknown meaning are used: %s.".formatted(list(tally.unknown())));
        account.warn(
            "column %s has quality flags whose meaning is not known, and their rows are used: %s. List those to leave out in bad_flags, or keep all with [\"none\"]."
                .formatted(name, list(tally.unknown())));
      }
    }
  }

  private static String list(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .limit(8)
        .map(flag -> flag.getValue() + " with " + RawCells.quoted(flag.getKey()))
        .collect(Collectors.joining(", "));
  }
}
