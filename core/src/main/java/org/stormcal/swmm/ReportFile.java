package org.stormcal.swmm;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds SWMM's error messages in its text report. */
public final class ReportFile {
  private static final Pattern ERROR = Pattern.compile("\\s*ERROR \\d+");
  private static final int SHOWN = 3;

  private ReportFile() {}

  /** Returns the first few errors on one line, each with the input that it cites; empty if none. */
  public static String errors(Path report) throws IOException {
    if (!Files.exists(report)) {
      return "";
    }
    List<String> errors = new ArrayList<>();
    try (BufferedReader reader = Files.newBufferedReader(report, StandardCharsets.ISO_8859_1)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (ERROR.matcher(line).lookingAt()) {
          String cited = line.stripTrailing().endsWith(":") ? reader.readLine() : null;
          errors.add(
              Names.display(cited == null ? line : line + " " + cited)
                  .replaceAll("[\\s\\p{Cntrl}]+", " ")
                  .strip());
        }
      }
    }
    String shown = String.join(" | ", errors.subList(0, Math.min(SHOWN, errors.size())));
    return errors.size() > SHOWN ? shown + " | and " + (errors.size() - SHOWN) + " more" : shown;
  }
}
