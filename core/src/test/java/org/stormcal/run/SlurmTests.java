package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.stormcal.run.Town.WIDTH;
import static org.stormcal.run.TownJob.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.scenario.ScenarioResult;
import org.stormcal.scenario.ScenarioSettings;
import org.stormcal.scenario.Street;
import org.stormcal.series.Simulations;
import org.stormcal.table.Table;
import org.stormcal.task.BadInputException;
import org.stormcal.task.CancelledException;
import org.stormcal.task.Monitor;

/** Against the real cluster of .ci/with-slurm, whose MaxArraySize is 4. */
@Timeout(240)
class SlurmTests {
  @TempDir Path folder;
  private Town town;

  @BeforeAll
  static void requireTheTestCluster() {
    boolean present = System.getenv("STORMCAL_TEST_SLURM") != null;
    if (!present) {
      System.out.println("SKIPPED: the Slurm tests need the cluster that .ci/with-slurm starts");
    }
    assumeTrue(present, "needs .ci/with-slurm");
  }

  @BeforeEach
  void copyTheModel() {
    town = Town.in(folder.resolve("Kläranlage & Co $HOME 'x' %a:"));
  }

  private RunnerSettings on(String partition, int concurrency, String java) {
    return town.settings()
        .withSlurm(
            new SlurmSettings(
                partition, "sewers; $(touch x)", Duration.ofSeconds(90), 300, concurrency, java));
  }

  private static String call(String... command) throws IOException {
    return new String(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .start()
                .getInputStream()
                .readAllBytes(),
            "UTF-8")
        .strip();
  }

  private Simulations locally(Table design) {
    return SwmmRunner.run(
        design, WIDTH, town.settings().withStore(folder.resolve("local")), Monitor.silent());
  }

