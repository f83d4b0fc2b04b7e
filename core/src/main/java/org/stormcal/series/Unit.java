package org.stormcal.series;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.stormcal.task.BadInputException;

/** The units that meters and models use, with their size in SI units. */
enum Unit {
  CUBIC_METRES_A_SECOND(Quantity.FLOW, 1, "m³/s", "cms", "cumecs", "cumec", "m3s", "cbm/s"),
  LITRES_A_SECOND(Quantity.FLOW, 1e-3, "L/s", "lps", "ls", "dm3/s"),
  LITRES_A_MINUTE(Quantity.FLOW, 1e-3 / 60, "L/min", "lpm"),
  LITRES_AN_HOUR(Quantity.FLOW, 1e-3 / 3600, "L/h", "lph"),
  CUBIC_METRES_A_MINUTE(Quantity.FLOW, 1.0 / 60, "m³/min"),
  CUBIC_METRES_AN_HOUR(Quantity.FLOW, 1.0 / 3600, "m³/h", "cmh", "m3h", "cbm/h"),
  CUBIC_METRES_A_DAY(Quantity.FLOW, 1.0 / 86_400, "m³/d", "cmd", "m3d"),
  MEGALITRES_A_DAY(Quantity.FLOW, 1e3 / 86_400, "ML/d", "mld"),
  CUBIC_FEET_A_SECOND(Quantity.FLOW, 0.028316846592, "ft³/s", "cfs", "cusecs", "ft3s"),
  US_GALLONS_A_MINUTE(Quantity.FLOW, 3.785411784e-3 / 60, "gpm", "gal/min"),
  US_GALLONS_A_DAY(Quantity.FLOW, 3.785411784e-3 / 86_400, "gpd", "gal/d"),
  MILLION_US_GALLONS_A_DAY(Quantity.FLOW, 3785.411784 / 86_400, "MGD", "mgal/d"),
  METRES(Quantity.LENGTH, 1, "m", "metres", "meters"),
  CENTIMETRES(Quantity.LENGTH, 0.01, "cm"),
  MILLIMETRES(Quantity.LENGTH, 0.001, "mm"),
  FEET(Quantity.LENGTH, 0.3048, "ft", "feet"),
  INCHES(Quantity.LENGTH, 0.0254, "in", "inch", "inches"),
  METRES_A_SECOND(Quantity.VELOCITY, 1, "m/s", "mps"),
  CENTIMETRES_A_SECOND(Quantity.VELOCITY, 0.01, "cm/s"),
  MILLIMETRES_A_SECOND(Quantity.VELOCITY, 0.001, "mm/s"),
  FEET_A_SECOND(Quantity.VELOCITY, 0.3048, "ft/s", "fps");

  /** What a unit measures, and the words that name it in a header. */
  enum Quantity {
    FLOW(
        "flow|discharge|runoff|abfluss|durchfluss|d[eé]bit|caudal|portata|vaz[aã]o|^q(?![a-z]{2})"),
    LENGTH("depth|level|head|stage|height|wasserstand|niveau|hauteur|nivel|^h(?![a-z]{2})"),
    VELOCITY("veloc|speed|geschw|vitesse|^v(?![a-z]{2})");

    private final Pattern words;

    Quantity(String words) {
      this.words = Pattern.compile(words);
    }

    boolean isNamedIn(String header) {
      return words.matcher(header.toLowerCase(Locale.ROOT)).find();
    }
  }

  private static final Pattern BRACKETED = Pattern.compile(".*[(\\[]([^()\\[\\]]+)[)\\]].*");

  final Quantity quantity;
  final String symbol;
  private final double size;
  private final String spellings;

  Unit(Quantity quantity, double size, String symbol, String... others) {
    this.quantity = quantity;
    this.size = size;
    this.symbol = symbol;
    this.spellings = " " + (plain(symbol) + " " + String.join(" ", others)).strip() + " ";
  }

  static Optional<Unit> parse(String text) {
    String word = " " + plain(text) + " ";
    return Arrays.stream(values()).filter(unit -> unit.spellings.contains(word)).findFirst();
  }

  /** Refuses a setting that is neither empty nor a unit. */
  static void check(String setting) {
    if (!setting.isBlank() && parse(setting).isEmpty()) {
      throw new BadInputException(
          "the unit \"%s\" is unknown. Use one of %s."
              .formatted(
                  setting,
                  Arrays.stream(values())
                      .map(unit -> unit.symbol)
                      .collect(Collectors.joining(", "))));
    }
  }

  /** Finds the unit in a header such as "Flow (L/s)", "Q in m3/h" or "flow_lps". */
  static Optional<Unit> inHeader(String header) {
    // "600 mm" in a title states a size, not the unit of the column below it.
    if (header.length() > 200 || header.matches("\\d.*")) {
      return Optional.empty();
    }
    Optional<Unit> whole = parse(BRACKETED.matcher(header).replaceFirst("$1"));
    if (whole.isPresent()) {
      return whole;
    }
    List<String> words = List.of(header.split("[\\s_,]+", -1));
    for (int first = Math.max(0, words.size() - 3); first < words.size(); first++) {
      Optional<Unit> unit =
          parse(String.join("/", words.subList(first, words.size())).replace("/per/", "/"));
      // "in" is more often a word, as in flow_in, than an inch.
      if (unit.isPresent() && (unit.get() != INCHES || Quantity.LENGTH.isNamedIn(header))) {
        return unit;
      }
    }
    return Optional.empty();
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replace('−', '-')
        .replaceAll("[\\s.·*]*+(s|h|d|min)\\^?-1$", "/$1")
        .replaceAll("[\\s^*]", "")
        .replaceAll("^(litres?|liters?|ltr|lt)/", "l/")
        .replaceAll("/(sec|second|seg|sek)$", "/s")
        .replaceAll("/(hr|hour)$", "/h")
        .replaceAll("/day$", "/d");
  }

  /** Returns the factor that turns a value in this unit into one in the other. */
  double in(Unit other) {
    return size / other.size;
  }
}
