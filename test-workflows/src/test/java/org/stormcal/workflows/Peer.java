package org.stormcal.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line, whose results the workflows must equal. It shares their folder's run store. */
record Peer(Path folder) {
  Path calibrate(Path data, String configuration, String... options) throws Exception {
    return run("calibrate", data, configuration, options);
  }

  /** Runs a command on a configuration in a folder of data, and returns its output folder. */
  Path run(String verb, Path data, String configuration, String... options) throws Exception {
    return start(verb, Files.writeString(data.resolve("peer.toml"), configuration), options);
  }

  Path calibrate(Path configuration) throws Exception {
    return start("calibrate", configuration);
  }

  Path scenario(Path results, String... modelsAndOptions) throws Exception {
    return start("scenario", results, modelsAndOptions);
  }

  private Path start(String verb, Path configuration, String... options) throws Exception {
    Path out = Files.createTempDirectory(folder, "from the command line ");
    List<String> command =
        new ArrayList<>(
            List.of(Outcome.JAVA.toString(), "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("org.stormcal.cli.Main", verb, configuration + "", "--out", out + ""));
    command.addAll(List.of(options));
    Outcome.of(command, folder, "command line").assertDone();
    return out;
  }

  static void assertSameResults(Path actual, Path expected) {
    assertSameButForTheVerdict(actual, expected);
    assertThat(actual.resolve("verdict.csv"))
        .hasSameBinaryContentAs(expected.resolve("verdict.csv"));
  }

  static void assertSameButForTheVerdict(Path actual, Path expected) {
    for (String file :
        List.of(
            "posterior.csv",
            "summary.csv",
            "convergence.csv",
            "events.csv",
            "scores.csv",
            "calibrated.inp")) {
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
    assertThat(actual.resolve("report.html")).isNotEmptyFile();
  }
}
