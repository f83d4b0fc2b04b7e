package org.stormcal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stormcal.series.Storm.flow;
import static org.stormcal.series.Storm.time;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Column;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Table;
import org.stormcal.table.Times;

/** Raw tables, as a workflow's CSV or Excel reader leaves them. */
class ObservationsTests {
  private static final ObservationFormat DEFAULTS = ObservationFormat.defaults();

  private final Storm storm = Storm.wholeDay();

  private static Column text(String name, IntFunction<String> cell) {
    return Column.ofText(
        name, IntStream.range(0, Storm.ROWS).mapToObj(cell).toArray(String[]::new));
  }

  private static Column numbers(String name, IntToDoubleFunction cell) {
    return Column.ofNumbers(name, IntStream.range(0, Storm.ROWS).mapToDouble(cell).toArray());
  }

  private static Column times(String name, IntFunction<java.time.LocalDateTime> cell) {
    return Column.ofTimes(
        name, IntStream.range(0, Storm.ROWS).mapToObj(cell).mapToLong(Times::millis).toArray());
  }

  @Test
  void typedColumnsIgnoreTheDecimalMark() {
    Table raw =
        Table.of(
            times("when", Storm::time),
            numbers("q (m3/min)", i -> Math.round(flow(i) * 60) / 1000.0));
    storm.assertClean(
        storm.tidy(raw, ObservationFormat.builder().decimalMark(DecimalMark.COMMA).build()));
  }

  @Test
  void aDateColumnAndATimeColumnAreJoined() {
    Column dates = times("Date", i -> time(i).toLocalDate().atStartOfDay());
    Column flows = numbers("Flow", Storm::flow);
    for (Column clock :
        List.of(
            text("Time", i -> time(i, "HH:mm")),
            times("Time", i -> time(i).toLocalTime().atDate(java.time.LocalDate.of(1899, 12, 31))),
            numbers("Time", i -> i % 96 / 96.0))) {
      storm.assertClean(storm.tidy(Table.of(dates, clock, flows), DEFAULTS));
      storm.assertClean(
          storm.tidy(
              Table.of(flows, clock, dates),
              ObservationFormat.builder().dateColumn("Date").timeColumn("Time").build()));
    }
  }

  @Test
  void aFirstMeasurementTakenForTheHeaderIsKept() {
    Table raw =
        Table.of(
            text(time(1).toString(), i -> time(i + 2).toString()),
            numbers("" + flow(1), i -> flow(i + 2)));
    storm.assertClean(storm.tidy(raw, DEFAULTS));
  }

  @Test
  void aHeaderBelowATitleIsFound() {
    Table raw =
        Table.of(
            text("Meter 4", i -> i == 0 ? "Time" : time(i).toString()),
            text("Column1", i -> i == 0 ? "Level" : "0,3"),
            text("Column2", i -> i == 0 ? "Flow" : ("" + flow(i)).replace('.', ',')));
    storm.assertClean(storm.tidy(raw, DEFAULTS));
    storm.assertClean(storm.tidy(raw, ObservationFormat.builder().valueColumn("Column2").build()));
  }

  @Test
  void linesLeftInOneColumnAreSplit() {
    storm.assertClean(
        storm.tidy(Table.of(text("time;flow", i -> time(i) + ";" + flow(i))), DEFAULTS));
  }

  @Test
  void linesSplitAtTheirDecimalCommasAreRefused() {
    Table raw = Table.of(text("Column0", i -> time(i) + ";95"), numbers("Column1", i -> 56));
    assertThatThrownBy(() -> storm.tidy(raw, DEFAULTS))
        .hasMessageContainingAll("the observations table", "delimiter");
  }

  @Test
  void severalMetersAreTheSameInLongAndWideForm() {
    List<SeriesGrid> grids = List.of(Storm.midday().grid("a"), storm.grid("b"));
    Column times = times("time", Storm::time);
    Table wide = Table.of(times, numbers("b", Storm::flow), numbers("a", i -> i));
    Table tall =
        Table.concat(
            List.of(
                Table.of(text("series", i -> "b"), times, numbers("value", Storm::flow)),
                Table.of(text("series", i -> "a"), times, numbers("value", i -> i))));
    for (Table raw : List.of(wide, tall)) {
      Table tidy = Observations.tidy(raw, DEFAULTS, grids, storm);
      assertThat(tidy.rowCount()).isEqualTo(16 + 96);
      assertThat(tidy.numbers("value")).startsWith(45, 46);
      storm.assertClean(tidy.filter(row -> tidy.texts("series")[row].equals("b")));
    }
    assertThatThrownBy(
            () -> Observations.tidy(Table.of(times, numbers("q", i -> i)), DEFAULTS, grids, storm))
        .hasMessageContainingAll("\"a\" or \"b\"", "series_column");
  }

  @Test
  void tidyingTwiceConvertsOnce() {
    ObservationFormat format =
        ObservationFormat.builder().unit("m³/s").valueColumn("q").clockShiftMinutes(15).build();
    Table raw = Table.of(times("t", i -> time(i - 1)), numbers("q", i -> flow(i) / 1000));
    storm.assertClean(storm.tidy(storm.tidy(raw, format), format));
  }

  @Test
  void onlyATellingFactorIsWarnedOf() {
    Observations.warnIfUnitsDiffer("outlet", 180, 100, storm);
    assertThat(storm.warnings).isEmpty();
    Observations.warnIfUnitsDiffer("outlet", 0.11, 100, storm);
    Observations.warnIfUnitsDiffer("outlet", 350, 100, storm);
    assertThat(storm.warnings.get(0)).contains("m³/s against L/s", "set unit");
    assertThat(storm.warnings.get(1)).contains("m³/h against L/s");
  }
}
