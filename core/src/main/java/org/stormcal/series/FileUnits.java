package org.stormcal.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.task.BadInputException;

/**
 * Finds the unit of each of a meter's rows: in its cell, in a column of units, in the header or in
 * the preamble.
 */
final class FileUnits {
  private static final Pattern OF_ALL_VALUES =
      Pattern.compile("(?iu)\\b(values?|readings?|data|measurements?|(mess)?werte?|valeurs?)\\b");
  private static final Pattern BARE_KEY =
      Pattern.compile(
          "(?iu)((data|value|measurement|output)[ _])?\\p{L}++( of measure\\w*)?\\h*+[:=, ].*");

  private final Layout layout;
  private final RawCells cells;
  private final MeterColumns.Selection meter;
  private final ObservationFormat format;
  private final @Nullable Unit model;
  private final String series;
  private final Map<String, Optional<Unit>> parsed = new HashMap<>();
  private final Map<List<String>, Optional<Unit>> byLabels = new HashMap<>();
  private final Set<Unit> used = new LinkedHashSet<>();

  /** What each row says itself. A row that says nothing is like the one before it. */
  private final String[] own;

  private final boolean anyFits;

  FileUnits(
      Layout layout,
      MeterColumns.Selection meter,
      ObservationFormat format,
      @Nullable Unit model,
      String series) {
    this.layout = layout;
    this.cells = layout.cells;
    this.meter = meter;
    this.format = format;
    this.model = model;
    this.series = series;
    int column = column();
    own = new String[meter.rows().length];
    for (int i = 0; i < own.length; i++) {
      String cell = cells.get(meter.rows()[i], meter.column());
      String text = cell.substring(Readings.withoutUnit(cell).length()).strip();
      text = text.isEmpty() ? cells.get(meter.rows()[i], column) : text;
      own[i] = Readings.isGap(text) ? (i > 0 ? own[i - 1] : "") : text;
    }
    String first = Stream.of(own).filter(text -> !text.isEmpty()).findFirst().orElse("");
    Arrays.setAll(own, i -> own[i].isEmpty() ? first : own[i]);
    anyFits = Stream.of(own).anyMatch(this::fits);
  }

  /** Returns the column of this meter's units; -1 if there is none. */
  private int column() {
    int next = meter.column() + 1;
    if (Arrays.stream(meter.rows())
        .limit(100)
        .mapToObj(row -> cells.get(row, next))
        .anyMatch(
            text ->
                (text.length() > 1 && parse(text).isPresent())
                    || (text.equals("m") && fits(text)))) {
      return next;
    }
    // "Unit" may also head the logger's name.
    return meter.companions().units().stream()
        .filter(
            j ->
                Arrays.stream(meter.rows())
                    .mapToObj(row -> cells.get(row, j))
                    .anyMatch(
                        text ->
                            fits(text)
                                || ((j == next || meter.companions().isOnlyValue())
                                    && (parse(text).isPresent() || Unit.isForeign(text)))))
        .findFirst()
        .orElse(-1);
  }

  private Optional<Unit> parse(String text) {
    return parsed.computeIfAbsent(text, unused -> Unit.parse(text.replaceAll("[()\\[\\]]", "")));
  }

  private boolean fits(String text) {
    return parse(text).filter(this::fits).isPresent();
  }

  private boolean fits(Unit unit) {
    return model == null || unit.quantity == model.quantity;
  }

  /** Says whether the i-th row holds another quantity, in a file that lists several in turn. */
  boolean isOfOtherQuantity(int i) {
    return anyFits && !fits(own[i]) && (parse(own[i]).isPresent() || Unit.isForeign(own[i]));
  }

  /** Returns the factor from the i-th row's unit to that of the first row that was asked for. */
  double factor(int i) {
    Unit unit = format.unit().isBlank() ? unit(i) : null;
    if (unit == null) {
      return 1;
    }
    used.add(unit);
    return unit.in(used.iterator().next());
  }

  private @Nullable Unit unit(int i) {
    int row = meter.rows()[i];
    List<String> labels = layout.labelsAt(row, meter.column());
    Unit unit = parse(own[i]).orElse(null);
    if (unit == null && !own[i].isEmpty() && model != null) {
      throw unknown(own[i]);
    }
    Unit above =
        byLabels
            .computeIfAbsent(
                labels,
                unused ->
                    inHeader(labels).or(() -> own[i].isEmpty() ? inPreamble() : Optional.empty()))
            .orElse(null);
    if (unit != null && above != null && unit != above && unit.quantity == above.quantity) {
      throw cells.fault(
          row,
          "this row is in %s, but the header says %s. Set unit to the one that is right."
              .formatted(unit.symbol, above.symbol));
    }
    return unit == null ? above : unit;
  }

  private Optional<Unit> inHeader(List<String> labels) {
    for (String label : labels) {
      List<Unit> units = Unit.allIn(label);
      if (!units.isEmpty()) {
        return one(units, "the header").or(() -> Optional.of(units.get(0)));
      }
      Optional<String> foreign = Unit.foreignIn(label, labels.size() > 1);
      if (foreign.isPresent() && model != null) {
        throw unknown(foreign.get());
      }
    }
    return Optional.empty();
  }

