package org.stormcal.table;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.stormcal.task.ComputationException;

/** Writes a file so that a reader sees the old one or the whole new one, never a part. */
public final class AtomicFile {
  /** What goes into a file. It may close the stream or leave it open. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Writes text in UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Writes a hidden {@code .part} file beside the target and renames it. Missing folders are made.
   *
   * @throws ComputationException if the disk is full or the folder cannot be written to
   */
  public static void write(Path file, Content content) {
    Path target = file.toAbsolutePath();
    Path part =
        target.resolveSibling(
            "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    try {
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(part, StandardOpenOption.CREATE_NEW), 1 << 16)) {
        content.writeTo(out);
      }
      Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException fault) {
      throw new ComputationException(
          "%s: cannot be written (%s). Free some space, close any program that has it open, or choose another folder."
              .formatted(file, reason(fault)),
          fault);
    } finally {
      discard(part);
    }
  }

  /** Says in a few words why a file could not be read or written. */
  public static String reason(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    String reason =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    return Objects.requireNonNullElse(reason, "an input or output error");
  }

  private static void discard(Path part) {
    try {
      Files.deleteIfExists(part);
    } catch (IOException ignored) {
      // The fault that left the part behind is the one to report.
    }
  }
}
