package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stormcal.run.Town.WIDTH;
import static org.stormcal.run.TownJob.await;
import static org.stormcal.run.TownJob.eventually;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** Real processes that are killed, crash, hang or run out of disk. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 10, unit = java.util.concurrent.TimeUnit.MINUTES)
class FaultsTests {
  @TempDir Path folder;
  private Town town;
  private Path temporary;

  @BeforeEach
  void copyTheModel() throws IOException {
    IdleWorkers.endAll();
    town = Town.in(folder.resolve("Kläranlage & Co $HOME 'x' %a"));
    temporary = Files.createDirectory(folder.resolve("tmp ü & :"));
  }

  private static List<ProcessHandle> workers() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("WorkerMain"))
        .toList();
  }

  private String result(int runs) {
    RunnerSettings apart = town.settings().withStore(folder.resolve("reference"));
    return "result "
        + Arrays.hashCode(
            SwmmRunner.run(Town.spread(runs), WIDTH, apart, Monitor.silent())
                .series()
                .numbers("value"));
  }

  private Process start(int runs) throws IOException {
    return TownJob.of(List.of(), town, temporary, "" + runs).start();
  }

  @Test
  void aKilledJobResumesWithoutRepeatingARun() throws Exception {
    long stored = 0;
    for (String moment : List.of("Checking.*", "SWMM: 3 of.*", "SWMM: 7 of.*")) {
      Process job = start(100);
      await(job, moment);
      job.destroyForcibly().waitFor();
      // One entry is the model's trial.
      stored = RunStore.at(town.store()).usage().runs() - 1;
    }
    Process job = start(100);
    assertThat(stored).isBetween(10L, 99L);
    assertThat(await(job, "SWMM: 0 of.*"))
        .isEqualTo("SWMM: 0 of %d runs (and %d from the store)", 100 - stored, stored);
    assertThat(await(job, "result.*")).isEqualTo(result(100));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void busyWorkersEndWithTheirParentAndLeaveNoFiles(boolean wholeGroup) throws Exception {
    town.endless();
    Process job = start(2);
    await(job, "SWMM: 0 of.*");
    eventually(
        "both workers simulate",
        () ->
            Arrays.stream(temporary.toFile().listFiles())
                    .filter(f -> new File(f, "model.rpt").exists())
                    .count()
                == 2);
    List<ProcessHandle> workers = job.descendants().toList();
    if (wholeGroup) {
      signal("STOP", job.toHandle());
      workers.forEach(ProcessHandle::destroy);
      eventually("the workers end", () -> workers.stream().allMatch(TownJob::hasEnded));
    }
    job.destroyForcibly();
    assertThat(workers).hasSize(2);
    eventually("the workers end", () -> workers.stream().allMatch(TownJob::hasEnded));
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void twoJobsShareAStore() throws Exception {
    List<Process> jobs = List.of(start(30), start(30));
    for (Process job : jobs) {
      assertThat(await(job, "result.*")).isEqualTo(result(30));
    }
    assertThat(RunStore.at(town.store()).usage().runs()).isEqualTo(31);
  }

  @ParameterizedTest
  @CsvSource({"SEGV, failed, crashed", "KILL, failed, killed", "STOP, timeout, time-out of 2.0 s"})
  void aWorkerThatCrashesOrHangsCostsOneRun(String signal, String status, String message)
      throws Exception {
    try (SwmmRunner runner =
        SwmmRunner.open(
            WIDTH, town.settings().withTimeout(Duration.ofSeconds(2)), Monitor.silent())) {
      // A stopped worker takes the next run and, once it goes on, meets the signal before it
      // starts.
      ProcessHandle worker = workers().get(0);
      signal("STOP", worker);
      CompletableFuture<Simulations> batch =
          CompletableFuture.supplyAsync(() -> runner.run(Town.spread(3), Monitor.silent()));
      Path model = Path.of("/proc/" + worker.pid() + "/cwd/model.inp");
      eventually(
          "the run is handed over",
          () -> model.toFile().exists() && Files.readString(model).contains(" 41 55 "));
      signal(signal, worker);
      if (signal.equals("SEGV")) {
        signal("CONT", worker);
      }
      Table runs = batch.get().runs();
      assertThat(runs.texts("status")).containsExactly(status, "ok", "ok");
      assertThat(runs.texts("message")[0]).contains(message);
      assertThat(worker.isAlive()).isFalse();
    }
    RunnerSettings patient =
        town.settings().withTimeout(Duration.ofSeconds(60)).withRetryFailed(signal.equals("SEGV"));
    assertThat(
            SwmmRunner.run(Town.spread(3), WIDTH, patient, Monitor.silent()).runs().texts("status"))
        .containsOnly("ok");
  }

  @Test
  void aSuspendedJobDoesNotTimeOut() throws Exception {
    // The program stops its worker and the job, as Slurm's suspension does, for twice the limit.
    String suspend =
        """
        if grep -q ' 41 55 ' $1; then
          job=$(cut -d ' ' -f 4 /proc/$PPID/stat)
          sleep 0.3; kill -STOP $job $PPID; sleep 8; kill -CONT $job $PPID; sleep 0.3
          echo ' ERROR 999: the run was allowed to end.' >$2; exit
        fi""";
    ProcessBuilder job = TownJob.of(List.of(), town, temporary, "1");
    job.environment().put("TOWN_EXECUTABLE", PlainSwmm.install(folder, suspend).toString());
    job.environment().put("TOWN_TIMEOUT", "PT4S");
    assertThat(TownJob.output(job)).anyMatch(line -> line.contains("the run was allowed to end"));
  }

  private static void signal(String name, ProcessHandle process) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  @Test
  void aJobStopsEarlyWhenMostRunsFail() {
    Table design =
        Town.widths(
            Arrays.stream(Town.spread(500).numbers("width")).map(width -> -width).toArray());
    assertThatThrownBy(
            () -> SwmmRunner.run(design, WIDTH, town.settings().withWorkers(2), Monitor.silent()))
        .isInstanceOf(ComputationException.class)
        .hasMessageContaining("8 of the first 8 runs failed")
        .hasMessageContaining("ERROR 211");
    assertThat(RunStore.at(town.store()).usage().runs()).isLessThan(50);
    assertThat(workers()).isEmpty();
  }

  @Test
  void cancellingEndsTheWorkersAndKeepsTheFinishedRuns() throws IOException {
    Notes notes = new Notes(message -> message.startsWith("SWMM: 3 of"));
    assertThatThrownBy(() -> SwmmRunner.run(Town.spread(500), WIDTH, town.settings(), notes))
        .isInstanceOf(CancelledException.class);
    assertThat(RunStore.at(town.store()).usage().runs()).isBetween(4L, 100L);
    assertThat(workers()).isEmpty();
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, town.endless().settings(), Monitor.silent())) {
      Thread caller = Thread.currentThread();
      CompletableFuture.delayedExecutor(300, java.util.concurrent.TimeUnit.MILLISECONDS)
          .execute(caller::interrupt);
      assertThatThrownBy(() -> runner.run(Town.spread(1), Monitor.silent()))
          .isInstanceOf(CancelledException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(workers()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "temporary folder"})
  void aFullDiskGivesAClearError(String which) throws Exception {
    boolean store = which.equals("store");
    Path small = store ? Files.createDirectory(town.store()) : temporary;
    List<String> mount =
        List.of(
            "unshare",
            "--map-root-user",
            "--mount",
            "sh",
            "-c",
            "mount -t tmpfs -o size=" + (store ? "20k" : "6500k") + " tmpfs \"$0\" && exec \"$@\"",
            small.toString());
    assumeTrue(
        new ProcessBuilder(
                    java.util.stream.Stream.concat(
                            mount.stream(), java.util.stream.Stream.of("true"))
                        .toList())
                .start()
                .waitFor()
            == 0,
        "needs a mount namespace");
    assertThat(await(TownJob.of(mount, town, temporary, "30").start(), "failed.*|result.*"))
        .contains(small.toString(), "Free some space", "so far are kept");
  }

  /** -Dstormcal.soak=5000 makes this the long measurement. */
  @Test
  void manyRunsLeakNeitherHandlesNorMemory() throws IOException {
    Table design = Town.spread(Integer.getInteger("stormcal.soak", 400));
    int part = design.rowCount() / 10;
    long[][] use = new long[10][];
    try (SwmmRunner runner = SwmmRunner.open(WIDTH, town.settings(), Monitor.silent())) {
      for (int i = 0; i < 10; i++) {
        int batch = i;
        assertThat(
                runner
                    .run(design.filter(row -> row / part == batch), Monitor.silent())
                    .runs()
                    .texts("status"))
            .containsOnly("ok");
        long worker = workers().stream().mapToLong(ProcessHandle::pid).max().orElse(0);
        if (i == 0 || i == 9) {
          System.gc();
        }
        long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        use[i] =
            new long[] {
              handles("self"),
              heap >> 10,
              worker == 0 ? 0 : handles("" + worker),
              worker == 0 ? 0 : residentKilobytes(worker)
            };
        // The engine leaks two handles in each run of this model, and a worker serves 250 runs.
        assertThat(use[i][2]).as("a worker's handles").isLessThan(2 * 250 + 20);
        assertThat(use[i][3]).as("a worker's kilobytes").isLessThan(100_000);
      }
    }
    System.out.println(
        "Handles and kB, of this heap and of the worker: "
            + Arrays.toString(use[0])
            + " to "
            + Arrays.toString(use[9]));
    assertThat(use[9][0]).isLessThanOrEqualTo(use[0][0] + 6);
    assertThat(use[9][1]).isLessThan(use[0][1] + 4000);
    assertThat(workers()).isEmpty();
  }

  private static long handles(String process) {
    return new File("/proc/" + process + "/fd").list().length;
  }

  private static long residentKilobytes(long process) throws IOException {
    return 4
        * Long.parseLong(Files.readString(Path.of("/proc/" + process + "/statm")).split(" ")[1]);
  }

  @Test
  void anOwnProgramGivesTheSameFlowAndIsAnotherEngine() throws IOException {
    double[] bundled = town.flow();
    for (String build : List.of("# one build", "# another")) {
      RunnerSettings own = town.settings().withExecutable(PlainSwmm.install(town.folder(), build));
      try (SwmmRunner runner = SwmmRunner.open(WIDTH, own, Monitor.silent())) {
        Simulations result = runner.run(Town.widths(1, -1), Monitor.silent());
        assertThat(runner.executed()).isEqualTo(2);
        assertThat(result.series().numbers("value")).isEqualTo(bundled);
        assertThat(result.runs().texts("message")[1]).contains("ERROR 211");
      }
    }
    assertThatThrownBy(
            () ->
                SwmmRunner.open(
                    WIDTH, town.settings().withExecutable(town.model()), Monitor.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a program");
  }

  @Test
  void eachWorkerHasItsOwnFolderAsTmp() throws IOException {
    Path own = PlainSwmm.install(folder, "[ \"$TMP\" = \"$(pwd -P)\" ] || exit 1");
    assertThat(
            SwmmRunner.run(
                    Town.spread(2),
                    WIDTH,
                    town.settings().withExecutable(own).withWorkers(2),
                    Monitor.silent())
                .runs()
                .texts("status"))
        .containsExactly("ok", "ok");
  }

  @Test
  void aTemporaryFolderWithTooLongAPathIsRefusedForThatReason() throws IOException {
    temporary = Files.createDirectory(temporary.resolve("x".repeat(160)));
    assertThat(await(start(1), "failed.*|result.*")).contains("too long", "java.io.tmpdir");
  }

  @Test
  void anOwnProgramThatWritesNothingOrHangsFailsItsRun() throws Exception {
    Path pid = folder.resolve("pid");
    String faults =
        "grep -q ' 41 220 ' $1 && exit 0\ngrep -q ' 41 330 ' $1 && echo $$ >"
            + pid
            + " && exec sleep 600";
    RunnerSettings own =
        town.settings()
            .withExecutable(PlainSwmm.install(folder, faults))
            .withTimeout(Duration.ofSeconds(4));
    Table runs = SwmmRunner.run(Town.widths(1, 2, 3), WIDTH, own, Monitor.silent()).runs();
    assertThat(runs.texts("status")).containsExactly("ok", "failed", "timeout");
    assertThat(runs.texts("message")[1]).contains("wrote no output");
    long sleeper = Long.parseLong(Files.readString(pid).strip());
    eventually(
        "the program ends", () -> ProcessHandle.of(sleeper).map(TownJob::hasEnded).orElse(true));
  }
}