  /** Takes a line that names the column, else one that names its quantity, else one about all. */
  private Optional<Unit> inPreamble() {
    List<String> lines = layout.preamble.aboutUnits();
    String stem = layout.header.stem(meter.column());
    List<String> general =
        lines.stream()
            .filter(line -> !Unit.Quantity.isAnyNamedIn(line))
            .filter(line -> isBareKey(line) || OF_ALL_VALUES.matcher(line).find())
            .toList();
    List<String> named =
        lines.stream().filter(line -> Header.mentions(line, stem) && model != null).toList();
    List<String> ofQuantity =
        lines.stream().filter(line -> model != null && model.quantity.isNamedIn(line)).toList();
    for (List<String> some : List.of(named, ofQuantity, general)) {
      Optional<Unit> unit =
          one(
              some.stream().flatMap(line -> Unit.inSentence(line).stream()).toList(),
              "the preamble");
      if (unit.isPresent()) {
        return unit;
      }
    }
    // A unit that is plainly this column's, and does not fit.
    for (String line : lines) {
      Matcher key = Preamble.UNIT_LABEL.matcher(line);
      boolean mine = named.contains(line) || (isBareKey(line) && meter.companions().isOnlyValue());
      if (mine && model != null && key.find()) {
        String text = line.substring(key.end()).replaceFirst("^[:=,\\s]+", "");
        if (Unit.isForeign(text) && parse(text).isEmpty()) {
          throw unknown(text);
        }
        if (parse(text).isPresent()) {
          return parse(text);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isBareKey(String line) {
    return BARE_KEY.matcher(line).matches()
        && Preamble.UNIT_LABEL
            .matcher(line.replaceFirst("(?i)^(data|value|measurement|output)[ _]", ""))
            .lookingAt();
  }

  private Optional<Unit> one(List<Unit> units, String where) {
    List<Unit> fitting = units.stream().filter(this::fits).distinct().toList();
    if (fitting.size() > 1 && model != null) {
      throw cells.fault(
          "%s gives the units %s. Set unit to that of column %s."
              .formatted(where, symbols(fitting.stream()), layout.header.name(meter.column())));
    }
    return fitting.stream().findFirst();
  }

  private static String symbols(Stream<Unit> units) {
    return units.map(unit -> unit.symbol).collect(Collectors.joining(" and "));
  }

  private BadInputException unknown(String unit) {
    return cells.fault(
        "column %s is in %s, which cannot be converted for the series \"%s\". Choose another value_column, or convert the values and set unit."
            .formatted(layout.header.name(meter.column()), RawCells.quoted(unit), series));
  }

  /** Returns the factor to the model's unit, for values that have had their {@link #factor}. */
  double factorToModel(Account account) {
    Unit stated = Unit.parse(format.unit()).orElse(null);
    if (stated != null && model == null) {
      throw cells.fault(
          "unit is set, but the unit of the simulated series \"%s\" is not known. Set model_unit too."
              .formatted(series));
    }
    if (stated != null) {
      used.add(stated);
    }
    if (model == null) {
      return 1;
    }
    if (format.valueColumn().isBlank() && !layout.header.isCalled(meter.column(), series)) {
      warnIfNamedOtherwise(model.quantity, account);
    }
    for (Unit unit : used) {
      if (unit.quantity != model.quantity) {
        throw cells.fault(
            "the measurements are in %s, but the series \"%s\" is in %s. Choose another value_column or variable, or correct unit."
                .formatted(unit.symbol, series, model.symbol));
      }
      if (unit.isPressure() && stated == null) {
        throw cells.fault(
            "column %s is a pressure in %s, which may include that of the air. If it is the water's alone, set unit = \"%2$s\". Otherwise export the compensated level."
                .formatted(layout.header.name(meter.column()), unit.symbol));
      }
    }
    if (stated == null && isConverted()) {
      account.warn(
          "the file gives its unit as %s, so the values are converted to the model's %s. If that is wrong, set unit."
              .formatted(symbols(used.stream()), model.symbol));
    }
    return isConverted() ? used.iterator().next().in(model) : 1;
  }

  private boolean isConverted() {
    return model != null && used.stream().anyMatch(unit -> unit != model);
  }

  private void warnIfNamedOtherwise(Unit.Quantity wanted, Account account) {
    int column = meter.column();
    boolean other =
        (used.isEmpty() && layout.header.has(column, Unit.Quantity::isAnyNamedIn))
            || (wanted == Unit.Quantity.LENGTH
                && layout.header.has(column, MeterColumns.OTHER_LENGTH.asPredicate()));
    if (other && (!layout.header.has(column, wanted::isNamedIn) || !used.isEmpty())) {
      account.warn(
          "column %s is compared with the series \"%s\", which is a %s. Check variable, or set value_column."
              .formatted(
                  layout.header.name(column), series, wanted.name().toLowerCase(Locale.ROOT)));
    }
  }

  /** Returns the end of a sentence about the column. */
  String describe(String modelUnit) {
    if (used.isEmpty()) {
      return modelUnit.isBlank() ? "with no unit" : "taken to be in the model's " + modelUnit;
    }
    return "in "
        + symbols(used.stream())
        + (model != null && isConverted() ? ", converted to " + model.symbol : "");
  }
}
