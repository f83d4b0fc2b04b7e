package org.stormcal.scenario;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stormcal.swmm.ObjectKind;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.task.BadInputException;

/**
 * A variable of one object, in whichever model has it.
 *
 * @param variable as for a series
 */
public record Place(ObjectKind kind, String object, String variable) {
  private static final Pattern FORM =
      Pattern.compile("(?is)(link|node|outfall|subcatchment):(.*?[^\\s:].*?)(?::([^:]*))?");

  /** Reads {@code KIND:OBJECT} or {@code KIND:OBJECT:VARIABLE}. A node's default is its depth. */
  public static Place parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "\"%s\" names no object for a band. Write it as link:C7, node:J12, outfall:O1 or node:J12:flooding."
              .formatted(text));
    }
    String kind = parts.group(1).toUpperCase(Locale.ROOT);
    String variable = Objects.requireNonNullElse(parts.group(3), "").strip();
    return new Place(
        kind.equals("OUTFALL") ? ObjectKind.NODE : ObjectKind.valueOf(kind),
        parts.group(2).strip(),
        !variable.isEmpty() ? variable : kind.equals("NODE") ? "depth" : "flow");
  }

  SeriesRequest in(Path model) {
    return new SeriesRequest(
        "%s of %s %s".formatted(variable, kind.label(), object), model, kind, object, variable);
  }
}
