package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limits that need accounting, or minutes to be met, played by stand-ins for Slurm's commands. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlurmLimitsTests {
  @TempDir Path folder;
  @TempDir Path cluster;
  private Town town;

  @BeforeEach
  void installTheStandIns() throws IOException {
    town = Town.in(folder.resolve("town"));
    for (String command : List.of("sbatch", "squeue", "scancel", "scontrol")) {
      try (InputStream script = Town.class.getResourceAsStream("slurm/stand-in.sh")) {
        Files.copy(script, cluster.resolve(command));
      }
      cluster.resolve(command).toFile().setExecutable(true);
    }
  }

  private List<String> run(int runs) throws IOException {
    ProcessBuilder job = TownJob.of(List.of(), town, folder, "" + runs, "short");
    job.environment().merge("PATH", cluster.toString(), (old, first) -> first + ":" + old);
    return TownJob.output(job);
  }

  private List<String> acceptedSizes() throws IOException {
    return Files.readAllLines(cluster.resolve("accepted"));
  }

  @Test
  void aGroupsLimitOnSubmittedJobsLeadsToSmallerArrays() throws IOException {
    Files.writeString(cluster.resolve("limit"), "QOSGrpSubmitJobsLimit 2\n");
    assertThat(run(5))
        .contains("statuses ok ok ok ok ok")
        .noneMatch(line -> line.startsWith("warning"));
    assertThat(acceptedSizes()).startsWith("2");
    assertThat(acceptedSizes().stream().mapToInt(Integer::parseInt).sum()).isEqualTo(5);
    assertThat(town.store().resolve("slurm")).isEmptyDirectory();
  }

  @Test
  void aLimitThatOthersHaveFilledIsWaitedOutWithOneWarning() throws IOException {
    Files.writeString(cluster.resolve("limit"), "AssocGrpSubmitJobsLimit 9\n");
    Files.writeString(cluster.resolve("busy"), "3\n");
    List<String> output = run(1);
    assertThat(output)
        .contains("statuses ok")
        .anyMatch(line -> line.endsWith("held back (AssocGrpSubmitJobsLimit)"));
    assertThat(output)
        .filteredOn(line -> line.startsWith("warning"))
        .singleElement()
        .asString()
        .contains("AssocGrpSubmitJobsLimit", "waits");
  }

  @ParameterizedTest
  @CsvSource({
    "TIMEOUT, timeout, time limit of 1:30:00 in the partition short. Raise time_limit_minutes",
    "OUT_OF_MEMORY, failed, Raise memory_mb"
  })
  void aTaskEndedAtALimitIsNeitherSubmittedAgainNorStored(
      String state, String status, String advice) throws IOException {
    Files.writeString(cluster.resolve("fate"), state);
    assertThat(run(2))
        .contains("statuses " + status + " ok")
        .anyMatch(line -> line.startsWith("warning Slurm ended") && line.contains(advice));
    assertThat(acceptedSizes()).containsExactly("2");

    // Slurm still shows the ended task to the next job, which may have a higher limit.
    assertThat(run(2)).contains("statuses ok ok");
    assertThat(acceptedSizes()).containsExactly("2", "1");
  }
}
