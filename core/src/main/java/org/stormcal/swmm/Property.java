package org.stormcal.swmm;

import java.util.List;
import java.util.function.BiFunction;

/**
 * Something that a parameter can change: numeric fields in the rows of one section.
 *
 * @param columns gives the columns of a row that hold it, counted from 0
 */
record Property(
    String name, Section section, Range range, BiFunction<Row, Options, List<Integer>> columns) {
  static Property at(String name, Section section, int column, Range range) {
    return new Property(name, section, range, (row, options) -> List.of(column));
  }

  /** Returns a property of the rows whose second token is the given word. */
  static Property of(String name, Section section, String word, int column, Range range) {
    return new Property(
        name,
        section,
        range,
        (row, options) -> Names.fold(row.text(1)).equals(word) ? List.of(column) : List.of());
  }
}
