package org.stormcal.swmm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * A token of a model that names a file to read.
 *
 * @param data the file, or null if it cannot be found
 * @param moved whether it was found beside the model instead of where the token says
 */
record FileReference(Row row, int column, @Nullable DataFile data, boolean moved) {
  /** Finds every file that the engine would open for reading. */
  static List<FileReference> allOf(InputFile file) {
    List<FileReference> found = new ArrayList<>();
    collect(file, Section.FILES, 0, "USE", 2, found);
    collect(file, Section.RAINGAGES, 4, "FILE", 5, found);
    collect(file, Section.TEMPERATURE, 0, "FILE", 1, found);
    collect(file, Section.TIMESERIES, 1, "FILE", 2, found);
    return List.copyOf(found);
  }

  private static void collect(
      InputFile file,
      Section section,
      int keyColumn,
      String keyword,
      int column,
      List<FileReference> found) {
    for (Row row : file.rows(section)) {
      if (row.size() > column && row.says(keyColumn, keyword)) {
        try {
          // Many gauges may name one large file, which is then hashed only once.
          Optional<FileReference> same =
              found.stream()
                  .filter(other -> other.row.text(other.column).equals(row.text(column)))
                  .findFirst();
          found.add(
              same.isPresent()
                  ? new FileReference(row, column, same.get().data, false)
                  : locate(file.path().toAbsolutePath().resolveSibling(""), row, column));
        } catch (IOException fault) {
          throw new BadInputException(
              "%s: the file named there cannot be read (%s). Check its permissions."
                  .formatted(file.place(row), fault),
              fault);
        }
      }
    }
  }

  /** Tries the path as written, then ever shorter ends of it below the model's folder. */
  private static FileReference locate(Path folder, Row row, int column) throws IOException {
    for (String reading : Names.readings(row.text(column))) {
      String written = reading.strip().replace('\\', '/');
      List<String> parts = List.of(written.split("/", -1));
      Optional<Path> file = child(folder, written).filter(Files::isRegularFile);
      int skipped = 0;
      for (int from = 0; file.isEmpty() && from < parts.size(); from++) {
        file = descend(folder, parts.subList(from, parts.size()));
        skipped = from;
      }
      if (file.isPresent()) {
        return new FileReference(
            row, column, new DataFile(file.get(), Fingerprint.of(file.get())), skipped > 0);
      }
    }
    return new FileReference(row, column, null, false);
  }

  /** Follows names from a folder without regard to case, as Windows does. */
  private static Optional<Path> descend(Path folder, List<String> parts) throws IOException {
    Optional<Path> at = Optional.of(folder);
    for (String part : parts) {
      if (at.isEmpty() || part.isEmpty() || !Files.isDirectory(at.get())) {
        return Optional.empty();
      }
      Path parent = at.get();
      at = child(parent, part).filter(Files::exists);
      if (at.isEmpty() && Files.isReadable(parent)) {
        String wanted = Names.comparable(part);
        try (Stream<Path> siblings = Files.list(parent)) {
          at =
              siblings
                  .filter(
                      p -> Names.comparable(p.getFileName().toString()).equalsIgnoreCase(wanted))
                  .sorted()
                  .findFirst();
        }
      }
    }
    return at.filter(Files::isRegularFile);
  }

  private static Optional<Path> child(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name));
    } catch (InvalidPathException notOnThisSystem) {
      return Optional.empty();
    }
  }

  String written() {
    return Names.display(row.text(column));
  }

  /** Returns its name in a run's folder, where a missing file is missing too. */
  String runName() {
    return data == null ? "missing-" + row.line() + ".dat" : data.name();
  }

  Edit renamed(String name) {
    return row.replace(column, '"' + name + '"');
  }
}
