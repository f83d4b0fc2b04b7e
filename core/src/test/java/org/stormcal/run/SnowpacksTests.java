package org.stormcal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stormcal.task.Monitor;

/** SWMM reads the melt of a plowable surface without area from memory that it never set. */
class SnowpacksTests {
  private static final String PACK =
      """
      [SNOWPACKS]
      Pack IMPERVIOUS 0.01 0.1 0 0.1 20 0 10
      Pack PERVIOUS 0.01 0.1 0 0.1 20 0 10
      Pack REMOVAL 1 0.2 0.2 0.2 0.2 0
      """;

  /** Fills every new block of the heap with NaN, as a long-lived process may by chance. */
  private static final String DIRTY_HEAP =
      """
      #include <string.h>
      extern void *__libc_malloc(size_t);
      void *malloc(size_t n) { void *p = __libc_malloc(n); return p ? memset(p, FILL, n) : p; }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"", "Pack PLOWABLE 0.0001 0.0001 5 0.1 30 0 0.0\n"})
  void aRunDoesNotDependOnWhatTheHeapHeld(String plowable) throws Exception {
    Town town = Town.in(folder).append(PACK + plowable);
    Files.writeString(
        town.model(),
        Pattern.compile("(?s)\\[SUBCATCHMENTS][^\\[]*")
            .matcher(town.text())
            .replaceFirst(rows -> rows.group().replaceAll("(?m)^(\\S+( +\\S+){7}) *$", "$1 Pack")),
        StandardCharsets.ISO_8859_1);
    Path clean = engine("clean", 0);
    Path dirty = engine("dirty", 255);
    byte[] right = Files.readAllBytes(PlainSwmm.run(clean, town.model()));
    assertThat(Files.readAllBytes(PlainSwmm.run(dirty, town.model()))).isNotEqualTo(right);

    assertThat(flow(town, dirty)).isEqualTo(flow(town, clean));
    // The speck itself changes nothing.
    town.append("[SNOWPACKS]\nPack PLOWABLE 1000 1000 -400 0 0 0 1e-320\n");
    assertThat(PlainSwmm.run(clean, town.model())).hasBinaryContent(right);
  }

  private static double[] flow(Town town, Path engine) {
    return SwmmRunner.run(
            Town.widths(1), Town.WIDTH, town.settings().withExecutable(engine), Monitor.silent())
        .series()
        .numbers("value");
  }

  private Path engine(String name, int fill) throws Exception {
    Path home = Files.createDirectories(folder.resolve(name));
    Files.writeString(home.resolve("heap.c"), DIRTY_HEAP);
    String compile = "cc -shared -fPIC -DFILL=" + fill + " heap.c -o heap.so";
    assumeTrue(
        Engine.system().equals("linux")
            && new ProcessBuilder("sh", "-c", compile).directory(home.toFile()).start().waitFor()
                == 0,
        "needs Linux and a C compiler");
    return PlainSwmm.install(home, "export LD_PRELOAD='" + home.resolve("heap.so") + "'");
  }
}
