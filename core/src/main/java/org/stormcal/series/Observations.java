package org.stormcal.series;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stormcal.table.Column;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.Monitor;

/** Turns measurements as they come into the table that the likelihood reads. */
public final class Observations {
  private static final String TIDY_KEY = "observations";
  private static final String SUMMARY_PREFIX = "read.";
  private static final List<String> COLUMNS = List.of("series", "time", "value");
  private static final String OTHER_QUANTITY = "of another quantity";
  private static final double SLIGHT = 0.1;
  private static final double TELLING_FACTOR = 3;

  private record Reading(int row, double value) {}

  private final RawCells cells;
  private final Map<String, String> earlier;
  private final ObservationFormat format;
  private final Monitor monitor;
  private final long from;
  private final long to;

  private Observations(
      RawCells cells, Map<String, String> earlier, ObservationFormat format, Monitor monitor) {
    this.cells = cells;
    this.earlier = earlier;
    this.format = format;
    this.monitor = monitor;
    from = format.from() == null ? Long.MIN_VALUE : Times.millis(format.from());
    to = format.to() == null ? Long.MAX_VALUE : Times.millis(format.to());
  }

  /**
   * Returns the columns series, time and value: sorted, without gaps or repeats, in the model's
   * unit, and cut to the simulated period and the format's window. Tidying its result changes
   * nothing.
   *
   * @param raw what {@link ObservationFile#read} or any other reader gives. Several meters have a
   *     column each, named like their series, or a column that names each row's series.
   * @throws BadInputException if nothing is left, or if the table can be read in more than one way
   */
  public static Table tidy(
      Table raw, ObservationFormat format, List<SeriesGrid> simulated, Monitor monitor) {
    Table named = raw.called("the observations table");
    boolean tidied = raw.properties().containsKey(TIDY_KEY) && raw.names().equals(COLUMNS);
    ObservationFormat used =
        tidied
            ? ObservationFormat.builder()
                .from(format.from())
                .to(format.to())
                .exclude(format.exclude())
                .modelUnit(format.modelUnit())
                .build()
            : format;
    if (simulated.isEmpty() || simulated.stream().anyMatch(grid -> grid.size() == 0)) {
      throw new BadInputException(
          named.source()
              + ": there is no simulated series to compare it with. Run the model first.");
    }
    Period whole = simulated.stream().map(Period::of).reduce(Period::union).orElseThrow();
    checkWindow(named, "from", format.from(), whole);
    checkWindow(named, "to", format.to(), whole);
    for (Interval left : format.exclude()) {
      if (Times.millis(left.to()) < whole.start() || Times.millis(left.from()) > whole.last()) {
        monitor.warn(
            "%s: exclude has %s to %s, which lies outside the simulated period, %s, and leaves nothing out."
                .formatted(named.source(), left.from(), left.to(), whole));
      }
    }
    return new Observations(
            new RawCells(named), tidied ? raw.properties() : Map.of(), used, monitor)
        .tidy(simulated);
  }

  /**
   * Returns the line that says what {@link #tidy} read for a series: the column, its unit, the
   * period, the step, and the rows that were used and left out. It is empty if the table has none.
   */
  public static String summary(Table tidy, String series) {
    return tidy.properties().getOrDefault(SUMMARY_PREFIX + series, "");
  }

  /** Returns a raw table's columns as settings name them: by their header, or else by number. */
  public static List<String> columns(Table raw) {
    ObservationFormat usual = ObservationFormat.defaults();
    Layout layout =
        new Layout(
            new Parts(new RawCells(raw.called("the observations table")), usual).first(), usual);
    return IntStream.range(0, layout.width).mapToObj(layout.header::label).distinct().toList();
  }

  /** Returns the names under which a raw table may hold meters, as the setting meter takes them. */
  public static List<String> meters(Table raw) {
    return new Parts(
            new RawCells(raw.called("the observations table")), ObservationFormat.defaults())
        .labels();
  }

  /** Returns the symbols of the units that measurements can have. */
  public static List<String> units() {
    return Stream.of(Unit.values()).map(unit -> unit.symbol).toList();
  }

  private static void checkWindow(
      Table raw, String setting, @Nullable LocalDateTime time, Period period) {
    long end = period.last() + period.first() - period.start();
    if (time != null
        && (time.isBefore(Times.local(period.start())) || time.isAfter(Times.local(end)))) {
      throw new BadInputException(
          "%s: %s = %s lies outside the simulated period, %s. Correct it or leave it out, or change the model's dates."
              .formatted(raw.source(), setting, time, period));
    }
  }