  /** Returns a stand-in for java that runs some lines of shell first. */
  private String java(String before) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("java"),
            "#!/bin/sh\n" + before + "\nexec '" + WorkerProcess.java() + "' \"$@\"\n");
    script.toFile().setExecutable(true);
    return script.toString();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aBatchLargerThanAnArrayGivesTheLocalResult(int concurrency) throws IOException {
    Table design = Town.widths(0.6, 0.8, -1, 1.2, 1.4, 1.5);
    Notes notes = new Notes();
    Simulations cluster = SwmmRunner.run(design, WIDTH, on("main", concurrency, ""), notes);
    Simulations local = locally(design);
    assertThat(cluster.series().numbers("value"))
        .hasSize(5 * 36)
        .isEqualTo(local.series().numbers("value"));
    assertThat(cluster.runs().texts("message")).isEqualTo(local.runs().texts("message"));
    assertThat(notes.messages)
        .anyMatch(
            message -> message.matches("Slurm: \\d of 6 runs done, \\d running, [1-6] waiting.*"));
    assertThat(notes.messages)
        .noneMatch(message -> concurrency == 1 && message.contains(" 2 running"));
    assertThat(town.store().resolve("slurm")).isEmptyDirectory();
  }

  @Test
  void aKilledTaskIsSubmittedAgain() throws Exception {
    Path first = folder.resolve("first");
    String java =
        java("if mkdir " + first + "; then echo $$ >" + first + "/pid; exec sleep 600; fi");
    CompletableFuture<Simulations> batch =
        CompletableFuture.supplyAsync(
            () -> SwmmRunner.run(Town.spread(2), WIDTH, on("", 0, java), Monitor.silent()));
    eventually("a task runs", () -> first.resolve("pid").toFile().length() > 0);
    ProcessHandle.of(Long.parseLong(Files.readString(first.resolve("pid")).strip()))
        .orElseThrow()
        .destroyForcibly();
    assertThat(batch.get().series().numbers("value"))
        .hasSize(72)
        .isEqualTo(locally(Town.spread(2)).series().numbers("value"));
  }

  @Test
  void aTaskOnAFailedNodeIsSubmittedAgain() throws Exception {
    Path first = folder.resolve("first");
    String java = java("mkdir " + first + " && exec sleep 600");
    CompletableFuture<Simulations> batch =
        CompletableFuture.supplyAsync(
            () -> SwmmRunner.run(Town.spread(1), WIDTH, on("", 0, java), Monitor.silent()));
    eventually("a task runs", () -> Files.exists(first));
    assertThat(call("scontrol", "update", "NodeName=localhost", "State=DOWN", "Reason=test"))
        .isEmpty();
    call("scontrol", "update", "NodeName=localhost", "State=RESUME");
    assertThat(batch.get().runs().texts("status")).containsExactly("ok");
    assertThat(call("squeue", "--states=NODE_FAIL", "--noheader")).isNotEmpty();
  }

  @Test
  void aTaskThatNeverWorksBecomesAFailedRunWithItsLog() {
    Table runs =
        SwmmRunner.run(Town.spread(1), WIDTH, on("", 0, "/no/java"), Monitor.silent()).runs();
    assertThat(runs.texts("message")[0]).contains("ended 3 times", "/no/java");
  }

  @Test
  void settingsReachSlurmAndCancellingEmptiesTheQueue() throws Exception {
    StringBuilder shown = new StringBuilder();
    Notes notes =
        new Notes(
            message -> {
              try {
                return message.contains("waiting (")
                    && !shown
                        .append(call("squeue", "--noheader", "--format=%P|%a|%l|%m|%K"))
                        .isEmpty();
              } catch (IOException fault) {
                throw new java.io.UncheckedIOException(fault);
              }
            });
    assertThatThrownBy(() -> SwmmRunner.run(Town.spread(7), WIDTH, on("closed", 2, ""), notes))
        .isInstanceOf(CancelledException.class);
    assertThat(shown.toString().lines().filter(line -> line.startsWith("closed")))
        .containsOnly("closed|sewers; $(touch x)|2:00|300M|0-3%2");
    assertThat(call("squeue", "--noheader", "--partition=closed")).isEmpty();
  }

  @Test
  void aRestartFindsItsTasksInTheQueue() throws Exception {
    Process job = TownJob.of(List.of(), town, folder, "3", "closed").start();
    TownJob.await(job, "Slurm:.* 3 waiting.*");
    job.destroyForcibly().waitFor();
    String array = call("squeue", "--noheader", "--partition=closed", "--format=%F");
    Process again = TownJob.of(List.of(), town, folder, "3", "closed").start();
    assertThat(TownJob.await(again, "Slurm:.*")).contains("3 waiting");
    // Only the first array leaves the closed partition, so a second one would never finish.
    assertThat(call("scontrol", "update", "JobId=" + array, "Partition=main")).isEmpty();
    assertThat(TownJob.await(again, "result.*"))
        .isEqualTo(
            "result "
                + java.util.Arrays.hashCode(locally(Town.spread(3)).series().numbers("value")));
    assertThat(call("squeue", "--noheader", "--partition=closed")).isEmpty();
  }

  @Test
  void anUnknownPartitionIsRefusedInSlurmsWords() {
    assertThatThrownBy(
            () ->
                SwmmRunner.run(
                    Town.spread(1),
                    WIDTH,
                    on("main --hold; touch " + folder + "/x", 0, ""),
                    Monitor.silent()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("invalid partition");
    assertThat(folder.resolve("x")).doesNotExist();
  }

  @Test
  void aScenarioGivesTheLocalFigures() throws IOException {
    Street street = new Street(folder.resolve("street"));
    ScenarioSettings local = street.settings(street.model("a.inp")).withDraws(2);
    ScenarioResult cluster = street.run(local.withRunner(usual -> on("main", 0, "")));
    assertThat(cluster.executed()).isEqualTo(2);
    assertThat(town.store().resolve("slurm")).isEmptyDirectory();
    assertThat(cluster.risk().numbers("upper"))
        .isEqualTo(street.run(local).risk().numbers("upper"));
  }
}
