package org.stormcal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column being read. Equal texts share one string, and many different numbers become doubles. */
final class GrowingColumn {
  private static final int MANY = 50_000;
  private static final List<String> MISSING = List.of("", "NaN", "nan", "NA", "N/A", "#N/A", "?");

  private final String name;
  private final ArrayList<String> texts = new ArrayList<>();
  private final Map<String, String> distinct = new HashMap<>();
  private DoubleStream.@Nullable Builder numbers;
  private DecimalMark mark = DecimalMark.AUTO;

  GrowingColumn(String name) {
    this.name = name;
  }

  String name() {
    return name;
  }

  /** Adds a cell, unless the column has turned into numbers and the cell is not one. */
  boolean add(String cell) {
    if (numbers != null) {
      double value = mark.parse(cell);
      numbers.add(value);
      return !Double.isNaN(value) || MISSING.contains(cell);
    }
    String known = distinct.putIfAbsent(cell, cell);
    texts.add(known == null ? cell : known);
    if (known == null && distinct.size() == MANY) {
      turnIntoNumbers();
    }
    return true;
  }

  private void turnIntoNumbers() {
    Optional<DecimalMark> found = DecimalMark.detect(distinct.keySet(), ',');
    if (found.isPresent() && present().allMatch(found.get()::reads)) {
      mark = found.get();
      DoubleStream.Builder converted = DoubleStream.builder();
      texts.forEach(text -> converted.add(mark.parse(text)));
      numbers = converted;
      texts.clear();
      distinct.clear();
    }
  }

  private Stream<String> present() {
    return distinct.keySet().stream().filter(text -> !MISSING.contains(text));
  }

  /** Returns the different cells that are numbers. */
  Stream<String> numberTexts() {
    return present().filter(DecimalMark::isNumber);
  }

  Column build(DecimalMark fileMark) {
    if (numbers != null) {
      return Column.ofNumbers(name, numbers.build().toArray());
    }
    distinct.replaceAll((text, same) -> fileMark.reads(text) ? fileMark.plain(text) : text);
    String[] cells = texts.stream().map(distinct::get).toArray(String[]::new);
    texts.clear();
    texts.trimToSize();
    return Column.ofText(name, cells);
  }
}
