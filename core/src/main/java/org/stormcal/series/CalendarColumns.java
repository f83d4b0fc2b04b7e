package org.stormcal.series;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Joins columns that are headed year, month, day, hour and so on, in whatever order. */
final class CalendarColumns {
  private static final List<Pattern> PARTS =
      Stream.of(
              "year|yr|yy|yyyy|jahr|ann[eé]e|a[nñ]o|anno|jaar",
              "month|mon|mo|mm|monat|mois|mes|mese|maand",
              "day|dy|dd|tag|jour|d[ií]a|giorno|dag",
              "hour|hr|hh|h|stunde|heure|hora|ora|uur",
              "minute|min|mn|mi|mm|minuto|minuut",
              "second|sec|ss|s|sekunde|seconde|segundo")
          .map(names -> Pattern.compile("[#;]* ?(" + names + ")s?( ?[(\\[].*)?"))
          .toList();
  private static final int HOUR = 3;
  private static final int HEAD = 200;

  private CalendarColumns() {}

  /** Puts the time in the column of years, and says whether there were such columns. */
  static boolean join(RawCells cells, Stamp.Reader stamps) {
    int[] sample = cells.sample();
    for (int header = 0; header < Math.min(HEAD, cells.size()); header++) {
      int[] columns = columns(cells, header);
      if (columns[0] >= 0 && columns[1] >= 0 && columns[2] >= 0) {
        // Beside a column of whole dates, the parts are only there for sorting.
        if (RawCells.most(sample, row -> hasDate(cells, row, stamps))) {
          return false;
        }
        join(cells, header + 1, columns);
        return true;
      }
      if (columns[HOUR] >= 0
          && columns[HOUR + 1] == columns[HOUR] + 1
          && RawCells.most(sample, row -> hasOnlyDate(cells, row, stamps))) {
        joinClock(cells, header + 1, columns[HOUR]);
        return true;
      }
    }
    return false;
  }

  private static boolean hasDate(RawCells cells, int row, Stamp.Reader stamps) {
    return cells.row(row).stream().map(stamps::read).anyMatch(one -> one != null && one.hasDate());
  }

  private static boolean hasOnlyDate(RawCells cells, int row, Stamp.Reader stamps) {
    return hasDate(cells, row, stamps)
        && cells.row(row).stream()
            .map(stamps::read)
            .noneMatch(one -> one != null && one.clock() > 0);
  }

  /** Joins the hours and the minutes beside a column of dates. */
  private static void joinClock(RawCells cells, int first, int hour) {
    for (int row = first; row < cells.size(); row++) {
      String clock = whole(cells.get(row, hour)) + ":" + whole(cells.get(row, hour + 1));
      if (clock.matches("\\d\\d?:\\d\\d?")) {
        cells.splice(row, hour, hour + 2, clock, "");
      }
    }
  }

  private static int[] columns(RawCells cells, int header) {
    int[] columns = new int[PARTS.size()];
    Arrays.fill(columns, -1);
    int skipped = cells.separator() == ' ' && cells.get(header, 0).matches("[#;]+") ? 1 : 0;
    for (int j = skipped; j < cells.width(header); j++) {
      int part = part(cells.get(header, j), j - skipped, columns);
      if (part >= 0) {
        columns[part] = j - skipped;
      }
    }
    return columns;
  }

  /** Returns the part that a label names, given those found so far; -1 if it names none. */
  private static int part(String label, int column, int[] found) {
    String name = label.toLowerCase(Locale.ROOT);
    if (name.equals("mm") && column > 0 && found[HOUR] == column - 1) {
      return HOUR + 1;
    }
    for (int part = 0; part < found.length; part++) {
      if (found[part] < 0 && PARTS.get(part).matcher(name).matches()) {
        // H, Min and S may as well head a level, a minimum and a slope.
        boolean clear = part < HOUR || !name.matches("(h|min|s)\\b.*");
        boolean inTurn =
            part >= HOUR && Arrays.stream(found).anyMatch(j -> j >= 0 && j == column - 1);
        return clear || (inTurn && Unit.allIn(label).isEmpty()) ? part : -1;
      }
    }
    return -1;
  }

  private static void join(RawCells cells, int first, int[] columns) {
    // An h with decimals is a level, or hours that the reader of plain numbers takes.
    boolean clocked =
        RawCells.most(
            cells.sample(), row -> whole(cells.get(row, columns[HOUR])).matches("\\d{1,4}(:.*)?"));
    int parts = clocked ? columns.length : HOUR;
    boolean hhmm =
        Arrays.stream(cells.sample())
            .anyMatch(row -> whole(cells.get(row, columns[HOUR])).matches("\\d{3,4}"));
    for (int row = first; row < cells.size(); row++) {
      int at = row;
      String[] part =
          Arrays.stream(columns).mapToObj(j -> whole(cells.get(at, j))).toArray(String[]::new);
      if (cells.isRemark(row) || !part[0].matches("\\d\\d(\\d\\d)?")) {
        continue;
      }
      String century = part[0].length() == 4 ? "" : Integer.parseInt(part[0]) < 69 ? "20" : "19";
      String time = century + part[0] + "-" + part[1] + "-" + part[2];
      if (parts > HOUR) {
        String clock =
            hhmm ? ("000" + part[HOUR]).replaceFirst(".*(..)(..)$", "$1:$2") : part[HOUR];
        time +=
            " "
                + (clock.contains(":")
                    ? clock
                    : clock + ":" + orZero(part[4]) + ":" + orZero(part[5]));
      }
      for (int i = 0; i < parts; i++) {
        if (columns[i] >= 0 && columns[i] < cells.width(row)) {
          cells.splice(row, columns[i], columns[i] + 1, i == 0 ? time : "");
        }
      }
    }
  }

  private static String whole(String cell) {
    return cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
  }

  private static String orZero(String part) {
    return part.isEmpty() ? "00" : part;
  }
}
