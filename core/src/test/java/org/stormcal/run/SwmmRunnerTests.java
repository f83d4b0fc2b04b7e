package org.stormcal.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.stormcal.run.Town.WIDTH;
import static org.stormcal.run.Town.widths;
import static org.stormcal.swmm.ObjectKind.LINK;
import static org.stormcal.swmm.ObjectKind.NODE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.series.Simulations;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class SwmmRunnerTests {
  @TempDir Path folder;
  private Town town;

  @BeforeEach
  void copyTheModel() {
    town = Town.in(folder);
  }

  private Simulations run(Table design, SeriesRequest... series) {
    return SwmmRunner.run(
        design, WIDTH, town.settings().withSeries(List.of(series)), Monitor.silent());
  }

  /**
   * The sums are those of pyswmm 2.2.0's Output, after swmm-toolkit 0.17.0 ran the unedited file.
   */
  @ParameterizedTest
  @CsvSource({
    "LINK, C2, '', 3703.36, L/s",
    "LINK, c2, depth, 7.19887, m",
    "LINK, C2, Velocity, 31.9757, m/s",
    "LINK, C2, volume, 780.313, m3",
    "LINK, C2, capacity, 7.37449, ''",
    "LINK, C2, zinc, 269.688, ug/L",
    "NODE, J2, '', 3740.7, L/s",
    "NODE, J2, depth, 7.37309, m",
    "NODE, J2, head, 349.373, m",
    "NODE, J2, lateral inflow, 1835.78, L/s",
    "NODE, J2, Zinc, 270.685, ug/L",
    "SUBCATCHMENT, South, runoff, 1078.72, L/s",
    "SUBCATCHMENT, South, rainfall, 192, mm/h",
    "SUBCATCHMENT, South, evaporation, 131.709, mm/d",
    "SUBCATCHMENT, South, infiltration, 65.62, mm/h",
    "SUBCATCHMENT, South, groundwater_flow, 388.9, L/s",
    "SUBCATCHMENT, South, groundwater_level, 382.11, m",
    "SUBCATCHMENT, South, soil_moisture, 11.1372, ''",
    "SUBCATCHMENT, South, Zinc, 372, ug/L"
  })
  void eachVariableAgreesWithPyswmm(
      ObjectKind kind, String object, String variable, double sum, String unit) {
    Table series = run(widths(1), town.series("s", kind, object, variable)).series();
    assertThat(Arrays.stream(series.numbers("value")).sum())
        .isCloseTo(sum, withinPercentage(0.002));
    assertThat(Arrays.stream(series.numbers("rain")).sum())
        .isCloseTo(kind == ObjectKind.SUBCATCHMENT ? 192 : 234, withinPercentage(0.002));
    assertThat(series.texts("time")).hasSize(36).startsWith("2024-06-01T00:05:00");
    assertThat(series.properties()).containsEntry("unit.s", unit);
  }

  @Test
  void oneRunServesAllMetersOfAModel() throws IOException {
    Town other =
        Town.in(folder.resolve("other"))
            .edit("0:15 48", "0:15 96")
            .edit("END_TIME 03", "END_TIME 02");
    List<SeriesRequest> series =
        List.of(
            town.series("a", LINK, "Brook", ""),
            other.series("b", LINK, "Brook", ""),
            town.series("c", NODE, "J2", "head"));
    try (SwmmRunner runner =
        SwmmRunner.open(WIDTH, town.settings().withSeries(series), Monitor.silent())) {
      assertThat(runner.grids())
          .extracting(grid -> grid.name() + grid.size())
          .containsExactly("a36", "b24", "c36");
      Table table = runner.run(widths(1, 1.2), Monitor.silent()).series();
      assertThat(runner.executed()).isEqualTo(4);
      assertThat(table.rowCount()).isEqualTo(2 * 96);
      assertThat(Arrays.copyOfRange(table.numbers("value"), 0, 36)).isEqualTo(town.flow());
      assertThat(Arrays.copyOfRange(table.numbers("value"), 36, 60)).isEqualTo(other.flow());
    }
  }

  @Test
  void resultsDependNeitherOnTheWorkersNorOnTheOrder() {
    Table design = Town.spread(12).with(Column.ofIntegers("run", IntStream.range(0, 12).toArray()));
    Table forward = SwmmRunner.run(design, WIDTH, town.settings(), Monitor.silent()).series();
    RunnerSettings three = town.settings().withWorkers(3).withStore(folder.resolve("second"));
    Table backward =
        SwmmRunner.run(
                design.rows(IntStream.range(0, 12).map(i -> 11 - i).toArray()),
                WIDTH,
                three,
                Monitor.silent())
            .series();
    int[] restored = IntStream.range(0, 12 * 36).map(i -> (11 - i / 36) * 36 + i % 36).toArray();
    assertThat(backward.rows(restored).numbers("value")).isEqualTo(forward.numbers("value"));
    assertThat(backward.rows(restored).integers("run")).isEqualTo(forward.integers("run"));
  }

  @Test
  void aMissingCellLeavesTheModelAloneAndOtherColumnsPassThrough() {
    Table design =
        Table.of(
            Column.ofText("run", "7", "9"),
            Column.ofText("note", "x", "y"),
            Column.ofText("width", "", "1"));
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, town.settings(), Monitor.silent())) {
      Table runs = runner.run(design, Monitor.silent()).runs();
      assertThat(runs.names())
          .containsExactly(
              "run",
              "note",
              "width",
              "status",
              "message",
              "seconds",
              "runoff_continuity",
              "routing_continuity");
      assertThat(runs.integers("run")).containsExactly(7, 9);
      assertThat(runner.executed()).isEqualTo(1);
      assertThat(runner.run(widths(), Monitor.silent()).series().names())
          .isEqualTo(SwmmRunner.seriesHeader().names());
    }
  }

  @Test
  void aFailedRunIsARowWithSwmmsMessage() {
    Notes notes = new Notes();
    Simulations result = SwmmRunner.run(widths(1, -1), WIDTH, town.settings(), notes);
    assertThat(result.runs().texts("status")).containsExactly("ok", "failed");
    assertThat(result.runs().texts("message")[1]).contains("ERROR 211", "line 25 ", "North1");
    assertThat(result.series().integers("run")).hasSize(36).containsOnly(1);
    assertThat(notes.warnings).singleElement().asString().contains("1 of 2 runs failed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "bom",
        "UTF-16",
        "UTF-16LE",
        "x-UTF-16LE-BOM",
        "crlf",
        "cr",
        "lower",
        "ctrl-z",
        "long comment",
        "no last newline"
      })
  void aFileAsEditorsSaveItGivesTheSameFlow(String form) throws IOException {
    double[] clean = town.flow();
    String text = town.text().substring(town.text().indexOf("[OPTIONS]"));
    text =
        switch (form) {
          case "bom" -> "\ufeff" + text;
          case "crlf" ->
              text.replace("\n", "\r\n").replace(' ', '\t').replace("old\tbrick", "old brick");
          case "cr" -> text.replace('\n', '\r');
          case "lower" -> text.toLowerCase(java.util.Locale.ROOT);
          case "ctrl-z" -> text + "[JUNCTIONS]\n" + (char) 0x1a;
          case "long comment" -> text.replace("stays", "stays and grows ".repeat(100));
          case "no last newline" -> text.strip();
          default -> text;
        };
    Files.writeString(town.model(), text, Charset.forName(form.contains("UTF") ? form : "UTF-8"));
    assertThat(town.flow()).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Mühlbach",
    "UTF-8, Mühlbach",
    "GBK, 排水管",
    "Big5, 許功蓋",
    "windows-31j, 下水道",
    "windows-1251, Ручей",
    "UTF-8, none",
    "UTF-8, 24\"x"
  })
  void aNameIsFoundInAnyEncoding(String encoding, String name) throws IOException {
    double[] clean = town.flow();
    town.edit("Brook", new String(name.getBytes(encoding), ISO_8859_1));
    assertThat(run(widths(1), town.series("q", LINK, name, "")).series().numbers("value"))
        .isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "G:\\My Drive\\Data\\Regen ä.dat",
        "..\\old\\DATA\\REGEN ä.DAT",
        "data\\Regen ä.dat",
        "/home/someone/data/Regen ä.dat"
      })
  void aRainFileIsFoundBelowTheModel(String written) throws IOException {
    double[] clean = town.flow();
    Files.move(
        folder.resolve("rain.dat"),
        Files.createDirectory(folder.resolve("data")).resolve("Regen ä.dat"));
    assertThat(town.edit("rain.dat", written).flow()).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "START_TIME 00:00:00, START_TIME 00:45, 00:50:00",
    "END_TIME 03:00:00, END_TIME 02:00:00, 00:05:00",
    "END_TIME 03:00:00, END_TIME 4.5, 00:05:00",
    "END_TIME 03:00:00, END_TIME 24:00:00, 00:05:00",
    "REPORT_STEP 00:05:00, REPORT_STEP 0:07:30, 00:07:30",
    "START_DATE 06/01/2024, START_DATE Jun-01-2024, 00:05:00",
    "WET_STEP, REPORT_START_DATE 6/1/2024|REPORT_START_TIME 1:00|WET_STEP, 01:00:00",
    "WET_STEP, REPORT_START_DATE 6/1/2024|REPORT_START_TIME 1:01|WET_STEP, 01:05:00"
  })
  void theGridIsThatOfPlainSwmm(String old, String replacement, String first) throws Exception {
    town.edit(old, replacement.replace('|', '\n'));
    byte[] out = Files.readAllBytes(PlainSwmm.run(PlainSwmm.install(folder, ""), town.model()));
    int periods =
        java.nio.ByteBuffer.wrap(out)
            .order(java.nio.ByteOrder.LITTLE_ENDIAN)
            .getInt(out.length - 12);
    assertThat(run(widths(1), town.series("q", LINK, "Brook", "")).series().texts("time"))
        .hasSize(periods)
        .startsWith("2024-06-01T" + first);
  }

  /** Builds of the engine round the duration down in different cases, and then lose a record. */
  @Test
  void everyPeriodRunsToItsEndOrOneStepShort() throws IOException {
    String text = town.text();
    for (int start = 0; start < 60; start += 10) {
      for (int end = 0; end < 60; end += 10) {
        Files.writeString(
            town.model(),
            text + "[OPTIONS]\nSTART_TIME 13:" + start + "\nEND_TIME 14:" + end + "\n");
        int steps = (60 + end - start) / 5;
        assertThat(town.flow().length).as("13:%d to 14:%d", start, end).isBetween(steps - 1, steps);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LINK | Brok | '' | has no link \"Brok\".*nearest names are Brook",
        "LINK | J2 | '' | has a node of that name",
        "LINK | C1 | head | no \"head\" for a link.*flow, depth, velocity"
      })
  void anUnknownSeriesIsRefused(ObjectKind kind, String object, String variable, String message) {
    assertThatThrownBy(() -> run(widths(1), town.series("q", kind, object, variable)))
        .isInstanceOf(BadInputException.class)
        .hasMessageFindingMatch(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "C1 J1 J2 | C1 J1 J9 | ERROR 209: undefined object J9 at line 79",
        "rain.dat | C:\\gone.dat | ERROR 317.*C:.gone.dat.*Line 21 names this file",
        "END_TIME 03:00:00 | END_TIME 0:00 | has no duration",
        "START_DATE 06/01/2024 | START_DATE 2024-06-01 | line 8.*month/day/year",
        "END_DATE 06/01/2024 | END_DATE 06/01/2124 | the limit is 2000000",
        "ROUTING_STEP 15 | ROUTING_STEP 600 | ERROR 195",
        "[ | ( | is not a SWMM 5 model"
      })
  void aFaultyModelIsRefusedOnOpening(String old, String replacement, String message)
      throws IOException {
    town.edit(old, replacement);
    if (message.contains("195")) {
      town.edit("WET_STEP 00:01:00", "WET_STEP 00:15:00");
    }
    assertThatThrownBy(() -> SwmmRunner.open(WIDTH, town.settings(), Monitor.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("town.inp")
        .hasMessageFindingMatch(message);
  }

  @Test
  void faultyDesignsAndFilesAreRefused() throws IOException {
    SeriesRequest series = town.series("q", LINK, "Brook", "");
    assertThatThrownBy(() -> run(widths(1, 1).with(Column.ofIntegers("run", 3, 3)), series))
        .hasMessageContaining("run 3 appears twice");
    assertThatThrownBy(() -> run(widths(1 / 0.0), series)).hasMessageContaining("infinite");
    assertThatThrownBy(() -> run(widths(new double[1_000_001]), series))
        .hasMessageContaining("the limit is 1000000");
    assertThatThrownBy(() -> run(widths(1), series, series)).hasMessageContaining("Two series");
    town.edit("END_DATE 06/01/2024", "END_DATE 06/01/2040");
    assertThatThrownBy(() -> run(widths(new double[5000]), series))
        .hasMessageContaining("MB of memory");
    try (var file = new java.io.RandomAccessFile(town.model().toFile(), "rw")) {
      file.setLength(500_000_001);
    }
    assertThatThrownBy(town::flow).hasMessageContaining("limit of 500 MB");
    Files.delete(town.model());
    assertThatThrownBy(town::flow)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void aModelWritesNothingOutsideItsRunFolder() throws Exception {
    double[] clean = town.flow();
    Path outside = Files.createDirectory(folder.resolve("outside"));
    town.edit("7.3 33 21 0", "7.3 33 21 0 \"" + outside + "/lid.txt\"")
        .append(
            "[FILES]\nSAVE HOTSTART \"" + outside + "/a\"\n\" save\" RUNOFF " + outside + "/b\n")
        .append(
            "[MAP]\n\"[files]\"\nSaveAll RAINFALL " + outside + "/c\nSAVE RDII " + outside + "/d\n")
        .append(";" + " ".repeat(1022) + "SAVE OUTFLOWS " + outside + "/e\n");
    String before = town.text();
    assertThat(town.flow()).isEqualTo(clean);
    assertThat(outside).isEmptyDirectory();
    assertThat(town.text()).isEqualTo(before);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("town.inp", "rain.dat", "store", "outside");
    PlainSwmm.run(PlainSwmm.install(folder, ""), town.model());
    assertThat(outside.toFile().list())
        .as("what plain SWMM writes")
        .containsExactlyInAnyOrder("a", "b", "c", "d", "e", "lid.txt");
  }

  @Test
  void aReadOnlyHotstartFileIsUsed() throws Exception {
    double[] cold = town.flow();
    PlainSwmm.run(
        PlainSwmm.install(folder, ""), town.append("[FILES]\nSAVE HOTSTART warm.hsf\n").model());
    folder.resolve("warm.hsf").toFile().setReadOnly();
    double[] warm = town.edit("SAVE HOTSTART", "USE HOTSTART").flow();
    assertThat(warm[0]).isGreaterThan(2 * cold[0]);
  }
}
