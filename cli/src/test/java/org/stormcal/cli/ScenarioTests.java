package org.stormcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTests {
  private static Workspace work;

  @BeforeAll
  static void calibrate(@TempDir Path folder) throws IOException {
    work = new Workspace(folder);
    work.edit("tiny.toml", "[design]", "[output]\nensemble = 2\n\n[design]");
    work.run("calibrate ./tiny.toml --out ./out").succeeded();
  }

  @Test
  void itRunsAsTheConfigurationSaysAndRepeatsNoRun() throws IOException {
    long before = work.storedRuns();
    String command =
        "scenario ./out ./tiny.inp ./tiny.inp --config ./tiny.toml --out ./risk --draws ";
    assertThat(work.run(command + "3").succeeded().out())
        .contains(
            "tiny.inp (2) leaves the total flood volume unchanged.",
            "SWMM ran 3 times",
            "report.html");
    assertThat(work.storedRuns()).isGreaterThanOrEqualTo(before + 3);
    assertThat(work.run(command + "5 --threshold peak_flow=0").succeeded().out())
        .contains("SWMM ran 2 times");
    assertThat(work.files("risk"))
        .containsKeys("risk.csv", "differences.csv", "risk.geojson", "report.html");
    assertThat(work.read("risk/risk.csv")).containsPattern("link,.*,peak_flow,.*,1.0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ./out ./out/calibrated.inp --out ./no          | is already calibrated
      ./out ./out/ensemble/draw-0002.inp --out ./no  | is already calibrated
      ./tiny.inp ./out --out ./no                    | is a file. Give the folder
      ./out ./tiny.inp --out ./out                   | holds the results of a calibration
      ./out ./tiny.inp --out ./no --draws 0          | --draws is 0
      ./out ./tiny.inp --out ./no --band J1          | Write it as link:C7
      ./out ./tiny.inp --out ./no --crs utm          | as in EPSG:2056
      ./out --out ./no                               | Missing required parameter
      """)
  void aMistakeIsRefusedAndLeavesNothing(String arguments, String message) {
    Workspace.Result result = work.run("scenario " + arguments + " --store ./store");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(work.path("no")).doesNotExist();
  }
}
