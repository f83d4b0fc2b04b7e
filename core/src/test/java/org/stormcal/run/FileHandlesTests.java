package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Jobs that may open few files, with a model of which the engine leaks two handles a run. */
@EnabledOnOs(OS.LINUX)
@Timeout(240)
class FileHandlesTests {
  @TempDir Path folder;
  private Town town;

  @BeforeEach
  void copyTheModel() {
    town = Town.in(folder.resolve("town"));
  }

  private List<String> run(int handles, int runs) throws IOException {
    List<String> limit = List.of("sh", "-c", "ulimit -n " + handles + " && exec \"$@\"", "sh");
    return TownJob.output(TownJob.of(limit, town, folder, "" + runs));
  }

  /** Adds time series, each of which SWMM keeps open during a run. */
  private void readFiles(int count) throws IOException {
    Files.writeString(town.folder().resolve("level.dat"), "06/01/2024 0:00 1\n06/01/2024 3:00 2\n");
    town.append("\n[TIMESERIES]\n");
    for (int i = 0; i < count; i++) {
      town.append("level" + i + " FILE \"level.dat\"\n");
    }
  }

  @Test
  void everyRunSucceeds() throws IOException {
    assertThat(run(96, 120)).contains("statuses" + " ok".repeat(120));
  }

  @Test
  void aRunThatNeedsMoreThanAUsedWorkerHasLeftGetsAFreshOne() throws IOException {
    readFiles(60);
    assertThat(run(96, 40)).contains("statuses" + " ok".repeat(40));
  }

  @Test
  void aModelThatNeedsMoreThanTheLimitIsNotBlamedAndNothingIsStored() throws IOException {
    readFiles(120);
    assertThat(run(96, 1))
        .last()
        .asString()
        .startsWith("failed")
        .contains("ulimit -n", "ERROR 361");
    assertThat(RunStore.at(town.store()).usage().runs()).isZero();
  }
}
