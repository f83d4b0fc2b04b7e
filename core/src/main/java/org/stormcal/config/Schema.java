package org.stormcal.config;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.stormcal.table.Spelling;

/** The keys that each table of a configuration may have. */
public final class Schema {
  private static final String SERIES =
      "name model link node subcatchment variable observed from to exclude time_column date_column value_column series_column"
          + " meter sheet date_order decimal_mark unit model_unit utc_offset clock_shift_minutes start missing repeats"
          + " time_zone meter_time_zone bad_flags";

  /** By the table's own name, the last part of its dotted one. The top level has the empty name. */
  static final Map<String, String> TABLES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry(
                  "",
                  "seed emulator correlation_length series validation parameter design error storms tolerances sampler check output runner slurm"),
              Map.entry("series", SERIES + " weight error"),
              Map.entry("validation", SERIES + " errors_of"),
              Map.entry(
                  "parameter",
                  "name lower upper property where change prior per_zone shared group zone"),
              Map.entry("design", "runs schedule"),
              Map.entry(
                  "error",
                  "model lambda shift tau_minutes noise_variance bias_variance average_minutes"),
              Map.entry("storms", "dry_hours least_rain_mm hold_out"),
              Map.entry("tolerances", "peak volume depth_m peak_minutes nse"),
              Map.entry("noise_variance", "mean sd"),
              Map.entry("bias_variance", "mean"),
              Map.entry("sampler", "moves ensembles walkers draws max_steps threads"),
              Map.entry("check", "draws max_runs"),
              Map.entry("output", "ensemble"),
              Map.entry(
                  "runner", "workers timeout_seconds store store_limit_gb executable retry_failed"),
              Map.entry(
                  "slurm", "partition account time_limit_minutes memory_mb concurrency java")));

  private Schema() {}

  /** Returns the keys of a table such as "series". */
  public static List<String> keys(String table) {
    return List.of(TABLES.getOrDefault(table, "").split(" ", -1));
  }

  /** Says what was probably meant by a key that a table does not have. */
  static String advice(String table, String key) {
    String word = key.toLowerCase(Locale.ROOT);
    String nearest = nearest(word, keys(table));
    String home =
        TABLES.keySet().stream()
            .filter(other -> keys(other).contains(key))
            .min(Comparator.comparing(other -> !other.equals("series")))
            .orElse(null);
    if (home != null && distance(word, nearest) > 1) {
      return home.isEmpty()
          ? "It belongs at the top of the file, before the first [table]."
          : "It belongs under " + heading(home) + ".";
    }
    return "Did you mean \"%s\"?%s"
        .formatted(
            nearest,
            distance(word, nearest) > 2
                ? " The keys here are: " + String.join(", ", keys(table)) + "."
                : "");
  }

  /** Returns the key that is most like a typed one. */
  public static String nearest(String typed, List<String> keys) {
    return keys.stream()
        .min(Comparator.comparingDouble(known -> distance(typed, known)))
        .orElse("");
  }

  static String heading(String table) {
    return switch (table) {
      case "" -> "the top level";
      case "series", "validation", "parameter" -> "[[" + table + "]]";
      case "noise_variance", "bias_variance" -> table;
      default -> "[" + table + "]";
    };
  }

  /** Levenshtein's distance, except that a key's start, such as "tau", is very near. */
  private static double distance(String typed, String known) {
    if (typed.length() > 2
        && known.length() > 2
        && (known.startsWith(typed) || typed.startsWith(known))) {
      return Math.min(1.5, Math.abs(known.length() - typed.length()));
    }
    return Spelling.edits(typed, known);
  }
}
