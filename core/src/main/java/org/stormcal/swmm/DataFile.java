package org.stormcal.swmm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.stormcal.task.ComputationException;

/**
 * A file that a model reads, such as its rain.
 *
 * @param hash the fingerprint of its content when the model was read
 */
public record DataFile(Path source, String hash) {
  /** Returns its name in a run's folder, which changes whenever its content does. */
  public String name() {
    return "data-" + hash.substring(0, 32);
  }

  /** Copies it, and refuses if it has changed since the model was read. */
  public void copyTo(Path target) throws IOException {
    // A new file does not inherit a read-only flag, and SWMM opens some inputs for writing.
    try (var in = Files.newInputStream(source)) {
      Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
    }
    if (!Fingerprint.of(target).equals(hash)) {
      Files.delete(target);
      throw new ComputationException(source + " changed while the model was in use. Start again.");
    }
  }
}