  private Table tidy(List<SeriesGrid> simulated) {
    Parts tables = new Parts(cells, format);
    List<Table> parts = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (SeriesGrid grid : simulated) {
      monitor.checkCancelled();
      Unit unit =
          Unit.parse(format.modelUnit().isBlank() ? grid.unit() : format.modelUnit()).orElse(null);
      boolean alone = simulated.size() == 1;
      Parts.Part table = tables.find(grid.name(), unit, alone);
      MeterColumns.Selection meter =
          table == null ? null : table.meters().find(grid.name(), unit, alone || table.named());
      if (meter == null) {
        absent.add(RawCells.quoted(grid.name()));
      } else {
        parts.add(series(grid, meter, unit));
      }
    }
    String lack =
        "no column and no rows are named %s. Give each series a column of its name, or set series_column to a column that names each row's series."
            .formatted(String.join(" or ", absent));
    if (parts.isEmpty()) {
      throw cells.fault(lack);
    }
    if (!absent.isEmpty()) {
      monitor.warn(cells.source() + ": " + lack);
    }
    return Table.concat(parts);
  }

  private Table series(SeriesGrid grid, MeterColumns.Selection meter, @Nullable Unit unit) {
    if (meter.rows().length == 0) {
      throw cells.fault("no row holds a time and a value. Check that it is the right file.");
    }
    Layout layout = meter.layout();
    Period period = Period.of(grid);
    Account account = new Account(cells.source(), format, monitor);
    if (!layout.cells.warning().isEmpty()) {
      account.warn(layout.cells.warning());
    }
    FileUnits units = new FileUnits(layout, meter, format, unit, grid.name());
    Map<Long, List<Reading>> byTime = readings(meter, period, units, account);
    double factor = units.factorToModel(account);
    double[] values =
        byTime.entrySet().stream()
            .mapToDouble(at -> factor * settle(layout.cells, at.getKey(), at.getValue()))
            .toArray();
    account.leaveOut(
        "at the time of another", byTime.values().stream().mapToInt(same -> same.size() - 1).sum());
    if (format.repeats() != ObservationFormat.Repeats.REFUSE
        && byTime.values().stream().anyMatch(same -> same.size() > 1)) {
      account.note(
          "Of the values at one time, the %s counts."
              .formatted(format.repeats().name().toLowerCase(Locale.ROOT)));
    }
    if (unit != null && unit.quantity == Unit.Quantity.FLOW) {
      liftSlightlyNegative(values, account);
    }
    long[] times = byTime.keySet().stream().mapToLong(Long::longValue).toArray();
    String modelUnit = format.modelUnit().isBlank() ? grid.unit() : format.modelUnit();
    String key = SUMMARY_PREFIX + grid.name();
    String before = earlier.get(key);
    String origin =
        "from column %s%s, %s"
            .formatted(
                layout.header.name(meter.column()),
                layout.cells.describe(),
                units.describe(modelUnit));
    return Table.of(
            Column.repeating("series", grid.name(), values.length),
            Column.ofTimes("time", times),
            Column.ofNumbers("value", values))
        .withProperties(
            Map.of(
                TIDY_KEY,
                "tidy",
                SeriesGrid.unitKey(grid.name()),
                modelUnit,
                key,
                before == null ? account.line(times, origin) : Account.again(before, times)));
  }

  /** Returns the values to use, sorted by their time, and accounts for the other rows. */
  private Map<Long, List<Reading>> readings(
      MeterColumns.Selection meter, Period period, FileUnits units, Account account) {
    long[] times = Timeline.of(meter.layout(), meter.rows(), format, period, account);
    Readings readings = new Readings(meter.layout(), meter, format, monitor);
    Flags flags = new Flags(meter.layout(), meter, format);
    Map<Long, List<Reading>> byTime = new TreeMap<>();
    account.leaveOut(OTHER_QUANTITY, meter.otherRows());
    for (int i = 0; i < times.length; i++) {
      int row = meter.rows()[i];
      String unwanted = units.isOfOtherQuantity(i) ? OTHER_QUANTITY : whyUnwanted(times[i], period);
      double value = unwanted.isEmpty() ? readings.value(row) : Double.NaN;
      if (Double.isNaN(value)) {
        account.leaveOut(unwanted.isEmpty() ? "without a value" : unwanted, 1);
      } else if (!flags.rejects(row)) {
        byTime
            .computeIfAbsent(times[i], time -> new ArrayList<>(1))
            .add(new Reading(row, value * units.factor(i)));
      }
    }
    if (byTime.isEmpty()) {
      throw flags.rejectedAny()
          ? cells.fault(
              "every value in the period has a bad quality flag. Use another period, or list the flags to leave out in bad_flags, or keep all with [\"none\"].")
          : nothingLeft(
              Arrays.stream(times).filter(time -> time != Times.MISSING).toArray(), period);
    }
    flags.report(account);
    return byTime;
  }

