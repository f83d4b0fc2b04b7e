package org.stormcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake gives one line and status 2, before any run, and changes no file. */
class BadInputTests {
  private Workspace work;

  @BeforeEach
  void copyModel(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.write("design.csv", "imperviousness,width\n0.8,1\n");
  }

  private void assertRefused(String command, String... parts) throws IOException {
    Map<String, String> before = work.files("");
    Workspace.Result result = work.run(command);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains(parts).doesNotContain("Exception");
    assertThat(result.out()).isEmpty();
    assertThat(work.storedRuns()).as("at most the engine's trial of the model").isLessThan(2);
    assertThat(work.path("out")).doesNotExist();
    assertThat(work.files("")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          tiny.toml @ "tiny.inp"       @ "gone.inp"                        @ tiny.toml, line 5  @ gone.inp
          tiny.toml @ "flow.csv"       @ "gone.csv"                        @ tiny.toml, line 7  @ gone.csv
          tiny.toml @ "C2"             @ "C22"                             @ tiny.toml, line 6  @ C2
          tiny.toml @ name = "outlet"  @ variable = "speed"                @ tiny.toml, line 4  @ velocity
          tiny.toml @ name = "outlet"  @ to = 2024-06-02T00:00:00          @ tiny.toml, line 4  @ outside the simulated period
          tiny.toml @ upper = 1.1      @ upper = 0.1                       @ tiny.toml, line 18 @ lower below upper
          tiny.toml @ "width"          @ "widht"                           @ tiny.toml, line 21 @ width
          tiny.toml @ store = "store"  @ executable = "bin/none"           @ tiny.toml, line 10 @ not a program
          flow.csv  @ 2024-06-01       @ 2023-06-01                        @ tiny.toml, line 7  @ none lies in the simulated period
          flow.csv  @ 12:30:00,        @ 12:70:00,                         @ flow.csv, line 11  @ not a time
          tiny.inp  @ C1  J1  J2       @ C1  J1  J9                        @ tiny.inp           @ ERROR 209
          """)
  void aFaultInAFileIsNamed(String file, String before, String after, String place, String cause)
      throws IOException {
    work.edit(file, before, after);
    assertRefused("calibrate ./tiny.toml --out ./out", place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          calibrate ./gone.toml --out ./out                          @ no such file
          calibrate ./tiny.toml                                      @ --out
          calibrat ./tiny.toml --out ./out                           @ Did you mean calibrate?
          calibrate ./tiny.toml --out ./out --runs many              @ --runs
          calibrate ./tiny.toml --out ./out --runs 1000000           @ 1000000 runs
          calibrate ./tiny.toml --out ./out --workers -1             @ workers
          calibrate ./tiny.toml --out ./out --emulator magic         @ magic
          calibrate ./tiny.toml --out ./flow.csv/out                 @ not a folder
          simulate ./tiny.toml --design ./flow.csv --out ./out       @ no column "imperviousness"
          learn ./gone --out ./out                                   @ no such folder
          learn ./ --out ./tiny.inp                                  @ would overwrite
          predict ./tiny.inp --design ./design.csv --out ./out       @ emulator
          predict ./tiny.inp --design ./design.csv --out ./design.csv @ would overwrite
          crossmatch ./design.csv ./gone.csv                         @ gone.csv
          init ./flow.csv                                            @ flow.csv
          store ./gone --clear                                       @ no such
          """)
  void aFaultInTheArgumentsIsNamed(String command, String cause) throws IOException {
    assertRefused(command, cause);
  }

  @Test
  void anInputThatBearsAnOutputsNameIsKept() throws IOException {
    Files.move(work.path("flow.csv"), work.path("series.csv"));
    work.edit("tiny.toml", "\"flow.csv\"", "\"series.csv\"");
    Files.createSymbolicLink(work.path("here"), work.folder);
    assertRefused("calibrate ./tiny.toml --out ./here", "would overwrite", "series.csv");
    assertRefused("simulate ./tiny.toml --design ./design.csv --out ./", "would overwrite");
  }
}
