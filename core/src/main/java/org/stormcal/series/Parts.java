package org.stormcal.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.export.Block;
import org.stormcal.export.Exports;
import org.stormcal.table.Rows;

/** Finds the table of each series in a file that may hold several: as sheets, or as blocks. */
final class Parts {
  /** A table, and whether it is known by its name to be that of the series. */
  record Part(MeterColumns meters, boolean named) {}

  private final RawCells whole;
  private final ObservationFormat format;
  private final Map<String, RawCells> sheets = new LinkedHashMap<>();
  private final Map<RawCells, List<Block>> blocks = new HashMap<>();
  private final Map<Object, MeterColumns> tables = new HashMap<>();

  Parts(RawCells whole, ObservationFormat format) {
    this.whole = whole;
    this.format = format;
    if (whole.size() > 0 && whole.get(0, 0).equals(Rows.SHEET)) {
      int start = 0;
      for (int row = 1; row <= whole.size(); row++) {
        if (row == whole.size() || whole.get(row, 0).equals(Rows.SHEET)) {
          sheets.put(whole.get(start, 1), whole.sheet(whole.get(start, 1), start + 1, row));
          start = row;
        }
      }
    }
  }

  /** Returns the cells of the first table. */
  RawCells first() {
    RawCells sheet = sheets.values().stream().findFirst().orElse(whole);
    return Exports.read(sheet).stream().findFirst().map(sheet::block).orElse(sheet);
  }

  /** Returns the names of the sheets, or else of the blocks, or else of the rows or the columns. */
  List<String> labels() {
    if (!sheets.isEmpty()) {
      return List.copyOf(sheets.keySet());
    }
    List<Block> all = Exports.read(whole);
    List<String> named =
        all.stream().flatMap(block -> block.names().stream().limit(1)).distinct().toList();
    return all.size() > 1
        ? named
        : Stream.concat(named.stream(), meters(first()).labels().stream()).distinct().toList();
  }

  /**
   * Finds a series' table.
   *
   * @param alone whether it is the only one sought, so that it may go by any name
   * @return null if it is one of several and no sheet or block has its name
   */
  @Nullable Part find(String series, @Nullable Unit unit, boolean alone) {
    List<String> names = MeterColumns.names(series, format, alone);
    RawCells sheet = sheets.isEmpty() ? whole : sheet(names, alone);
    if (sheet == null) {
      return null;
    }
    boolean named = !sheets.isEmpty() && format.sheet().isBlank();
    List<Block> all = blocks.computeIfAbsent(sheet, Exports::read);
    if (all.isEmpty()) {
      return new Part(tables.computeIfAbsent(sheet, unused -> meters(sheet)), named);
    }
    List<Block> called =
        names.stream()
            .map(name -> keep(all, one -> one.names().stream().anyMatch(name::equalsIgnoreCase)))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (called.isEmpty() && all.size() > 1 && !alone && !named) {
      return null;
    }
    Block block = choose(called.isEmpty() ? all : called, unit, names.get(0));
    return new Part(
        tables.computeIfAbsent(block, unused -> meters(sheet.block(block))),
        named || !called.isEmpty());
  }

  private MeterColumns meters(RawCells cells) {
    return new MeterColumns(new Layout(cells, format), format);
  }

  private @Nullable RawCells sheet(List<String> names, boolean alone) {
    for (String name : format.sheet().isBlank() ? names : List.of(format.sheet().strip())) {
      for (Map.Entry<String, RawCells> sheet : sheets.entrySet()) {
        if (sheet.getKey().equalsIgnoreCase(name)) {
          return sheet.getValue();
        }
      }
    }
    if (alone) {
      throw whole.fault(
          "several sheets hold tables of numbers, and none is called %s. Keep only one, or set sheet to one of: %s."
              .formatted(RawCells.quoted(names.get(0)), String.join(", ", sheets.keySet())));
    }
    return null;
  }

  /** Among one station's blocks, the quantity decides. */
  private Block choose(List<Block> some, @Nullable Unit unit, String name) {
    boolean oneStation =
        some.stream().map(one -> one.names().stream().findFirst()).distinct().count() == 1;
    List<Block> fitting =
        some.size() > 1 && oneStation && unit != null
            ? keep(some, one -> holds(one, unit.quantity))
            : some;
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    List<String> choices = new ArrayList<>();
    for (Block one : some.subList(0, Math.min(20, some.size()))) {
      one.names().stream()
          .filter(own -> keep(some, other -> other.names().contains(own)).size() == 1)
          .findFirst()
          .ifPresent(choices::add);
    }
    throw whole.fault(
        choices.isEmpty()
            ? "it holds several series that no name tells apart. Keep only one."
            : "it holds several series, and no single one is called %s. Set meter to one of: %s."
                .formatted(
                    RawCells.quoted(name),
                    choices.stream().map(RawCells::quoted).collect(Collectors.joining(", "))));
  }

  private static boolean holds(Block block, Unit.Quantity quantity) {
    return block.rows().stream()
        .limit(2)
        .flatMap(row -> List.of(row).stream())
        .flatMap(label -> Unit.allIn(label).stream())
        .anyMatch(unit -> unit.quantity == quantity);
  }

  private static List<Block> keep(List<Block> blocks, Predicate<Block> test) {
    return blocks.stream().filter(test).toList();
  }
}
