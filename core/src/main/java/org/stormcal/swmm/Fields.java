package org.stormcal.swmm;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The fields of one file that parameters act on, in the order of the file. */
final class Fields {
  private final NavigableMap<Integer, Field> byStart = new TreeMap<>();

  Field add(Row row, int column, Range range, Field.Step step) {
    Field field =
        byStart.computeIfAbsent(
            row.tokens().get(column).start(), start -> new Field(row, column, range));
    field.add(step);
    return field;
  }

  Optional<Field> find(Row row, int column) {
    return column < row.size()
        ? Optional.ofNullable(byStart.get(row.tokens().get(column).start()))
        : Optional.empty();
  }

  /** Returns an edit for each field that the point changes. */
  List<Edit> edits(double[] point) {
    List<Edit> edits = new ArrayList<>();
    for (Field field : byStart.values()) {
      double value = field.value(point);
      if (value != field.original()) {
        edits.add(field.edit(value));
      }
    }
    return edits;
  }

  /** Returns the place and value of each changed field, which is quicker to hash than the text. */
  byte[] changes(double[] point) {
    ByteBuffer changes = ByteBuffer.allocate(byStart.size() * (Integer.BYTES + Double.BYTES));
    for (Field field : byStart.values()) {
      double value = field.value(point);
      if (value != field.original()) {
        changes.putInt(field.start()).putDouble(value);
      }
    }
    return Arrays.copyOf(changes.array(), changes.position());
  }
}
