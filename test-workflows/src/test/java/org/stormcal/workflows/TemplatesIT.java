package org.stormcal.workflows;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.stormcal.table.Csv;
import org.stormcal.table.Table;

/** Runs the built .knwf files, and compares them with the command line. */
class TemplatesIT {
  private static final int BUDGET = 128;
  private static final int CHECK_RUNS = 2 + 32;
  private static Knime knime;
  private static Path reloaded;
  private static Path calibration;
  private static List<String> storedRuns;

  @BeforeAll
  static void executeAndReloadTheDesktopTemplates() throws Exception {
    knime = Knime.orSkip("templates", "the templates in KNIME's batch executor");
    calibration = unpack("calibrate");
    try (WatchService watch = watchStore()) {
      assertDone(knime.batch(calibration));
      storedRuns = runsSeenBy(watch);
    }
    Path emulator = unpack("emulator");
    assertDone(knime.batch(emulator));
    reloaded = knime.probe("reload", List.of(calibration, emulator));
  }

  @Test
  void calibrationRunsSwmmOnceForEachPoint() {
    // For each of the two storms, the store also gets the check's runs and the engine's answer to
    // whether it accepts the model.
    assertThat(storedRuns).doesNotHaveDuplicates().hasSize(BUDGET + 2 * (CHECK_RUNS + 1));
  }

  @Test
  void calibrationGivesTheCommandLinesResults() throws Exception {
    Path expected =
        commandLine(
            calibration.resolve("data"),
            """
            seed = 1
            [[series]]
            model = "calibration.inp"
            link = "outlet"
            observed = "calibration-flow.csv"
            """);

    assertSameResults(calibration.resolve("data/results"), expected);
  }

  @Test
  void calibrationEndsInTheVerdictAndBothStormsBands() throws IOException {
    Path nodes = reloaded.resolve(calibration.getFileName());

    assertThat(NodeResult.allIn(nodes)).allMatch(NodeResult::isExecuted);
    assertThat(NodeResult.labelled("Verdict", nodes).table(1).texts("status")[0]).isEqualTo("pass");
    assertThat(Csv.read(calibration.resolve("data/results/scores.csv")).texts("event"))
        .containsOnly("calibration", "validation");
  }

  @Test
  void theEmulatorPredictsTheHeldOutRuns() throws IOException {
    Path nodes = reloaded.resolve("Learn and validate an emulator");
    Table joined = NodeResult.labelled("By run, series and time", nodes).table(1);

    assertThat(joined.rowCount())
        .isEqualTo(NodeResult.labelled("Held-out runs", nodes).table(2).rowCount());
    assertThat(Arrays.stream(joined.integers("run")).min()).hasValue(65);
    // The scorer's first row is R².
    assertThat(NodeResult.labelled("Held-out error", nodes).table(1).numbers("value (emulator)")[0])
        .isGreaterThan(0.99);
  }

  @Test
  void batchVariablesPointTheTemplateAtAnotherCatchment() throws Exception {
    Path data =
        Project.copy(Project.MODULE.resolve("data"), knime.folder().resolve("Mill Lane, A & B"));
    Path output = data.resolve("from KNIME");
    List<String> options = new ArrayList<>(List.of("-nosave"));
    options.add("-workflowFile=" + Project.template("batch"));
    for (String variable :
        List.of(
            pathVariable("model", data.resolve("model.inp")),
            pathVariable("observations", data.resolve("flow.csv")),
            pathVariable("output", output),
            "kind,NODE,String",
            "object,river,String",
            "from,2024-06-01T00:20,String",
            "to,2024-06-01T01:40,String",
            "budget,32,int",
            "seed,5,int")) {
      options.add("-workflow.variable=" + variable);
    }

    assertDone(knime.batch("batch", options));

    Path expected =
        commandLine(
            data,
            """
            seed = 5
            design.runs = 32
            [[series]]
            model = "model.inp"
            node = "river"
            observed = "flow.csv"
            from = 2024-06-01T00:20:00
            to = 2024-06-01T01:40:00
            """);
    assertSameResults(output, expected);
  }

  private static String pathVariable(String name, Path path) {
    return name + ",\"" + path.toString().replace('\\', '/') + "\",String";
  }

  private static void assertSameResults(Path actual, Path expected) {
    for (String file :
        List.of("posterior.csv", "summary.csv", "convergence.csv", "calibrated.inp")) {
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
    assertThat(actual.resolve("report.html")).isNotEmptyFile();
  }

  private static Path commandLine(Path data, String configuration) throws Exception {
    Path file = Files.writeString(data.resolve("calibrate.toml"), configuration);
    Path out = data.resolve("from the command line");
    List<String> command =
        new ArrayList<>(
            List.of(Outcome.JAVA.toString(), "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("org.stormcal.cli.Main", "calibrate", file + "", "--out", out + ""));
    assertDone(Outcome.of(command, knime.folder(), "command line"));
    return out;
  }

  private static Path unpack(String template) throws IOException {
    Path folder = Project.unzip(Project.template(template), knime.folder().resolve(template));
    return Project.only(folder, ".*");
  }

  private static void assertDone(Outcome outcome) {
    assertThat(outcome.exit()).as(outcome.log()).isZero();
  }

  /** Every SWMM run ends by renaming a file into the store, a repeated one too. */
  private static WatchService watchStore() throws IOException {
    Path store = Outcome.store(knime.folder());
    WatchService watch = store.getFileSystem().newWatchService();
    for (int shelf = 0; shelf < 256; shelf++) {
      Files.createDirectories(store.resolve("v1/%02x".formatted(shelf)))
          .register(watch, ENTRY_CREATE);
    }
    return watch;
  }

  private static List<String> runsSeenBy(WatchService watch) {
    List<String> names = new ArrayList<>();
    for (WatchKey key = watch.poll(); key != null; key = watch.poll()) {
      for (WatchEvent<?> event : key.pollEvents()) {
        names.addAll(Collections.nCopies(event.count(), String.valueOf(event.context())));
      }
    }
    return names.stream().filter(name -> name.endsWith(".run")).toList();
  }
}
