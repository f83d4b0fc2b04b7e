package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stormcal.run.Town.WIDTH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stormcal.series.Simulations;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

class RunStoreTests {
  private static final String KEY = "ab".repeat(32);
  @TempDir Path folder;
  private Town town;

  @BeforeEach
  void copyTheModel() {
    town = Town.in(folder);
  }

  private static int executed(Table design, RunnerSettings settings) {
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, settings, Monitor.silent())) {
      runner.run(design, Monitor.silent());
      assertThat(runner.executed() + runner.reused()).isEqualTo(design.rowCount());
      return runner.executed();
    }
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> files = Files.walk(town.store())) {
      return files.filter(file -> file.toString().endsWith(".run")).toList();
    }
  }

  @Test
  void aSecondJobTakesEveryRunFromTheStoreAndStartsNoWorker() {
    double[] first =
        SwmmRunner.run(Town.spread(5), WIDTH, town.settings(), Monitor.silent())
            .series()
            .numbers("value");
    IdleWorkers.endAll();
    List<ProcessHandle> before = ProcessHandle.current().children().toList();
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, town.settings(), Monitor.silent())) {
      assertThat(runner.run(Town.spread(5), Monitor.silent()).series().numbers("value"))
          .isEqualTo(first);
      assertThat(runner.reused()).isEqualTo(5);
      assertThat(ProcessHandle.current().children().toList()).isSubsetOf(before);
    }
  }

  @Test
  void aChangedRainFileIsNeverAnsweredFromTheStore() throws IOException {
    double before = Arrays.stream(town.flow()).sum();
    Path rain = folder.resolve("rain.dat");
    var modified = Files.getLastModifiedTime(rain);
    Files.writeString(rain, Files.readString(rain).replace("45 2", "45 8"));
    Files.setLastModifiedTime(rain, modified);
    assertThat(Arrays.stream(town.flow()).sum()).isGreaterThan(1.02 * before);
  }

  @Test
  void aRainFileThatChangesDuringAJobStopsIt() throws IOException {
    town.flow();
    IdleWorkers.endAll();
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, town.settings(), Monitor.silent())) {
      Files.writeString(folder.resolve("rain.dat"), "E1 2024 06 01 00 15 50\n");
      assertThatThrownBy(() -> runner.run(Town.widths(1.1), Monitor.silent()))
          .hasMessageContaining("rain.dat changed");
    }
  }

  @Test
  void aDamagedEntryIsRunAgain() throws IOException {
    double[] clean = town.flow();
    for (Path entry : entries()) {
      byte[] bytes = Files.readAllBytes(entry);
      bytes[bytes.length - 9] ^= 1;
      Files.write(entry, bytes);
    }
    assertThat(executed(Town.widths(1), town.settings())).isEqualTo(1);
    assertThat(town.flow()).isEqualTo(clean);
  }

  @Test
  void noFlippedBitAndNoTruncationPassesForAnEntry() {
    byte[] entry = StoreEntry.encode(KEY, Outcome.ok(1, new float[][] {{1, 2}, {3, 4}}));
    assertThat(StoreEntry.decode(KEY, entry)).isPresent();
    assertThat(StoreEntry.decode("cd".repeat(32), entry)).isEmpty();
    for (int bit = 0; bit < 8 * entry.length; bit++) {
      byte[] damaged = entry.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(StoreEntry.decode(KEY, damaged)).isEmpty();
      assertThat(StoreEntry.decode(KEY, Arrays.copyOf(entry, bit / 8))).isEmpty();
    }
  }

  /** The fixture was packed with Python's struct from the layout in docs/swmm.md. */
  @Test
  void anEntryOfVersion1Opens() throws IOException {
    Path file = Files.createDirectories(town.store().resolve("v1/ab")).resolve(KEY + ".run");
    Files.write(
        file,
        HexFormat.of()
            .parseHex(
                new String(
                        getClass().getResourceAsStream("store-v1.hex").readAllBytes(), "US-ASCII")
                    .strip()));
    Outcome outcome = RunStore.at(town.store()).get(KEY).orElseThrow();
    assertThat(outcome.seconds()).isEqualTo(0.25);
    assertThat(outcome.values()).isDeepEqualTo(new float[][] {{1.5f, 2.5f, -3}, {0, 12, 48}});
  }

  @Test
  void failedRunsAreRepeatedOnlyOnRequest() {
    Table design = Town.widths(1, -1);
    assertThat(executed(design, town.settings())).isEqualTo(2);
    assertThat(executed(design, town.settings())).isZero();
    assertThat(executed(design, town.settings().withRetryFailed(true))).isEqualTo(1);
  }

  @Test
  void theStoreKeepsToItsLimitAndDropsTheOldestFirst() throws IOException {
    RunStore store = RunStore.at(town.store());
    executed(Town.widths(0.51, 0.52), town.settings());
    entries().forEach(entry -> entry.toFile().setLastModified(1000));
    assertThat(executed(Town.widths(0.51), town.settings())).isZero();
    RunnerSettings small = town.settings().withStoreLimitBytes(store.usage().bytes() + 200);
    executed(Town.widths(0.53), small);
    assertThat(store.usage().bytes()).isLessThanOrEqualTo(small.storeLimitBytes());
    assertThat(executed(Town.widths(0.51, 0.53), small)).isZero();
    assertThat(executed(Town.spread(20), small)).isEqualTo(20);
    assertThat(store.usage().bytes()).isLessThanOrEqualTo(small.storeLimitBytes());
  }

  @Test
  void clearingRemovesRunsAndNothingElse() throws IOException {
    town.flow();
    Path other = Files.writeString(entries().get(0).resolveSibling("notes.txt"), "mine");
    RunStore store = RunStore.at(town.store());
    RunStore.Usage before = store.usage();
    assertThat(store.clear()).isEqualTo(before).isNotEqualTo(store.usage());
    assertThat(entries()).isEmpty();
    assertThat(other).exists();
  }

  @Test
  void aStoreThatCannotBeMadeIsRefused() {
    assertThatThrownBy(() -> executed(Town.widths(1), town.settings().withStore(town.model())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("run store");
  }

  @Test
  void aRunOfVersion1ServesADesignAndIsRepeatedForACheck(@TempDir Path other) {
    Town town = Town.in(other);
    RunStore store = RunStore.at(town.store());
    double[] flow = town.flow();
    for (Path shelf : Folders.list(town.store().resolve("v1"), "..")) {
      for (Path file : Folders.list(shelf, ".*\\.run")) {
        String key = file.getFileName().toString().replace(".run", "");
        Outcome stored = store.get(key).orElseThrow();
        if (stored.values().length > 0) {
          Folders.remove(file);
          store.put(key, Outcome.ok(stored.seconds(), stored.values()));
        }
      }
    }

    try (SwmmRunner runner = SwmmRunner.open(Town.WIDTH, town.settings(), Monitor.silent())) {
      Simulations reused = runner.run(Town.widths(1), Monitor.silent());
      assertThat(runner.executed()).isZero();
      assertThat(reused.series().numbers("value")).isEqualTo(flow);
      assertThat(reused.runs().numbers("routing_continuity")[0]).isNaN();

      Simulations checked =
          runner.run(Town.widths(1).with(Column.ofIntegers("stage", -1)), Monitor.silent());
      assertThat(checked.runs().numbers("routing_continuity")[0]).isFinite();
    }
  }
}
