package org.stormcal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the repository's root, and real data that lies beside it on some machines. */
public final class SharedData {
  private SharedData() {}

  public static Path root() {
    return Path.of(System.getProperty("stormcal.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a file under ../shared, or skips the test and says so. */
  public static Path require(String relative) {
    Path file = root().resolveSibling("shared").resolve(relative);
    if (!Files.exists(file)) {
      System.out.println("SKIPPED: this test needs the real data in " + file);
    }
    assumeTrue(Files.exists(file), "needs " + file);
    return file;
  }
}
