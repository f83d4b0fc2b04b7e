package org.stormcal.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stormcal.task.BadInputException;

/** Decodes a user's text: UTF-8, UTF-16 or UTF-32, with a mark or without, else Windows-1252. */
public final class TextFile {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;

  private TextFile() {}

  /** Reads a whole file, and refuses one that is missing or larger than the limit. */
  public static String read(Path file, int limitMegabytes) {
    require(file, limitMegabytes);
    try (Reader in = open(file)) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString();
    } catch (IOException fault) {
      throw unreadable(file, fault);
    }
  }

  static void require(Path file, int limitMegabytes) {
    if (!Files.isRegularFile(file)) {
      String fault = Files.exists(file) ? "this is not an ordinary file" : "there is no such file";
      throw new BadInputException(file + ": " + fault + ". Check the path.");
    }
    try {
      if (Files.size(file) > limitMegabytes * 1_000_000L) {
        throw new BadInputException(
            "%s: the file is larger than the limit of %d MB. Check that it is the right file, or cut it down."
                .formatted(file, limitMegabytes));
      }
    } catch (IOException fault) {
      throw unreadable(file, fault);
    }
  }

  static BadInputException unreadable(Path file, IOException fault) {
    return new BadInputException(
        "%s: cannot be read (%s). Check the file and its permissions."
            .formatted(file, AtomicFile.reason(fault)),
        fault);
  }

  /** Returns a file's first bytes, one to a character. */
  static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(512), ISO_8859_1);
    }
  }

  static BufferedReader open(Path file) throws IOException {
    Charset charset = charset(file);
    BufferedReader in =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
    do {
      in.mark(1);
    } while (in.read() == BYTE_ORDER_MARK);
    in.reset();
    return in;
  }

  private static Charset charset(Path file) throws IOException {
    String head = head(file);
    if (head.startsWith("\377\376\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32BE");
    }
    if (head.startsWith("\377\376") || mostlyZeroFrom(1, head)) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377") || mostlyZeroFrom(0, head)) {
      return UTF_16BE;
    }
    if (head.indexOf(0) >= 0) {
      throw new BadInputException(
          file + ": this is not a text file. Save it as plain text or CSV.");
    }
    return head.startsWith("\357\273\277") || isUtf8(file)
        ? UTF_8
        : Charset.forName("windows-1252");
  }

  /** Latin text in UTF-16 has a zero in every other byte, and none between. */
  private static boolean mostlyZeroFrom(int first, String head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    return zeros[first] > head.length() / 4 && zeros[1 - first] == 0;
  }

  /** Windows-1252 is hardly ever valid UTF-8, so a stray byte does not outweigh what is. */
  private static boolean isUtf8(Path file) throws IOException {
    long lead = 0;
    try (Reader in = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      char[] chunk = new char[1 << 13];
      for (int length = in.read(chunk); length > 0; length = in.read(chunk)) {
        for (int i = 0; i < length; i++) {
          lead += chunk[i] == REPLACEMENT ? -1 : chunk[i] > '~' ? 1 : 0;
        }
      }
    }
    return lead >= 0;
  }
}
