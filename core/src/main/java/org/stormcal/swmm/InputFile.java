package org.stormcal.swmm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.stormcal.task.BadInputException;

/** The text of an {@code .inp} file, one char for each byte, and its rows by section. */
final class InputFile {
  static final long SIZE_LIMIT = 500_000_000;

  /** The engine reads 1,023 bytes at a time, of which the line's ending may take two. */
  private static final int LINE_LIMIT = 1021;

  /** The lines after one header, up to the next. */
  private record Block(Section section, int start, int end, int firstLine, int lines) {}

  private final Path path;
  private final String text;
  private final List<Block> blocks = new ArrayList<>();
  private final Map<Section, List<Row>> rows = new ConcurrentHashMap<>();

  private InputFile(Path path, String text) {
    this.path = path;
    this.text = text;
    Block open = new Block(Section.TITLE, 0, 0, 1, 0);
    int line = 1;
    for (int at = 0; at < text.length(); line++) {
      int end = endOfLine(text, at);
      String header = header(text, at, end);
      if (!header.isEmpty()) {
        blocks.add(new Block(open.section, open.start, at, open.firstLine, line - open.firstLine));
        open = new Block(Section.of(header), Math.min(end + 1, text.length()), 0, line + 1, 0);
      }
      at = end + 1;
    }
    blocks.add(new Block(open.section, open.start, text.length(), open.firstLine, 0));
  }

  static InputFile read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          Files.isDirectory(path)
              ? path + " is a folder. Name the model's .inp file."
              : path + ": there is no such file. Check the path of the model.");
    }
    try {
      if (Files.size(path) > SIZE_LIMIT) {
        throw new BadInputException(
            "%s is larger than the limit of %d MB for a model. Move its long time series into files of their own."
                .formatted(path, SIZE_LIMIT / 1_000_000));
      }
      return of(path, Files.readAllBytes(path));
    } catch (IOException fault) {
      throw new BadInputException(
          path + " cannot be read (" + fault + "). Check its permissions.", fault);
    }
  }

  static InputFile of(Path path, byte[] bytes) {
    InputFile file = new InputFile(path, fitLines(path, legible(bytes)));
    if (file.blocks.stream()
        .allMatch(b -> b.section == Section.TITLE || b.section == Section.UNKNOWN)) {
      throw new BadInputException(
          path
              + " is not a SWMM 5 model: it has no section such as [OPTIONS]. Name the model's .inp file.");
    }
    return file;
  }

  /**
   * Undoes what editors do to a file and the engine cannot read: a byte-order mark, UTF-16, lines
   * that end in CR alone, and the Ctrl-Z at which Windows stops reading.
   */
  static String legible(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    boolean unmarked =
        bytes.length > 3
            && (bytes[0] == 0) != (bytes[1] == 0)
            && (bytes[2] == 0) != (bytes[3] == 0);
    if (unmarked || text.startsWith("\u00ff\u00fe") || text.startsWith("\u00fe\u00ff")) {
      boolean bigEndian = bytes[0] == 0 || text.charAt(0) == '\u00fe';
      text =
          new String(
              new String(bytes, bigEndian ? UTF_16BE : UTF_16LE).getBytes(UTF_8), ISO_8859_1);
    }
    while (text.startsWith("\u00ef\u00bb\u00bf")) {
      text = text.substring(3);
    }
    return (text.indexOf('\n') < 0 ? text.replace('\r', '\n') : text).replace((char) 0x1a, ' ');
  }

  /** Shortens the lines that the engine would split, and whose rest it would read as data. */
  static String fitLines(Path path, String text) {
    if (hasOnlyShortLines(text)) {
      return text;
    }
    List<Edit> edits = new ArrayList<>();
    Section section = Section.TITLE;
    int line = 1;
    for (int at = 0; at < text.length(); line++) {
      int end = endOfLine(text, at);
      String header = header(text, at, end);
      section = header.isEmpty() ? section : Section.of(header);
      int last = end > at && text.charAt(end - 1) == '\r' ? end - 1 : end;
      if (last - at > LINE_LIMIT) {
        List<String> kept =
            Row.parse(text, at, last, line).tokens().stream()
                .map(t -> text.substring(t.start(), t.end()))
                .toList();
        String shorter = String.join(" ", kept);
        if (shorter.length() > LINE_LIMIT && !Section.INERT.contains(section)) {
          throw new BadInputException(
              "%s, line %d is longer than the 1,023 bytes that SWMM reads. Split it into several lines."
                  .formatted(path, line));
        }
        edits.add(new Edit(at, last, shorter.substring(0, Math.min(shorter.length(), LINE_LIMIT))));
      }
      at = end + 1;
    }
    return edits.isEmpty() ? text : Edit.apply(text, edits);
  }

  /** Leaps a line limit at a time, because this is asked for every run. */
  private static boolean hasOnlyShortLines(String text) {
    for (int at = 0; at + LINE_LIMIT < text.length(); ) {
      int lastBreak = text.lastIndexOf('\n', at + LINE_LIMIT);
      if (lastBreak < at) {
        return false;
      }
      at = lastBreak + 1;
    }
    return true;
  }

  private static int endOfLine(String text, int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private static String header(String text, int from, int to) {
    int at = from;
    while (at < to && Row.isSeparator(text.charAt(at))) {
      at++;
    }
    boolean opens = text.startsWith("[", at) || text.startsWith("\"[", at);
    return opens ? Row.parse(text, at, to, 0).text(0) : "";
  }

  /** Returns the rows of the lines in a range that hold any token. */
  static List<Row> rows(String text, int from, int to, int firstLine) {
    List<Row> found = new ArrayList<>();
    int line = firstLine;
    for (int at = from; at < to; line++) {
      int end = endOfLine(text, at);
      Row row = Row.parse(text, at, end > at && text.charAt(end - 1) == '\r' ? end - 1 : end, line);
      if (row.size() > 0) {
        found.add(row);
      }
      at = end + 1;
    }
    return found;
  }

  List<Row> rows(Section section) {
    return rows.computeIfAbsent(
        section,
        wanted ->
            blocks.stream()
                .filter(block -> block.section == wanted)
                .flatMap(block -> rows(text, block.start, block.end, block.firstLine).stream())
                .toList());
  }

  /** Returns edits that empty the map and the title, and keep every line's number. */
  List<Edit> withoutInertSections() {
    return blocks.stream()
        .filter(block -> Section.INERT.contains(block.section))
        .map(block -> new Edit(block.start, block.end, "\n".repeat(block.lines)))
        .toList();
  }

  String edited(List<Edit> edits) {
    return fitLines(path, Edit.apply(text, edits));
  }

  Path path() {
    return path;
  }

  String place(Row row) {
    return path + ", line " + row.line();
  }
}
