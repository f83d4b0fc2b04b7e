package org.stormcal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stormcal.series.Storm.flow;
import static org.stormcal.series.Storm.lines;
import static org.stormcal.series.Storm.time;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.SharedData;
import org.stormcal.series.ObservationFormat.Builder;
import org.stormcal.series.ObservationFormat.DateOrder;
import org.stormcal.series.ObservationFormat.Repeats;
import org.stormcal.table.DecimalMark;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class ObservationFileTests {
  private static final String CLEAN = "time,flow\n" + lines(i -> time(i) + "," + flow(i));

  private static Builder format() {
    return ObservationFormat.builder();
  }

  private static String comma(int row) {
    return Double.toString(flow(row)).replace('.', ',');
  }

  private static String clock(int row) {
    return row / 4 + ":" + (row % 4 == 0 ? "00" : 15 * (row % 4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm",
        "yyyy/M/d H:mm:ss",
        "yyyy-MM-dd'T'HH:mm:ss.SSS",
        "dd.MM.yyyy HH:mm",
        "d.M.yy H:mm 'Uhr'",
        "dd.MM.yyyy HH.mm",
        "dd/MM/yyyy HH:mm",
        "M/d/yyyy h:mm a",
        "MM/dd/yy hh:mm:ss a",
        "dd-MM-yyyy HH'h'mm",
        "dd-MMM-yyyy HH:mm",
        "dd-MMM-yy HH:mm",
        "MMMM d, yyyy h:mm a",
        "EEE, d MMM yyyy HH:mm:ss",
        "EEE MMM d HH:mm:ss 'CET' yyyy",
        "d'. März' yyyy HH:mm",
        "yyyyMMddHHmm",
        "yyyyMMdd'T'HHmmss",
        "yyyyMMdd;HHmm",
        "yyyy-MM-dd'T'HH:mm'-05:00'",
        "yyyy-MM-dd HH:mm:ss' +0530'",
        "yyyy-MM-dd'T'HH:mm'+01:00[Europe/Zurich]'",
        "dd.MM.yyyy;HH:mm",
        "HH:mm;dd.MM.yyyy",
        "dd.MM.yyyy;HH.mm",
        "M/d/yyyy;h:mm;a",
        "yyyy-MM-dd' 00:00:00';HH:mm:ss",
        "yyyy;M;d;H;m",
        "HH:mm",
        "h:mm a"
      })
  void everyWayToWriteTimesGivesTheCleanResult(String pattern) {
    for (Storm storm : List.of(Storm.wholeDay(), Storm.midday())) {
      storm.assertClean(storm.read(lines(i -> time(i, pattern) + ";" + flow(i))));
    }
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of(
            "tabs and decimal commas", "Zeit\tQ\n" + lines(i -> time(i) + "\t" + comma(i))),
        Arguments.of(
            "blanks and decimal commas",
            "time flow (L/s)\n" + lines(i -> time(i, "yyyy-MM-dd  HH:mm   ") + comma(i))),
        Arguments.of(
            "blanks and spelled dates", lines(i -> time(i, "d MMM yyyy h:mm a ") + flow(i))),
        Arguments.of(
            "quoted decimal commas",
            "\"time\",\"flow\"\n" + lines(i -> time(i) + ",\"" + comma(i) + "\"")),
        Arguments.of(
            "thousands",
            "time;flow\n" + lines(i -> time(i) + String.format(Locale.GERMANY, ";%,.2f", flow(i)))),
        Arguments.of(
            "titles, units and a total",
            "sep=;\nMeter 4, Main St;\nExported;2024-01-01 10:00\n;\n\nDate;Flow\n;[l/s]\n"
                + lines(i -> time(i) + ";" + comma(i) + "\n;")
                + "Total;12345\n"),
        Arguments.of(
            "an index and other quantities",
            ",time,Level (m),Flow (L/s),Flow quality\n"
                + lines(i -> i + "," + time(i) + ",0.3," + flow(i) + ",1")),
        Arguments.of("newest first", "time,flow\n" + lines(i -> time(96 - i) + "," + flow(96 - i))),
        Arguments.of(
            "newest first without dates", lines(i -> time(96 - i, "HH:mm") + "," + flow(96 - i))),
        Arguments.of("sizes in the title", "Pipe,600 mm\nCapacity,2 m3/s\n" + CLEAN),
        Arguments.of(
            "times in the titles and totals",
            "Exported;12.10.2024 09:00;97\nDate;Time;Q\n"
                + lines(i -> time(i, "dd.MM.yyyy;HH:mm;") + comma(i))
                + "Max;04.03.2021 12:45;990"),
        Arguments.of(
            "remarks with semicolons",
            "time,flow,note\n" + lines(i -> time(i) + "," + flow(i) + ",ok; checked")),
        Arguments.of("SWMM remarks", lines(i -> time(i, "yyyy-MM-dd HH:mm ") + flow(i) + " ;ok")),
        Arguments.of(
            "a long name between blanks",
            "Date Time Flow rate (m3/s)\n"
                + lines(i -> time(i, "yyyy-MM-dd HH:mm ") + flow(i) / 1000)),
        Arguments.of(
            "a logger's four header rows",
            "TOA5,Site,CR1000,1234,x\nTIMESTAMP,RECORD,Batt,Flow_Avg\nTS,RN,Volts,L/s\n,,Min,Avg\n"
                + lines(i -> time(i) + "," + i + ",12.6," + flow(i))),
        Arguments.of(
            "an offset in the header",
            "\"Date Time, GMT-05:00\",flow\n" + lines(i -> time(i) + "," + flow(i))),
        Arguments.of("two exports joined", CLEAN + CLEAN),
        Arguments.of("24:00", lines(i -> "2021-03-04," + clock(i) + "," + flow(i))),
        Arguments.of(
            "spreadsheet day numbers",
            "time,flow\n"
                + lines(i -> String.format(Locale.ROOT, "%.6f,%s", 44259 + i / 96.0, flow(i)))),
        Arguments.of("minutes", "time (min),flow\n" + lines(i -> 15 * i + "," + flow(i))),
        Arguments.of(
            "a unit in the header", "time,Q [m³/h]\n" + lines(i -> time(i) + "," + flow(i) * 3.6)),
        Arguments.of(
            "a unit in the name", "time,flow_cms\n" + lines(i -> time(i) + "," + flow(i) / 1000)),
        Arguments.of(
            "a units row",
            "time,flow\n,ft3/s\n" + lines(i -> time(i) + "," + flow(i) / 28.316846592)),
        Arguments.of(
            "a unit in each cell",
            "time,flow\n" + lines(i -> time(i) + "," + flow(i) * 60 + " L/min")),
        Arguments.of(
            "long form",
            "site,time,value\n"
                + lines(i -> "inlet," + time(i) + ",1\nOutlet," + time(i) + "," + flow(i))),
        Arguments.of(
            "wide form",
            "time,inlet (L/s),outlet (L/s)\n" + lines(i -> time(i) + ",1," + flow(i))));
  }

  static Stream<Arguments> swmmFormats() {
    return Stream.of(
        Arguments.of(
            "SWMM series",
            ";Flow, measured\n"
                + lines(
                    i ->
                        (i % 96 == 0 ? time(i, "MM/dd/yyyy ") : "   ")
                            + time(i, "HH:mm ")
                            + flow(i))),
        Arguments.of(
            "SWMM series with old titles",
            "EPASWMM Time Series Data\nMeter 4\n"
                + lines(
                    i ->
                        (i % 96 == 0 ? time(i, "MM/dd/yyyy\t") : "")
                            + time(i, "HH:mm\t")
                            + flow(i))),
        Arguments.of("SWMM series in hours", ";Flow\n" + lines(i -> i / 4.0 + " " + flow(i))),
        Arguments.of(
            "SWMM series with a date and hours",
            lines(i -> (i == 0 ? "03/04/2021 " : "") + i / 4.0 + " " + flow(i))),
        Arguments.of(
            "SWMM section",
            "[TIMESERIES]\n;;Name Date Time Value\n;;---- ---- ---- -----\n"
                + lines(i -> "TS1 " + (i == 0 ? "3/4/2021 " : "") + clock(i) + " " + flow(i))),
        Arguments.of(
            "SWMM calibration file in days",
            ";Flows\n;Conduit Day Time Flow\n;-----\n1030\n"
                + lines(i -> "   0 " + clock(i) + " 1")
                + "outlet\n"
                + lines(i -> "   " + i / 96 + " " + clock(i % 96) + " " + flow(i))),
        Arguments.of(
            "SWMM calibration file with dates",
            "C7\n" + lines(i -> time(i, "\tM/d/yyyy\tH:mm\t") + flow(i))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"layouts", "swmmFormats"})
  void everyLayoutGivesTheCleanResult(String name, String text) {
    Storm storm = Storm.wholeDay();
    storm.assertClean(storm.read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void encodingsKeepTheUnitInTheHeader(String encoding) throws IOException {
    String text = "Zeit;Abfluß (m³/s)\r\n" + lines(i -> time(i) + ";" + flow(i) / 1000 + "\r");
    Storm storm = Storm.midday();
    storm.assertClean(storm.read(text.getBytes(encoding), format().build()));
    if (encoding.startsWith("UTF")) {
      storm.assertClean(storm.read(((char) 0xFEFF + text).getBytes(encoding), format().build()));
    }
  }

  static Stream<Arguments> ambiguities() {
    return Stream.of(
        Arguments.of(
            "utc_offset",
            "time (UTC),flow\n" + lines(i -> time(i + 20) + "," + flow(i)),
            format().utcOffset(ZoneOffset.ofHours(-5))),
        Arguments.of(
            "date_order",
            lines(i -> time(i, "dd/MM/yyyy HH:mm,") + flow(i)) + "03/04/2021 12:00,1\n",
            format().dateOrder(DateOrder.DMY)),
        Arguments.of(
            "utc_offset",
            lines(i -> time(i + 20) + "Z," + flow(i)),
            format().utcOffset(ZoneOffset.ofHours(-5))),
        Arguments.of(
            "utc_offset",
            lines(i -> (i < 50 ? time(i) + "+01:00," : time(i + 4) + "+02:00,") + flow(i)),
            format().utcOffset(ZoneOffset.ofHours(1))),
        Arguments.of(
            "utc_offset",
            lines(i -> time(i).toEpochSecond(ZoneOffset.ofHours(2)) + "," + flow(i)),
            format().utcOffset(ZoneOffset.ofHours(2))),
        Arguments.of(
            "decimal_mark",
            lines(
                i ->
                    time(i)
                        + "\t"
                        + (i == 0 ? "0" : String.format(Locale.GERMANY, "%.3f", flow(i) * 0.06))),
            format().decimalMark(DecimalMark.COMMA).unit("m3/min")),
        Arguments.of(
            "value_column",
            "time,a,b\n" + lines(i -> time(i) + ",1," + flow(i)),
            format().valueColumn("B")),
        Arguments.of(
            "value_column", lines(i -> time(i) + ",1," + flow(i)), format().valueColumn("3")),
        Arguments.of(
            "meter",
            "site,time,q\n" + lines(i -> "A," + time(i) + ",1\nB," + time(i) + "," + flow(i)),
            format().meter("B")),
        Arguments.of("repeats", CLEAN + time(50) + ",7\n", format().repeats(Repeats.FIRST)),
        Arguments.of(
            "repeats",
            time(50) + ",7\n" + lines(i -> time(i) + "," + flow(i)),
            format().repeats(Repeats.LAST)),
        Arguments.of(
            "repeats",
            lines(i -> time(i) + "," + (flow(i) - 1) + "\n" + time(i) + "," + (flow(i) + 1)),
            format().repeats(Repeats.MEAN)),
        Arguments.of(
            "missing",
            CLEAN + time(50).plusMinutes(1) + ",<0.1\n",
            format().missing(List.of("<0.1"))),
        Arguments.of(
            "start",
            ";Flow\n" + lines(i -> i / 4.0 + " " + flow(i)),
            format().start(Storm.MIDNIGHT)),
        Arguments.of(
            "start",
            lines(i -> time(i, "HH:mm,") + flow(i)) + lines(i -> time(i + 1, "HH:mm,1")),
            format().start(Storm.MIDNIGHT)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("ambiguities")
  void anAmbiguousFileNamesTheSettingThatSettlesIt(String setting, String text, Builder settled) {
    Storm storm = Storm.midday();
    assertThatThrownBy(() -> storm.read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(".csv", " " + setting);
    storm.assertClean(storm.read(text, settled));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("there are no rows", "\n\n"),
        Arguments.of("no rows under the header", "time,flow\n"),
        Arguments.of("no column holds times", "a,b\nx,y\n"),
        Arguments.of("not a text file", "\0\0\0\1\2\0\0\0"),
        Arguments.of(
            "line 52: \"2021-03-34T12:30\" is not a time", CLEAN.replace("04T12:30", "34T12:30")),
        Arguments.of(
            "line 2: a quotation mark",
            CLEAN.replace(",20.25\n2021-03-04T00:15", ",\"20.25\n2021-03-04T00:15")),
        Arguments.of("commas marked both", "time,flow\n" + lines(i -> time(i) + "," + comma(i))),
        Arguments.of(
            "none lies in the simulated period, 2021-03-04T11:00:00 to",
            CLEAN.replace("2021", "2020")),
        Arguments.of(
            "no measurement lies in the simulated period",
            lines(i -> time(i, "dd/MM/2020 HH:mm,1"))),
        Arguments.of(
            "none lies in the simulated period", lines(i -> time(i, "MM.dd.yyyy HH:mm,1"))),
        Arguments.of(
            "3 April 2021",
            lines(i -> time(i, "03/04/2021 HH:mm,1")) + lines(i -> time(i, "04/04/2021 HH:mm,1"))),
        Arguments.of("another order", "13/03/2021 12:00,1\n03/14/2021 12:00,1\n"),
        Arguments.of(
            "every value in the period is missing", "time,flow\n" + lines(i -> time(i) + ",-9999")),
        Arguments.of("are in m, but", CLEAN.replace("flow", "level (m)")),
        Arguments.of("unit is not stated", "time,flow\n" + lines(i -> 15 * i + "," + flow(i))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("faults")
  void aFaultNamesTheFileAndTheCause(String cause, String text) {
    assertThatThrownBy(() -> Storm.midday().read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(".csv", cause);
  }

  @Test
  void aStrayByteDoesNotSpoilTheUnit() {
    byte[] bytes =
        ("?\ntime,Q (m³/s)\n" + lines(i -> time(i) + "," + flow(i) / 1000))
            .getBytes(java.nio.charset.StandardCharsets.UTF_8);
    bytes[0] = (byte) 0xE9;
    Storm storm = Storm.midday();
    storm.assertClean(storm.read(bytes, format().build()));
  }

  @Test
  void aColumnNamedForAnotherQuantityIsWarnedOf() {
    Storm storm = Storm.midday();
    storm.read(CLEAN.replace("flow", "Level"));
    assertThat(storm.warnings).singleElement().asString().contains("\"Level\"", "value_column");
  }

  @Test
  void aCleanFileGivesNoWarning() {
    Storm storm = Storm.midday();
    storm.assertClean(storm.read(CLEAN));
    assertThat(storm.warnings).isEmpty();
  }

  @Test
  void anOrderTakenFromTheSimulatedPeriodIsReported() {
    Storm storm = Storm.midday();
    storm.read(lines(i -> time(i, "dd/MM/yyyy HH:mm,") + flow(i)));
    assertThat(storm.warnings)
        .singleElement()
        .asString()
        .contains("4 March 2021", "3 April 2021", "date_order = \"dmy\"");
  }

  @Test
  void timesFromZeroCountFromTheStartOfTheSimulation() {
    Storm storm = Storm.midday();
    storm.assertClean(storm.read(lines(i -> i <= 16 ? clock(i) + " " + flow(44 + i) : "")));
    assertThat(storm.warnings).singleElement().asString().contains("2021-03-04T11:00");
  }

  @Test
  void gapsAreLeftOutAndSlightlyNegativeFlowsAreZero() {
    List<String> cells =
        List.of("100", "", "NaN", "NA", "-9999", "-9999.0", "#N/A", "-0.4", "0", "fault", "999.0");
    Storm storm = Storm.midday();
    Table tidy =
        storm.read(
            lines(i -> i < cells.size() ? time(45 + i) + "," + cells.get(i) : ""),
            format().missing(List.of("999")));
    assertThat(tidy.numbers("value")).containsExactly(100, 0, 0);
    assertThat(tidy.times("time")[1]).isEqualTo(Times.millis(time(52)));
    assertThat(storm.warnings).singleElement().asString().contains("line 10", "fault");
  }

  @Test
  void aStatedUnitAndClockShiftOverrideTheFile() {
    Storm storm = Storm.midday();
    String text = "time,flow_lps\n" + lines(i -> time(i + 4) + "," + flow(i) / 43.812636388888889);
    storm.assertClean(storm.read(text, format().unit("mgd").clockShiftMinutes(-60)));
  }

  @Test
  void theWindowCutsAndMustLieInTheSimulation() {
    Storm storm = Storm.midday();
    assertThat(storm.read(CLEAN, format().from(time(48)).to(time(50))).numbers("value"))
        .containsExactly(flow(48), flow(49), flow(50));
    storm.assertClean(storm.read(CLEAN, format().from(time(44)).to(time(60))));
    assertThatThrownBy(() -> storm.read(CLEAN, format().to(time(70))))
        .hasMessageContaining("to = 2021-03-04T17:30 lies outside the simulated period");
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(201_000_000);
    }
    assertThatThrownBy(() -> ObservationFile.read(file, format().build()))
        .hasMessageContaining("limit of 200 MB");
  }

  @Test
  void theBogotaExportEqualsItsCleanCopy() {
    for (int[] minutes : new int[][] {{1, 1440}, {661, 900}}) {
      LocalDateTime day = LocalDateTime.of(2007, 10, 8, 0, 0);
      long[] grid =
          IntStream.rangeClosed(minutes[0], minutes[1])
              .mapToLong(i -> Times.millis(day.plus(Duration.ofMinutes(i))))
              .toArray();
      List<Table> both =
          Stream.of("", "-as-exported")
              .map(name -> SharedData.require("catchments/bogota/flow-2007-10-08" + name + ".csv"))
              .map(file -> ObservationFile.read(file, format().build()))
              .map(
                  raw ->
                      Observations.tidy(
                          raw,
                          format().build(),
                          List.of(new SeriesGrid("outlet", grid, "L/s")),
                          Monitor.silent()))
              .toList();
      assertThat(both.get(1).times("time")).containsExactly(grid);
      assertThat(both.get(1).numbers("value")).containsExactly(both.get(0).numbers("value"));
    }
  }
}
