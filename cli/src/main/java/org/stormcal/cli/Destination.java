package org.stormcal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.stormcal.table.AtomicFile;
import org.stormcal.task.BadInputException;

/** Checks, before the work, that {@code --out} can be written and holds none of the inputs. */
final class Destination {
  private Destination() {}

  /**
   * Checks a folder.
   *
   * @param written tells the names in the folder that the command replaces
   */
  static void checkFolder(Path folder, Predicate<String> written, List<Path> inputs) {
    probe(folder, folder);
    if (!Files.isDirectory(folder)) {
      return;
    }
    try {
      Path real = folder.toRealPath();
      for (Path input : inputs) {
        for (Path place : places(input)) {
          if (place.startsWith(real)
              && written.test(
                  real.relativize(place).getName(0).toString().toLowerCase(Locale.ROOT))) {
            throw overwrites(folder, input);
          }
        }
      }
    } catch (IOException fault) {
      throw unwritable(folder, AtomicFile.reason(fault));
    }
  }

  /** Returns where a name lies and, if it is a link, where it leads. */
  private static List<Path> places(Path input) throws IOException {
    if (!Files.exists(input)) {
      return List.of();
    }
    return List.of(folderOf(input).toRealPath().resolve(input.getFileName()), input.toRealPath());
  }

  static void checkFile(Path file, List<Path> inputs) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          "--out " + file + " is a folder or a device. Give the name of a file.");
    }
    probe(folderOf(file), file);
    if (!Files.exists(file)) {
      return;
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(input) && Files.isSameFile(file, input)) {
          throw overwrites(file, input);
        }
      }
    } catch (IOException fault) {
      throw unwritable(file, AtomicFile.reason(fault));
    }
    if (file.toString().matches("(?is).*\\.(inp|toml|xlsx)")) {
      throw overwrites(file, file);
    }
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }

  /** Writes a byte in the nearest folder that exists, so that a refused command leaves nothing. */
  private static void probe(Path folder, Path out) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
      existing = folderOf(existing);
    }
    if (!Files.isDirectory(existing)) {
      throw unwritable(out, existing + " is not a folder");
    }
    try {
      Path trial = Files.createTempFile(existing, ".stormcal", ".part");
      try {
        Files.write(trial, new byte[1]);
      } finally {
        Files.delete(trial);
      }
    } catch (IOException fault) {
      throw unwritable(out, AtomicFile.reason(fault));
    }
  }

  private static BadInputException unwritable(Path out, String reason) {
    return new BadInputException(
        "--out %s cannot be written (%s). Choose another place.".formatted(out, reason));
  }

  private static BadInputException overwrites(Path out, Path input) {
    return new BadInputException(
        "--out %s would overwrite your file %s. Choose another place.".formatted(out, input));
  }
}
