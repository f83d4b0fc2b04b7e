package org.stormcal.run;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The engine as a program that behaves like EPA's runswmm, with none of the runner's edits. */
public final class PlainSwmm {
  private PlainSwmm() {}

  public static void main(String[] args) {
    NativeLibrary.getInstance(args[0])
        .getFunction("swmm_run")
        .invokeInt(new Object[] {args[1], args[2], args[3]});
  }

  /** Writes the program as a shell script, with some lines of shell ahead of the engine. */
  public static Path install(Path folder, String before) throws IOException {
    List<String> libraries = Engine.of(null).libraries();
    Path library =
        Path.of(
            "target/engines",
            Engine.RESOURCES,
            Engine.platform(),
            libraries.get(libraries.size() - 1));
    String command =
        "exec '%s' -Xint -XX:+UseSerialGC -Djna.platform.library.path=. -cp '%s' %s '%s' \"$@\""
            .formatted(
                WorkerProcess.java(),
                Path.of("target/test-classes").toAbsolutePath()
                    + ":"
                    + Path.of("target/engines", Engine.RESOURCES, "jna.jar").toAbsolutePath(),
                PlainSwmm.class.getName(),
                library.toAbsolutePath());
    Path script =
        Files.writeString(
            folder.resolve("runswmm"), "#!/bin/sh\n" + before + "\n" + command + "\n");
    script.toFile().setExecutable(true);
    return script;
  }

  /** Runs a model from where it lies, and returns its output file. */
  public static Path run(Path program, Path model) throws IOException, InterruptedException {
    new ProcessBuilder(program.toString(), model.toString(), "plain.rpt", "plain.out")
        .directory(model.getParent().toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    return model.resolveSibling("plain.out");
  }
}
