package org.stormcal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.stormcal.run.RunStore;

/** A copy of the tiny model, in a folder with an awkward name and with a run store of its own. */
final class Workspace {
  static final Path ROOT = Path.of(System.getProperty("stormcal.root", "..")).toAbsolutePath();
  static final List<String> INPUTS = List.of("tiny.inp", "tiny.toml", "flow.csv");

  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }
  }

  final Path folder;

  Workspace(Path parent) throws IOException {
    folder = Files.createDirectories(parent.resolve("Zürich Süd & Nord"));
    for (String name : INPUTS) {
      Files.copy(ROOT.resolve("cli/src/warm-up").resolve(name), path(name));
    }
    edit("tiny.toml", "[design]", "[runner]\nstore = \"store\"\n\n[design]");
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  void write(String name, String text) throws IOException {
    Files.writeString(path(name), text);
  }

  String read(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  void edit(String name, String before, String after) throws IOException {
    assertThat(read(name)).contains(before);
    write(name, read(name).replace(before, after));
  }

  /** Returns the bytes of each file in a folder, as text. */
  Map<String, String> files(String name) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(path(name))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  long storedRuns() {
    return RunStore.at(path("store")).usage().runs();
  }

  /** Runs a command in this process. A word that starts with ./ is a path in the folder. */
  Result run(String command) {
    String[] words =
        Arrays.stream(command.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.startsWith("./") ? path(word.substring(2)).toString() : word)
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(words, new PrintWriter(out), new Progress(new PrintWriter(err), 0, () -> 0));
    return new Result(status, out.toString(), err.toString());
  }
}