  /** Says why a row at this time is left out; empty if it is not. */
  private String whyUnwanted(long time, Period period) {
    if (time == Times.MISSING) {
      return "in the hour that the model's clock repeats";
    }
    if (!period.contains(time)) {
      return "outside the simulated period";
    }
    if (time < from || time > to) {
      return "outside from and to";
    }
    return format.exclude().stream().anyMatch(left -> left.contains(time)) ? "under exclude" : "";
  }

  private BadInputException nothingLeft(long[] times, Period period) {
    LongSummaryStatistics range = Arrays.stream(times).summaryStatistics();
    if (times.length == 0) {
      return cells.fault(
          "all times lie in the hour that the model's clock repeats. Set utc_offset in place of time_zone.");
    }
    String span =
        "the measurements run from %s to %s, and "
            .formatted(Times.iso(range.getMin()), Times.iso(range.getMax()));
    if (Arrays.stream(times).noneMatch(period::contains)) {
      return cells.fault(
          span
              + "none lies in the simulated period, "
              + period
              + ". Use the file of the simulated storm, or change the model's dates.");
    }
    return cells.fault(
        Arrays.stream(times).anyMatch(time -> whyUnwanted(time, period).isEmpty())
            ? "every value in the period is missing. Check value_column and missing."
            : span
                + (format.exclude().isEmpty()
                    ? "none lies between from and to. Widen them, or leave them out."
                    : "from, to and exclude leave none of them. Leave out less."));
  }

  private double settle(RawCells table, long time, List<Reading> readings) {
    Reading first = readings.get(0);
    Reading other =
        readings.stream().filter(each -> each.value() != first.value()).findFirst().orElse(null);
    if (other == null) {
      return first.value();
    }
    return switch (format.repeats()) {
      case FIRST -> first.value();
      case LAST -> readings.get(readings.size() - 1).value();
      case MEAN -> readings.stream().collect(Collectors.averagingDouble(Reading::value));
      case REFUSE ->
          throw table.fault(
              other.row(),
              "%s comes twice, with the values %s and %s. Set repeats to \"mean\", \"first\" or \"last\", or set series_column if these are two meters."
                  .formatted(Times.iso(time), first.value(), other.value()));
    };
  }

  /** A meter in a dry pipe reads a little below zero. Far below is reverse flow, or a marker. */
  private void liftSlightlyNegative(double[] flows, Account account) {
    double floor = -SLIGHT * Math.max(0, Arrays.stream(flows).max().orElse(0));
    double least = Arrays.stream(flows).min().orElse(0);
    long lifted = Arrays.stream(flows).filter(flow -> flow < 0 && flow >= floor).count();
    if (lifted > 0) {
      account.note("Slightly negative flows count as zero: %d.".formatted(lifted));
    }
    Arrays.setAll(flows, i -> flows[i] <= 0 && flows[i] >= floor ? 0 : flows[i]);
    if (least < floor) {
      monitor.warn(
          "%s: flows go down to %s, and the error model counts negative flows as zero. If such a value marks a gap, add it to missing."
              .formatted(cells.source(), least));
    }
  }

  /**
   * Warns if the means differ by a factor of three or more, and names the unit that would explain
   * it.
   */
  public static void warnIfUnitsDiffer(
      String series, double observedMean, double simulatedMean, Monitor monitor) {
    double ratio = observedMean / simulatedMean;
    if (!Double.isFinite(ratio)
        || ratio <= 0
        || Math.abs(Math.log(ratio)) < Math.log(TELLING_FACTOR)) {
      return;
    }
    record Mixup(Unit file, Unit model, double error) {}
    List<Unit> files =
        List.of(
            Unit.LITRES_A_SECOND,
            Unit.CUBIC_METRES_A_SECOND,
            Unit.CUBIC_METRES_AN_HOUR,
            Unit.CUBIC_FEET_A_SECOND,
            Unit.US_GALLONS_A_MINUTE);
    String example =
        files.stream()
            .flatMap(
                file ->
                    files.stream()
                        .filter(model -> model != Unit.CUBIC_METRES_AN_HOUR)
                        .map(
                            model ->
                                new Mixup(file, model, Math.abs(Math.log(ratio * file.in(model))))))
            .filter(mixup -> mixup.error() < Math.log(1.6))
            .sorted(Comparator.comparingDouble(Mixup::error))
            .map(mixup -> mixup.file().symbol + " against " + mixup.model().symbol)
            .limit(2)
            .collect(Collectors.joining(" or "));
    monitor.warn(
        String.format(
            Locale.ROOT,
            "The measurements of \"%s\" average %.3g times the simulated values%s. If their unit is not the model's, set unit.",
            series,
            ratio,
            example.isEmpty() ? "" : ", as flows in " + example + " would"));
  }
}
