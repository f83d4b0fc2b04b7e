package org.stormcal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Opens a page in headless Chromium, and returns what probe.js saw there. */
record Chromium(List<String> seen) {
  static Chromium open(String html, Path folder) throws IOException, InterruptedException {
    Optional<Path> program = program();
    if (program.isEmpty()) {
      System.err.println("Skipped a browser test of the report: chromium is not on PATH.");
    }
    assumeTrue(program.isPresent(), "chromium is not on PATH");
    Path page = folder.resolve("page.html");
    try (InputStream probe = Chromium.class.getResourceAsStream("probe.js")) {
      String script = new String(probe.readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(page, html.replace("</head>", "<script>" + script + "</script></head>"));
    }
    Path dump = folder.resolve("dump.html");
    Path log = folder.resolve("chromium.log");
    Process browser =
        new ProcessBuilder(
                program.get().toString(),
                "--headless",
                "--no-sandbox", // which cannot start as root, as in a CI container
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=800,900",
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(dump.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(browser.waitFor(2, TimeUnit.MINUTES)).as("Chromium ended").isTrue();
    } finally {
      browser.descendants().forEach(ProcessHandle::destroyForcibly);
      browser.destroyForcibly();
    }
    Matcher result = Pattern.compile("<html[^>]*>seen:([^:]*):end").matcher(Files.readString(dump));
    assertThat(result.find()).as("the probe ran; the log is:%n%s", Files.readString(log)).isTrue();
    return new Chromium(
        URLDecoder.decode(result.group(1), StandardCharsets.UTF_8).lines().toList());
  }

  List<String> all(String kind) {
    return seen.stream()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }

  private static Optional<Path> program() {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(
            folder ->
                Stream.of("chromium", "chromium-browser", "google-chrome")
                    .map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
