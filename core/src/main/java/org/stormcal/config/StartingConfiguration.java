package org.stormcal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.stormcal.calibration.Meter;
import org.stormcal.design.Schedule;
import org.stormcal.parameter.Parameter;
import org.stormcal.parameter.Parameters;
import org.stormcal.run.GaugeRain;
import org.stormcal.series.ObservationFile;
import org.stormcal.series.ObservationFormat;
import org.stormcal.series.Observations;
import org.stormcal.series.SeriesGrid;
import org.stormcal.storm.Rain;
import org.stormcal.storm.StormSettings;
import org.stormcal.storm.Storms;
import org.stormcal.swmm.Model;
import org.stormcal.swmm.ModelOutline;
import org.stormcal.swmm.Readout;
import org.stormcal.swmm.SeriesRequest;
import org.stormcal.swmm.ZoneFactors;
import org.stormcal.swmm.ZoneList;
import org.stormcal.swmm.ZoneProposal;
import org.stormcal.swmm.Zones;
import org.stormcal.table.Table;
import org.stormcal.table.Times;
import org.stormcal.task.BadInputException;
import org.stormcal.task.ComputationException;
import org.stormcal.task.Monitor;

/** A commented configuration to start from, fitted to one model. */
public final class StartingConfiguration {
  /** With fewer storms, too few would be left on either side. */
  private static final int STORMS_TO_HOLD_OUT = 6;

  private final Path model;
  private final ModelOutline outline;

  private StartingConfiguration(Path model, ModelOutline outline) {
    this.model = model;
    this.outline = outline;
  }

  /** Reads a model, and refuses one in which no usual parameter has an effect. */
  public static StartingConfiguration of(Path model) {
    ModelOutline outline = ModelOutline.read(model);
    if (outline.parameters().isEmpty()) {
      throw new BadInputException(
          model
              + ": none of the usual parameters changes this model. Write the configuration by hand, with a [[parameter]] for a field that it has.");
    }
    return new StartingConfiguration(model, outline);
  }

  /** Throws {@link BadInputException} if the configuration would not read these measurements. */
  public void check(Table observations, Monitor monitor) {
    tidy(outlet(null), observations, monitor);
  }

  /** Does the same for the files of some meters. */
  public void check(List<Meter> meters, Monitor monitor) {
    Map<Path, Table> read = new HashMap<>();
    for (Meter meter : meters) {
      Path file = meter.file();
      if (file != null) {
        tidy(
            meter,
            read.computeIfAbsent(file, unused -> ObservationFile.read(file, meter.format())),
            monitor);
      }
    }
  }

  /** Returns a meter at the model's likely outlet. */
  public Meter outlet(@Nullable Path observed) {
    return new Meter(
        Meter.Use.CALIBRATION,
        new SeriesRequest("outlet", model, outline.outletKind(), outline.outlet(), "flow"),
        observed,
        ObservationFormat.builder().meter(outline.outlet()).build(),
        "");
  }

  private Table tidy(Meter meter, Table observations, Monitor monitor) {
    long step = outline.reportStep().toMillis();
    long end = Times.millis(outline.end());
    long[] ends =
        LongStream.of(step, 2 * step, Long.MAX_VALUE / 2)
            .map(after -> Math.min(end, Times.millis(outline.start()) + after))
            .distinct()
            .toArray();
    return Observations.tidy(
        observations,
        meter.format(),
        List.of(new SeriesGrid(meter.name(), ends, unit(meter))),
        monitor);
  }

  /** Returns the configuration. Its paths are absolute, so it can be saved anywhere. */
  public String text(@Nullable Path observed) {
    return textOf(List.of(outlet(observed)));
  }

  /** Returns the configuration of some meters. With several zones it has factors for each. */
  public String textOf(List<Meter> meters) {
    List<SeriesRequest> series = meters.stream().map(Meter::series).toList();
    List<Parameter> parameters =
        series.size() > 1 ? ZoneProposal.of(outline.parameters(), series) : outline.parameters();
    return """
        # Save this as calibrate.toml, then run: stormcal calibrate calibrate.toml --out out
        # Paths may also be relative to this file. docs/configuration.md lists every key.
        seed = 1

        # One table for each meter and storm.
        %s
        [storms]
        %s

        [design]
        # runs = %d # the SWMM runs to learn from; without it, they follow the number of parameters

        %s# Each parameter is a factor on one property of every object. Optional keys:
        #   where = "S1, S2"   change = "scale"   prior = "uniform"
        %s"""
        .formatted(
            meters.stream().map(meter -> table(meter, meters)).collect(Collectors.joining("\n")),
            holdOut(meters.get(0)),
            Schedule.defaultBudget(
                ZoneFactors.expand(new Parameters(parameters), series, Monitor.silent()).size()),
            parameters.stream().anyMatch(Parameter::isPerZone) ? zones(series) : "",
            parameters.stream()
                .map(StartingConfiguration::table)
                .collect(Collectors.joining("\n")));
  }

