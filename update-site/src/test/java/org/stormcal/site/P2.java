package org.stormcal.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Eclipse's p2 applications, as the build has laid them out to publish the site. */
final class P2 {
  private static final Path TOOLS = Site.ZIP.resolveSibling("p2");

  record Result(int status, String output) {}

  private P2() {}

  /**
   * Installs the feature from the zip into {@code folder/knime}, beside a KNIME of that version.
   */
  static Result install(Path folder, String knimeVersion) throws Exception {
    Site.standIns(folder.resolve("source/plugins"), knimeVersion);
    Site.emptyBundle(
        folder.resolve("source/plugins"),
        "java.runtime",
        "17.0.0",
        Map.of("Provide-Capability", "osgi.ee;osgi.ee=JavaSE;version:Version=17"));
    String knime = folder.resolve("repository").toUri().toString();
    Result published =
        run(
            folder,
            "publisher.FeaturesAndBundlesPublisher",
            "-source",
            folder.resolve("source").toString(),
            "-metadataRepository",
            knime,
            "-artifactRepository",
            knime,
            "-publishArtifacts");
    assertThat(published.status()).as(published.output()).isZero();
    return run(
        folder,
        "director",
        "-repository",
        "jar:" + Site.ZIP.toUri() + "!/," + knime,
        "-installIU",
        "org.stormcal.knime.feature.feature.group",
        "-destination",
        folder.resolve("knime").toString(),
        "-profile",
        "knime",
        "-profileProperties",
        "org.eclipse.update.install.features=true");
  }

  private static Result run(Path folder, String application, String... arguments) throws Exception {
    Path configuration = Files.createDirectories(folder.resolve(application));
    Files.copy(TOOLS.resolve("configuration/config.ini"), configuration.resolve("config.ini"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                TOOLS.resolve("plugins/org.eclipse.equinox.launcher.jar").toString(),
                "-nosplash",
                "-consoleLog",
                "-configuration",
                configuration.toString(),
                "-data",
                configuration.resolve("workspace").toString(),
                "-application",
                "org.eclipse.equinox.p2." + application));
    command.addAll(List.of(arguments));
    Path log = configuration.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(TOOLS.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(application + " ends").isTrue();
      return new Result(process.exitValue(), Files.readString(log));
    } finally {
      process.destroyForcibly();
    }
  }
}
