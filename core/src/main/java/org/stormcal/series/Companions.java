package org.stormcal.series;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The columns that say something of one column of values.
 *
 * @param isOnlyValue whether the table has no other column of values
 */
record Companions(List<Integer> units, List<Integer> flags, boolean isOnlyValue) {
  /** Finds them, given all the columns that may hold values. */
  static Companions of(Layout layout, int value, List<Integer> numeric) {
    List<Integer> columns =
        IntStream.range(0, layout.width)
            .filter(j -> j != value && j != layout.time && j != layout.date && j != layout.zone)
            .boxed()
            .toList();
    List<Integer> flags = columns.stream().filter(j -> Flags.isColumn(layout, j)).toList();
    List<Integer> units =
        columns.stream()
            .filter(j -> layout.header.has(j, Preamble.UNIT_LABEL.asPredicate()))
            .toList();
    List<Integer> others = numeric.stream().filter(j -> j != value && !flags.contains(j)).toList();
    return new Companions(
        own(layout.header, value, others, units),
        own(layout.header, value, others, flags),
        others.isEmpty());
  }

  /**
   * Takes those that are named after the values. Of those named after nothing, one group serves the
   * whole row, and several groups serve their neighbours.
   */
  private static List<Integer> own(
      Header header, int value, List<Integer> others, List<Integer> columns) {
    Predicate<Integer> mine =
        j ->
            header.isNamedAfter(j, value)
                && others.stream()
                    .noneMatch(
                        other ->
                            header.isNamedAfter(j, other)
                                && header.stem(other).length() > header.stem(value).length());
    Predicate<Integer> theirs =
        j ->
            others.stream().anyMatch(other -> header.isNamedAfter(j, other))
                || header.has(j, MeterColumns.OF_THE_LOGGER.asPredicate())
                || namesOtherQuantity(header, j, value);
    if (columns.stream().anyMatch(mine)) {
      return columns.stream().filter(mine).toList();
    }
    List<Integer> free = columns.stream().filter(theirs.negate()).toList();
    if (free.isEmpty() || !isAnyBetween(others, value, free.get(0), free.get(free.size() - 1))) {
      return free;
    }
    boolean before = free.get(0) < value && others.stream().allMatch(j -> j > free.get(0));
    return free.stream()
        .filter(j -> (j < value) == before && !isAnyBetween(others, -1, j, value))
        .toList();
  }

  private static boolean namesOtherQuantity(Header header, int column, int value) {
    return Unit.Quantity.ALL.stream()
        .anyMatch(
            quantity ->
                header.has(column, label -> !label.startsWith("q") && quantity.isNamedIn(label))
                    && !header.has(value, quantity::isNamedIn)
                    && header.has(value, Unit.Quantity::isAnyNamedIn));
  }

  private static boolean isAnyBetween(List<Integer> columns, int another, int one, int other) {
    return IntStream.concat(columns.stream().mapToInt(j -> j), IntStream.of(another))
        .anyMatch(j -> j > Math.min(one, other) && j < Math.max(one, other));
  }
}