  /** Returns a meter's table. Only the first has the hints. */
  private String table(Meter meter, List<Meter> all) {
    boolean hints = meter.equals(all.get(0));
    SeriesRequest series = meter.series();
    Path observed = meter.file();
    List<String> lines =
        new ArrayList<>(
            List.of("[[series]]", "name = " + quoted(series.name()), "model = " + quoted(model)));
    lines.add(
        series.kind().label()
            + " = "
            + quoted(series.object())
            + (series.equals(outlet(null).series()) && all.size() == 1
                ? " # the likely outlet; put the meter's own link, node or subcatchment here"
                : ""));
    if (hints || !series.variable().equals("flow")) {
      lines.add(
          "variable = "
              + quoted(series.variable())
              + (series.variable().startsWith("reverse")
                  ? " # the link is drawn against the flow"
                  : hints
                      ? series.kind().variables().stream()
                          .filter(other -> !other.equals(series.variable()))
                          .collect(Collectors.joining(", ", " # or ", ""))
                      : ""));
    }
    lines.add(
        observed == null
            ? "# observed = \"flow.csv\" # the measurements, which calibrate needs"
            : "observed = " + quoted(observed));
    if (!meter.format().meter().equals(series.object())) {
      lines.add("meter = " + quoted(meter.format().meter()));
    }
    if (hints) {
      lines.add(
          "# unit = %s # of the measurements, if it is not this one, the model's"
              .formatted(quoted(unit(meter))));
      lines.add(
          "# from = %s # to leave out the time in which the pipes fill"
              .formatted(Times.iso(Times.millis(outline.start()))));
      lines.add("# to = " + Times.iso(Times.millis(outline.end())));
    }
    return String.join("\n", lines) + "\n";
  }

  private String unit(Meter meter) {
    return meter.series().variable().endsWith("flow")
        ? outline.flowUnit()
        : Readout.of(Model.read(model), List.of(meter.series())).series().get(0).grid().unit();
  }

  private static String zones(List<SeriesRequest> series) {
    return "# A meter's zone is what drains to it and past no other meter (docs/zones.md):\n"
        + new ZoneList(Zones.ofEachModel(series))
            .lines().stream()
                .map(line -> "#   " + line.replaceAll("\\p{Cntrl}", " ") + "\n")
                .collect(Collectors.joining())
        + "# With per_zone, each zone gets its own factor. shared, from 0 to 0.95, is how alike they are.\n\n";
  }

  private String holdOut(Meter meter) {
    long storms = countStorms(meter);
    return storms >= STORMS_TO_HOLD_OUT
        ? "hold_out = 0.3 # the latest 30%% of the %d storms only test the result".formatted(storms)
        : "# hold_out = 0.3 # with %d storms or more, this share of them can test the result"
            .formatted(STORMS_TO_HOLD_OUT);
  }

  /** Counts the storms that were measured or, if that is not known, those of the model. */
  private long countStorms(Meter meter) {
    Path observed = meter.file();
    StormSettings settings = StormSettings.defaults();
    if (Duration.between(outline.start(), outline.end()).toHours()
        < (STORMS_TO_HOLD_OUT - 1) * settings.dryHours()) {
      return 0;
    }
    try {
      Rain rain = GaugeRain.read(model);
      if (observed == null || !rain.isKnown()) {
        return rain.storms(settings).size();
      }
      Table readings =
          tidy(
              meter,
              ObservationFile.read(observed, ObservationFormat.defaults()),
              Monitor.silent());
      return Storms.spans(
              Storms.number(readings.times("time"), readings.numbers("value"), rain, settings))
          .size();
    } catch (BadInputException | ComputationException unknown) {
      // The configuration is of use all the same, and check or calibrate reports the fault.
      return 0;
    }
  }

  private static String table(Parameter parameter) {
    return "[[parameter]]\nname = %s\nlower = %s\nupper = %s\n%s"
        .formatted(
            quoted(parameter.name()),
            parameter.lower(),
            parameter.upper(),
            parameter.isPerZone() ? "per_zone = true\n" : "");
  }

  private static String quoted(Path path) {
    Path absolute = path.toAbsolutePath();
    return quoted(
        (absolute.normalize().toFile().exists() ? absolute.normalize() : absolute).toString());
  }

  private static String quoted(String text) {
    return ConfigurationText.quoted(text);
  }
}
