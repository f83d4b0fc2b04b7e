package org.stormcal.table;

import java.util.Arrays;

/** Measures how far a typed name is from a known one. */
public final class Spelling {
  private Spelling() {}

  /** Returns Levenshtein's distance: the fewest letters to insert, remove or replace. */
  public static int edits(String typed, String known) {
    int[] row = new int[known.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < typed.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (typed.charAt(i) == known.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[known.length()];
  }
}
