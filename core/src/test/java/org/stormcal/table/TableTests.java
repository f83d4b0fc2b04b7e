package org.stormcal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TableTests {
  private final Table table =
      Table.of(Column.ofText(" Value", "1.5", "NA", "x"), Column.ofIntegers("run", 1, 2, 3))
          .fromFile("a.csv", new int[] {2, 4, 9});

  @Test
  void textConvertsAndAColumnIsFoundDespiteCaseAndPadding() {
    assertThat(table.rows(0, 1).numbers("value")).containsExactly(1.5, Double.NaN);
    assertThat(table.numbers("run")).containsExactly(1, 2, 3);
    assertThat(Table.of(Column.ofText("t", "1970-01-01 00:01")).times("t")).containsExactly(60_000);
  }

  @Test
  void aBadCellKeepsItsLineThroughAFilter() {
    assertThatThrownBy(() -> table.filter(row -> row > 0).numbers("value"))
        .hasMessageContainingAll("a.csv, line 9", "\"x\"");
    assertThatThrownBy(() -> table.rows(1).finiteNumbers("value")).hasMessageContaining("line 4");
    assertThatThrownBy(() -> table.integers("value")).hasMessageContainingAll("line 2", "whole");
    assertThatThrownBy(() -> table.times("value")).hasMessageContainingAll("line 2", "local time");
  }

  @Test
  void aMissingColumnListsTheOthers() {
    assertThatThrownBy(() -> table.column("time"))
        .hasMessageContainingAll("\"time\"", "Value, run");
  }

  @Test
  void stackingMatchesColumnsByNameAndMergesProperties() {
    Table other =
        Table.of(Column.ofIntegers("run", 4), Column.ofText(" Value", "y"))
            .withProperties(Map.of("b", "2"));
    Table both = Table.concat(List.of(table.withProperties(Map.of("a", "1")), other));
    assertThat(both.integers("run")).containsExactly(1, 2, 3, 4);
    assertThat(both.texts("value")).containsExactly("1.5", "NA", "x", "y");
    assertThat(both.properties()).containsOnlyKeys("a", "b");
  }

  @Test
  void aColumnOfTheSameNameIsReplacedInPlace() {
    Table changed = table.with(Column.ofNumbers(" Value", 7, 8, 9));
    assertThat(changed.names()).isEqualTo(table.names());
    assertThat(changed.numbers("value")).containsExactly(7, 8, 9);
    assertThatThrownBy(() -> table.with(Column.ofNumbers("short", 1)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void builtRowsKeepTheirTypesAndMissingCellsAreEmptyText() {
    TableBuilder builder = new TableBuilder(Table.of(Column.ofTimes("t"), Column.ofNumbers("x")));
    builder.add(0L, Double.NaN);
    builder.add(Times.MISSING, 2);
    assertThat(builder.build().texts("t")).containsExactly("1970-01-01T00:00:00", "");
    assertThat(builder.build().texts("x")).containsExactly("", "2.0");
  }
}
