package org.stormcal.swmm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Raw text that takes the place of the bytes from {@code start} up to {@code end}. */
record Edit(int start, int end, String text) {
  /** Applies edits and leaves every other byte alone. Of two at one place, the first counts. */
  static String apply(String original, List<Edit> edits) {
    List<Edit> sorted = new ArrayList<>(edits);
    sorted.sort(Comparator.comparingInt(Edit::start));
    StringBuilder result = new StringBuilder(original.length() + 16 * sorted.size());
    int at = 0;
    for (Edit edit : sorted) {
      if (edit.start >= at) {
        result.append(original.substring(at, edit.start)).append(edit.text);
        at = edit.end;
      }
    }
    return result.append(original.substring(at)).toString();
  }
}
