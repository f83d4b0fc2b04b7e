package org.stormcal.series;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stormcal.table.DecimalMark;
import org.stormcal.task.Monitor;

/** Reads one meter's values as numbers. */
final class Readings {
  private static final Pattern GAP = Pattern.compile("|nan|na|n/a|#n/a|null|none|\\?|-+");
  private static final Pattern NINES = Pattern.compile("-9{3,}([.,](9+0*|0+))?");
  private static final Pattern WITH_UNIT = Pattern.compile("([-+.,\\d]++)\\h*+(\\p{L}.{0,8})");
  private static final int MANY = 10;

  private final RawCells cells;
  private final MeterColumns.Selection meter;
  private final ObservationFormat format;
  private final Monitor monitor;
  private final List<String> markers;
  private final DecimalMark mark;
  private final Set<Double> missingNumbers = new HashSet<>(List.of(-32768.0, -32767.0));
  private boolean warnedOfText;

  Readings(Layout layout, MeterColumns.Selection meter, ObservationFormat format, Monitor monitor) {
    this.cells = layout.cells;
    this.meter = meter;
    this.format = format;
    this.monitor = monitor;
    List<String> stated = layout.preamble.gapMarkers(layout.header.labels(meter.column()));
    markers = Stream.concat(format.missing().stream(), stated.stream()).toList();
    mark = format.decimalMark() == DecimalMark.AUTO ? findMark() : format.decimalMark();
    for (String marker : markers) {
      missingNumbers.add(
          (marker.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT).parse(marker.strip()));
    }
  }

  static boolean isGap(String cell) {
    return cell.isEmpty() || GAP.matcher(cell.toLowerCase(Locale.ROOT)).matches();
  }

  /** Returns the number of a cell such as "12.5 L/s", and any other cell as it is. */
  static String withoutUnit(String cell) {
    Matcher match = WITH_UNIT.matcher(cell);
    return match.matches() && Unit.parse(match.group(2)).isPresent() ? match.group(1) : cell;
  }

  private DecimalMark findMark() {
    List<String> numbers =
        Arrays.stream(meter.rows())
            .mapToObj(row -> withoutUnit(cells.get(row, meter.column())))
            .filter(cell -> !NINES.matcher(cell).matches() && !markers.contains(cell))
            .toList();
    Optional<DecimalMark> found = DecimalMark.detect(numbers, cells.separator());
    if (found.isPresent()) {
      return found.get();
    }
    int row =
        Arrays.stream(meter.rows())
            .filter(each -> withoutUnit(cells.get(each, meter.column())).matches(".*[.,]\\d{3}"))
            .findFirst()
            .orElse(meter.rows()[0]);
    String example = RawCells.quoted(cells.get(row, meter.column()));
    List<String> present = numbers.stream().filter(DecimalMark::isNumber).toList();
    if (present.size() >= MANY
        && present.stream().allMatch(cell -> cell.matches("-?\\d+,\\d{3}"))) {
      monitor.warn(
          "%s: the comma in %s is read as a decimal mark, because every value has one. If it groups thousands, set decimal_mark = \"point\"."
              .formatted(cells.place(row), example));
      return DecimalMark.COMMA;
    }
    throw cells.fault(
        row,
        "the mark in %s could stand before decimals or between thousands. Set decimal_mark to \"comma\" or \"point\"."
            .formatted(example));
  }

  /** Returns a row's value in the file's unit; NaN for a gap. */
  double value(int row) {
    String cell = cells.get(row, meter.column());
    if (isGap(cell)
        || NINES.matcher(cell).matches()
        || markers.stream().anyMatch(marker -> marker.strip().equalsIgnoreCase(cell))) {
      return Double.NaN;
    }
    String number = withoutUnit(cell);
    double value = mark.parse(number);
    if (Double.isNaN(value)
        && (format.decimalMark() == DecimalMark.AUTO || cells.isNumeric(meter.column()))) {
      value = DecimalMark.POINT.parse(number);
    }
    if (Math.abs(value) < 1e15) {
      return missingNumbers.contains(value) ? Double.NaN : value;
    }
    if (!cell.startsWith("#") && cell.chars().anyMatch(Character::isDigit)) {
      throw cells.fault(
          row,
          "%s is not a measured number. Correct it, check decimal_mark, or add it to the markers in missing."
              .formatted(RawCells.quoted(cell)));
    }
    if (!warnedOfText) {
      warnedOfText = true;
      monitor.warn(
          "%s: %s and any other words among the values are read as gaps."
              .formatted(cells.place(row), RawCells.quoted(cell)));
    }
    return Double.NaN;
  }
}
